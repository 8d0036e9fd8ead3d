package dev.entente.maven;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.entente.toolchain.Fingerprint;
import dev.entente.toolchain.Generation;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/**
 * Keeps the executions of one goal from undoing each other's work. The first to use an output
 * folder gets it, and a later one gets {@code executions/ID} below it.
 */
final class Executions {
  private static final String LATER = "executions";

  private final MavenProject project;
  private final MojoExecution current;

  Executions(MavenProject project, MojoExecution current) {
    this.project = project;
    this.current = current;
  }

  /** What the executions of this goal have generated so far in this build, by their ids. */
  private Map<String, Generation> done() {
    return remembered(project, current.getGoal());
  }

  /** A map that lasts for the build of a project. */
  @SuppressWarnings("unchecked")
  static <T> Map<String, T> remembered(MavenProject project, String topic) {
    String key = Executions.class.getName() + ":" + topic;
    if (project.getContextValue(key) == null) {
      project.setContextValue(key, new LinkedHashMap<String, T>());
    }
    return (Map<String, T>) project.getContextValue(key);
  }

  List<Generation> all() {
    return List.copyOf(done().values());
  }

  /** The part of {@code out} that the current execution may use. */
  Generation claim(Path out, Path classes) {
    Generation earlier = done().get(current.getExecutionId());
    if (earlier != null) {
      return earlier;
    } else if (all().stream().anyMatch(other -> other.folder().equals(out))) {
      return new Generation(
          out.resolve(LATER).resolve(folderName(current.getExecutionId())), classes);
    }
    removeFormer(out.resolve(LATER), classes);
    return new Generation(out, classes);
  }

  void finish(Generation generation) {
    all().stream().filter(other -> !other.equals(generation)).forEach(generation::requireApartFrom);
    done().put(current.getExecutionId(), generation);
  }

  /** Removes what came from executions that the pom no longer has, or that are now the first. */
  private void removeFormer(Path later, Path classes) {
    Set<String> present =
        current.getPlugin().getExecutions().stream()
            .filter(
                one -> one.getGoals().contains(current.getGoal()) && !"none".equals(one.getPhase()))
            .filter(one -> !one.getId().equals(current.getExecutionId()))
            .map(one -> folderName(one.getId()))
            .collect(toSet());
    for (File folder :
        requireNonNullElse(later.toFile().listFiles(File::isDirectory), new File[0])) {
      if (!present.contains(folder.getName())) {
        new Generation(folder.toPath(), classes).remove();
      }
    }
    // This succeeds only if the folder is empty.
    later.toFile().delete();
  }

  private static String folderName(String id) {
    return id.matches("\\w[\\w.-]*") ? id : Fingerprint.of(List.of(id)).substring(0, 12);
  }
}
