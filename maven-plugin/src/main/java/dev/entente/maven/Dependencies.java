package dev.entente.maven;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionResult;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;

/**
 * The jars and class folders that a project depends on. The goals resolve them here, and do not
 * have Maven insist on them: {@code mvn generate-sources} must work before sibling modules are
 * built.
 */
record Dependencies(
    ProjectDependenciesResolver resolver, MavenSession session, MavenProject project) {
  private static final Set<String> FOR_CODE = Set.of("compile", "provided", "system");

  /** Those that can be resolved; {@code missing} is told of each other one. */
  List<Path> files(boolean forTests, Consumer<String> missing) {
    DependencyResolutionRequest request =
        new DefaultDependencyResolutionRequest(project, session.getRepositorySession())
            .setResolutionFilter(
                (node, parents) ->
                    forTests
                        || node.getDependency() == null
                        || FOR_CODE.contains(node.getDependency().getScope()));
    DependencyResolutionResult result;
    try {
      result = resolver.resolve(request);
    } catch (DependencyResolutionException e) {
      result = e.getResult();
      result
          .getUnresolvedDependencies()
          .forEach(one -> missing.accept(one.getArtifact().toString()));
    }
    return result.getResolvedDependencies().stream()
        .map(dependency -> dependency.getArtifact().getFile())
        .filter(
            file ->
                file.isDirectory()
                    || (file.isFile() && file.getName().matches("(?s).*\\.(jar|zip)")))
        .map(File::toPath)
        .toList();
  }
}
