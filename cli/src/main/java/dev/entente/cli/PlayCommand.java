package dev.entente.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.entente.server.internal.http.Endpoint;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpCall;
import dev.entente.server.internal.http.HttpListener;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.NewProject;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.load.Loading;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.play.PlayRoutes;
import dev.entente.toolchain.internal.play.Stage;
import java.awt.AWTError;
import java.awt.Desktop;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "play",
    description = "Opens a page on which a model can be changed, asked and saved.",
    footer = {
      "%nExamples:",
      "  entente play samples/stroke/rbac.casm",
      "  entente play --model ibac"
    })
final class PlayCommand extends SpecificationCommand {
  @Parameters(arity = "0..1", paramLabel = "SPEC", description = "The specification.")
  private @Nullable Path file;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      completionCandidates = Models.class,
      description = "Starts from nothing, in place of SPEC: one of ${COMPLETION-CANDIDATES}.")
  private @Nullable String model;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on 127.0.0.1 (default: any that is free).")
  private int port;

  @Option(names = "--no-browser", description = "Only prints the address.")
  private boolean noBrowser;

  @Override
  public Integer call() throws InterruptedException {
    if (port < 0 || port > 65_535) {
      throw misuse("--port is from 0 to 65535, not " + port);
    }
    Stage stage = stage();
    PlayRoutes routes = new PlayRoutes(stage, CacheFolder.find());
    try (HttpListener listener =
        HttpListener.start(Endpoint.loopback(port), call -> answer(routes, call))) {
      String address = routes.address(listener.port());
      print("Playing " + stage.specification().name() + " at " + address);
      print(
          "  Whoever has this address can change the model, and save files in "
              + stage.folder()
              + ". Ctrl+C ends the play.");
      out().flush();
      if (!noBrowser) {
        open(address);
      }
      listener.join();
    } catch (IOException e) {
      throw new Failure(Status.USAGE, String.valueOf(e.getMessage()));
    }
    return Status.DONE.code();
  }

  private Stage stage() {
    Loading loading = new Loading(new Circumstances(limits(), err()::println), sources());
    if (file != null && model == null) {
      return Stage.of(file, loading);
    } else if (file != null || model == null) {
      throw misuse("give either a specification or --model");
    } else if (!NewProject.MODELS.contains(model)) {
      throw misuse("--model is one of " + String.join(", ", NewProject.MODELS) + ", not " + model);
    }
    return Stage.blank(model, Path.of(""), loading);
  }

  private static HttpAnswer answer(PlayRoutes routes, HttpCall call) {
    PlayRoutes.Answer answer = routes.answer(call.method(), call.path(), call::header, call::body);
    return new HttpAnswer(
        answer.status(), answer.contentType(), PlayRoutes.HEADERS, answer.body().getBytes(UTF_8));
  }

  private void open(String address) {
    try {
      if (Desktop.isDesktopSupported() && Desktop.getDesktop().isSupported(Desktop.Action.BROWSE)) {
        Desktop.getDesktop().browse(URI.create(address));
      }
    } catch (IOException | LinkageError | AWTError e) {
      err().println("warning: no browser could be started; open the address yourself");
    }
  }

  static final class Models implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return NewProject.MODELS.iterator();
    }
  }
}
