package dev.entente.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.runtime.Limits;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProgramTest {
  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void aProgramWrittenAgainstAReleaseCompilesAndPrintsTheSame(Path release, @TempDir Path folder)
      throws Exception {
    Releases.copyFiles(release, folder);
    Path classes = Files.createDirectory(folder.resolve("classes"));
    JavaBackEnd backEnd =
        new JavaBackEnd(
            FrontEnd.compile(folder.resolve("desk.casm"), Limits.STANDARD).checked(),
            JavaBackEnd.DEFAULT_PACKAGE);
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", classes + "", release + "/Program.java"));
    for (JavaSource source : List.of(backEnd.api(), backEnd.rules())) {
      Path file = classes.resolve(Path.of(source.path()).getFileName());
      arguments.add(Files.writeString(file, source.text()).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as("%s", messages).isZero();

    List<String> printed = new ArrayList<>();
    Consumer<Object> out = line -> printed.add(String.valueOf(line));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Program")
          .getMethod("run", Path.class, Consumer.class)
          .invoke(null, folder, out);
    }
    assertThat(printed).isEqualTo(Files.readAllLines(release.resolve("program.txt")));
  }
}
