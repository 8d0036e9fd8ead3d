package dev.entente.server.internal.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpCall;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.model.ServedModel;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.internal.build.Compilation;
import dev.entente.toolchain.internal.build.Output;
import dev.entente.toolchain.internal.files.Sha256;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Guard;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The checked XACML bundle of the current state. One background thread builds it from a copy of the
 * state, when it is asked for and a step has been taken since the last.
 */
public final class BundleRoute implements AutoCloseable {
  private static final String OUTPUT = "xacml";
  private static final int PATIENCE_SECONDS = 30;
  private static final LocalDateTime FILE_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  /** The answer for the state after a step: its bundle, or why it has none. */
  private record Built(long step, HttpAnswer answer) {}

  private final ServedModel model;
  private final Circumstances circumstances;
  private final boolean openFacts;
  private final ExecutorService builder =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "entente-bundle");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable Built last;
  private @Nullable Future<Built> building;

  public BundleRoute(ServedModel model, Circumstances circumstances, boolean openFacts) {
    this.model = model;
    this.circumstances = circumstances;
    this.openFacts = openFacts;
  }

  public HttpAnswer get(HttpCall call) {
    long least = call.query("min_step", -1);
    model.requireCurrent(least);
    HttpAnswer answer = noOlderThan(least >= 0 ? least : model.step()).answer();
    String tag = answer.headers().get("ETag");
    String known = call.header("If-None-Match");
    return tag != null
            && known != null
            && (known.strip().equals("*") || known.contains(tag.substring("W/".length())))
        ? new HttpAnswer(304, answer.contentType(), answer.headers(), new byte[0])
        : answer;
  }

  private Built noOlderThan(long step) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    try {
      Built built = last;
      while (built == null || built.step() < step) {
        built = next().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
      return built;
    } catch (TimeoutException e) {
      throw new HttpError(503, "the bundle is still being built; ask for /bundle?min_step=" + step);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HttpError(503, "the server is stopping");
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  private synchronized Future<Built> next() {
    if (building == null || building.isDone()) {
      building = builder.submit(this::build);
    }
    return building;
  }

  private Built build() throws IOException {
    Built previous = last;
    if (previous != null && previous.step() == model.step()) {
      return previous;
    }
    long step = model.step();
    HttpAnswer answer;
    try {
      Image image = Guard.run(() -> model.live().read(view -> view.machine().image()));
      step = image.steps();
      answer = zip(Guard.run(model.specification(), () -> bundleOf(image)));
    } catch (Failure failure) {
      answer = new HttpError(500, "the state has no bundle: " + failure.getMessage()).answer();
    }
    Built built = new Built(step, answer.with("Entente-Step", Long.toString(step)));
    last = built;
    return built;
  }

  private SortedMap<String, String> bundleOf(Image image) {
    Interpreter holder =
        new Interpreter(model.specification(), new Settings().limits(circumstances.limits()));
    holder.start();
    holder.restore(image);
    Build build =
        new Build(
            Build.DEFAULT_STEPS,
            0,
            false,
            JavaBackEnd.DEFAULT_PACKAGE,
            null,
            openFacts,
            null,
            List.of(OUTPUT));
    SortedMap<String, String> files = new TreeMap<>();
    for (Output.Product product :
        new Compilation(model.specification(), build, circumstances, stage -> {})
            .inStateOf(holder)
            .products()) {
      product.files().forEach((path, text) -> files.put(path.substring(OUTPUT.length() + 1), text));
    }
    return files;
  }

  /** The tag is weak, since the manifest, the facts and the examples change without the policy. */
  private static HttpAnswer zip(SortedMap<String, String> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<String> policy = new ArrayList<>();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(FILE_TIME);
        zip.putNextEntry(entry);
        byte[] content = file.getValue().getBytes(UTF_8);
        zip.write(content);
        if (file.getKey().startsWith("policies/") || file.getKey().equals("pdp.xml")) {
          policy.add(file.getKey() + " " + Sha256.of(content));
        }
      }
    }
    String tag =
        "W/\"" + Sha256.of(String.join("\n", policy).getBytes(UTF_8)).substring(0, 32) + '"';
    return new HttpAnswer(200, "application/zip", Map.of("ETag", tag), bytes.toByteArray());
  }

  @Override
  public void close() {
    builder.shutdownNow();
  }
}
