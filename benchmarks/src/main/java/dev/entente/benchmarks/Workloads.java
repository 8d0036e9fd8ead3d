package dev.entente.benchmarks;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.runtime.Limits;
import dev.entente.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The benchmark specifications, and their machines as a user's program reaches them. */
final class Workloads {
  static final Path ROOT = Path.of(System.getProperty("entente.root", ".."));
  static final Path ENTENTE = ROOT.resolve("entente");
  static final Path SPECS = ROOT.resolve("benchmarks/specs");

  /** Where the suite leaves what it builds, for the forked benchmarks to use. */
  static final Path WORK = ROOT.resolve("benchmarks/target/work");

  static final Toolchain TOOLCHAIN = new Toolchain(Limits.STANDARD, System.err::println);

  private Workloads() {}

  /** The step of a specification after its init rule, in generated code. */
  static Runnable generated(String name, Consumer<String> out) {
    return drive(
        Runnable.class,
        SPECS.resolve(name + ".casm"),
        "@SuppressWarnings(\"unchecked\") var out = (java.util.function.Consumer<String>) argument;"
            + " var machine = MACHINE.builder().onPrint(out).build(); machine.step(); return"
            + " (Runnable) machine::step;",
        out);
  }

  /** The same step, as a programmer wrote it. */
  static Runnable handWritten(String name, Consumer<String> out) {
    try {
      String file =
          Set.of("simulator", "springs", "queens").contains(name)
              ? "MoreHandWritten"
              : "HandWritten";
      JavaSource source = new JavaSource(file, Files.readString(SPECS.resolve(file + ".java")));
      Class<?> baseline = ClassFiles.compile(List.of(source)).loader().loadClass(file);
      return (Runnable)
          baseline.getMethod("create", String.class, Consumer.class).invoke(null, name, out);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Compiles a machine with some statements that use its API as {@code MACHINE}, and runs those.
   */
  static <T> T drive(Class<T> result, Path specification, String statements, Object argument) {
    JavaBackEnd backEnd = new JavaBackEnd(TOOLCHAIN.load(specification), "p");
    String driver =
        "package p; public class Driver { public static Object run(Object argument) { "
            + statements.replace("MACHINE", backEnd.simpleName())
            + " } }";
    ClassLoader loader =
        ClassFiles.compile(
                List.of(backEnd.api(), backEnd.rules(), new JavaSource("p.Driver", driver)))
            .loader();
    try {
      return result.cast(
          loader.loadClass("p.Driver").getMethod("run", Object.class).invoke(null, argument));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The file of a scalable specification at one size. */
  static Path scaled(String model, int size) throws IOException {
    String text =
        Files.readString(SPECS.resolve(model + "-scale.casm"))
            .replace("ITEMS", Integer.toString(size));
    return Files.writeString(Files.createDirectories(WORK).resolve(model + size + ".casm"), text);
  }

  /** Where that specification is built to. */
  static Path built(String model, int size) {
    return WORK.resolve(model + size);
  }
}
