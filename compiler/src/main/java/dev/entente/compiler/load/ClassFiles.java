package dev.entente.compiler.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.entente.compiler.java.JavaSource;
import dev.entente.runtime.internal.store.CompiledMachine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiled classes by binary name. */
public record ClassFiles(Map<String, byte[]> classes) {
  /** Whether this Java has a compiler, as a JDK has and a plain runtime has not. */
  public static boolean canCompile() {
    // Asking for the compiler itself would load much of it.
    return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
  }

  /** Where the runtime's classes are, which is all that generated code needs. */
  public static Path runtimeLocation() {
    try {
      return Path.of(
          CompiledMachine.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Compiles sources against the runtime, with every lint check as an error.
   *
   * @throws IllegalStateException with javac's messages if they do not compile
   */
  public static ClassFiles compile(List<JavaSource> sources) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    Map<String, ByteArrayOutputStream> written = new HashMap<>();
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    try (StandardJavaFileManager standard =
        javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      standard.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(runtimeLocation()));
      standard.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      List<String> options = List.of("-proc:none", "-Xlint:all", "-Werror", "-g:none");
      if (!javac
          .getTask(
              null,
              inMemory(standard, written),
              messages,
              options,
              null,
              sources.stream().map(ClassFiles::file).toList())
          .call()) {
        throw new IllegalStateException(
            "the generated Java does not compile: "
                + messages.getDiagnostics().stream()
                    .limit(3)
                    .map(Object::toString)
                    .collect(joining("\n")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, byte[]> classes = new TreeMap<>();
    written.forEach((name, bytes) -> classes.put(name, bytes.toByteArray()));
    return new ClassFiles(classes);
  }

  private static JavaFileObject file(JavaSource source) {
    return new SimpleJavaFileObject(
        Path.of("/", source.path()).toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source.text();
      }
    };
  }

  private static JavaFileManager inMemory(
      StandardJavaFileManager standard, Map<String, ByteArrayOutputStream> written) {
    return new ForwardingJavaFileManager<>(standard) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          JavaFileManager.Location location,
          String className,
          JavaFileObject.Kind kind,
          FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return written.computeIfAbsent(className, name -> new ByteArrayOutputStream());
          }
        };
      }
    };
  }

  /** A new class loader for these classes. */
  public ClassLoader loader() {
    return new ClassLoader(CompiledMachine.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) {
          throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
      }
    };
  }
}
