package dev.entente.toolchain.internal.run;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Fingerprint;
import dev.entente.toolchain.Status;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Compiles machines, and keeps them by content so that a repeated run does without javac. */
public final class CompiledEngines {
  private static final int MOST_KEPT = 200;
  private static final String END = "end";

  private CompiledEngines() {}

  public static Engine of(Specification specification, @Nullable Path cache) {
    JavaBackEnd backEnd = new JavaBackEnd(specification, JavaBackEnd.DEFAULT_PACKAGE);
    Path entry = entry(specification, cache);
    ClassFiles classes = entry == null ? null : read(entry);
    if (classes == null) {
      if (!ClassFiles.canCompile()) {
        throw new Failure(
            Status.USAGE,
            "the compiled engine needs a JDK, and this Java has no compiler; use --engine"
                + " reference");
      }
      if (entry != null) {
        reserve(entry);
      }
      classes = ClassFiles.compile(List.of(backEnd.rules()));
      if (entry != null) {
        write(classes, entry);
      }
    }
    return Engine.of(classes.loader(), backEnd.rulesClassName());
  }

  /** Whether an earlier run has compiled this specification, or had begun to when it ended. */
  static boolean wasWanted(Specification specification, @Nullable Path cache) {
    Path entry = entry(specification, cache);
    return entry != null && Files.exists(entry);
  }

  private static @Nullable Path entry(Specification specification, @Nullable Path cache) {
    return cache == null
        ? null
        : cache.resolve(
            Fingerprint.of(List.of(Fingerprint.of(specification), Fingerprint.ofTool())) + ".zip");
  }

  /** Leaves an empty entry, for {@link #wasWanted}. */
  private static void reserve(Path entry) {
    try {
      Files.createDirectories(requireNonNull(entry.getParent()));
      Files.createFile(entry);
    } catch (IOException cacheIsOptional) {
      // It is there already, or cannot be written.
    }
  }

  /** The cached classes, or null if the entry is missing or damaged. */
  private static @Nullable ClassFiles read(Path entry) {
    Map<String, byte[]> classes = new HashMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(Files.readAllBytes(entry)))) {
      for (ZipEntry file = zip.getNextEntry(); file != null; file = zip.getNextEntry()) {
        classes.put(file.getName(), zip.readAllBytes());
      }
    } catch (IOException | IllegalArgumentException unusable) {
      return null;
    }
    return classes.remove(END) == null ? null : new ClassFiles(classes);
  }

  private static void write(ClassFiles classes, Path entry) {
    Path cache = requireNonNull(entry.getParent());
    try {
      Path aside = Files.createTempFile(Files.createDirectories(cache), "new", ".tmp");
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(aside))) {
        for (Map.Entry<String, byte[]> file : classes.classes().entrySet()) {
          zip.putNextEntry(new ZipEntry(file.getKey()));
          zip.write(file.getValue());
        }
        zip.putNextEntry(new ZipEntry(END));
      }
      Files.move(aside, entry, StandardCopyOption.ATOMIC_MOVE);
      try (Stream<Path> files = Files.list(cache)) {
        List<Path> newestFirst =
            files
                .filter(file -> file.getFileName().toString().matches("[0-9a-f]{64}\\.zip"))
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                .toList();
        for (Path old :
            newestFirst.subList(Math.min(MOST_KEPT, newestFirst.size()), newestFirst.size())) {
          Files.deleteIfExists(old);
        }
      }
    } catch (IOException cacheIsOptional) {
      // A cache that cannot be written only costs time.
    }
  }
}
