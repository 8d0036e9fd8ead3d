package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.analysis.verify.Bounds;
import dev.entente.compiler.model.Specification;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class NewProjectTest {
  @TempDir Path folder;

  @ParameterizedTest
  @FieldSource("dev.entente.toolchain.NewProject#MODELS")
  void theProjectOfEachModelPassesAllItsChecks(String model) throws Exception {
    NewProject.write(folder, model, folder.resolve("none"));
    Fixtures fixtures = new Fixtures(folder);
    Toolchain toolchain = fixtures.toolchain;
    Specification clinic = toolchain.load(folder.resolve("src/main/asm/clinic.casm"));
    Path out = folder.resolve("out");
    new OutputFolder(out)
        .replaceWith(
            toolchain.build(clinic, new Build(100, 0, false, "org.example.clinic", null)).files(),
            "");
    assertThat(fixtures.warnings).isEmpty();
    assertThat(folder.resolve("pom.xml")).content().contains("<strict>true</strict>");
    Bounds bounds = new Bounds(100, 100, 100, Long.MAX_VALUE, false, true);
    assertThat(
            List.of(
                Scenarios.run(toolchain, clinic, 0, null),
                new Verification(toolchain, bounds, null, line -> {}).verify(clinic)))
        .allMatch(report -> report.status() == Status.DONE);
    runItsTest(out);
  }

  private void runItsTest(Path out) throws Exception {
    Path test = folder.resolve("src/test/java/org/example/clinic/ClinicTest.java");
    String[] javac = {
      "-proc:none", "-sourcepath", out + "/java", "-d", out.toString(), test.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {out.toUri().toURL()})) {
      Class<?> type = loader.loadClass("org.example.clinic.ClinicTest");
      Constructor<?> constructor = type.getDeclaredConstructor();
      Method method = type.getDeclaredMethod("onlyTheDoctorReadsTheRecord");
      constructor.setAccessible(true);
      method.setAccessible(true);
      method.invoke(constructor.newInstance());
    }
  }

  @Test
  void aFileThatIsThereIsKeptAndNothingIsWritten() throws IOException {
    Files.writeString(folder.resolve("pom.xml"), "mine");
    assertThatThrownBy(() -> NewProject.write(folder, "ibac", folder.resolve("none")))
        .hasMessageContaining("pom.xml");
    assertThat(folder.resolve("pom.xml")).hasContent("mine");
    assertThat(folder.resolve("src")).doesNotExist();
  }
}
