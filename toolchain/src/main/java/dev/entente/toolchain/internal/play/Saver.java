package dev.entente.toolchain.internal.play;

import dev.entente.analysis.scenario.Scenario;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.parse.Loader;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.internal.files.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saves a play, once the text is shown to load, to reach the same state, and to pass its test. */
final class Saver {
  private static final Pattern FILE_NAME =
      Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,100}\\.casm");

  /** The file, its text, and what else a person should know of it. */
  record Saved(Path file, String text, List<String> notes) {}

  private final Stage stage;
  private final Settings settings;
  private final Function<List<Move>, LiveRun> replay;

  /** What this play has written, and so may replace. */
  private final Map<Path, String> written = new HashMap<>();

  Saver(Stage stage, Settings settings, Function<List<Move>, LiveRun> replay) {
    this.stage = stage;
    this.settings = settings;
    this.replay = replay;
  }

  /**
   * Saves the moves as a test; or as a set-up up to the last change, and the rest as a test.
   *
   * @param further the expectations that end the test
   */
  Saved save(String name, boolean asSetUp, List<Move> moves, List<String> further) {
    Path file = target(name);
    int cut = asSetUp ? moves.size() : 0;
    while (cut > 0 && !moves.get(cut - 1).is(Operation.Kind.CHANGE)) {
      cut--;
    }
    List<Move> early = moves.subList(0, cut);
    if (early.stream().anyMatch(move -> move.operation() == null)) {
      throw new Refusal(
          "the agents moved before a change, which a set-up cannot say; save a scenario");
    }
    List<Move> test =
        Stream.concat(
                early.stream().filter(move -> move.is(Operation.Kind.INPUT)),
                moves.stream().skip(cut))
            .toList();
    LiveRun played = replay.apply(early);
    boolean goesOn =
        Objects.equals(
            played.machine.read(Location.of(Machine.PROGRAM, Element.INIT_AGENT)),
            stage.specification().init());
    Script script = new Script(stage, name);
    String text =
        script.text(
            early.stream().filter(move -> move.is(Operation.Kind.CHANGE)).toList(),
            test,
            further,
            goesOn);
    List<String> notes = tryOut(file, text, script.test, played, asSetUp);
    OutputFile.write(file, text, stage.specification());
    written.put(file, text);
    return new Saved(file, text, notes);
  }

  private Path target(String name) {
    if (!FILE_NAME.matcher(name).matches()) {
      throw new Refusal("a file name has only letters, digits, dots, _ and -, and ends in .casm");
    }
    try {
      Path file = stage.file().resolveSibling(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && !(written.containsKey(file) && Files.readString(file).equals(written.get(file)))) {
        throw new Refusal(name + " exists, and is not as this play wrote it; choose another name");
      }
      return file;
    } catch (IOException | InvalidPathException e) {
      throw new Refusal("cannot use " + name + ": " + Loader.reason(e));
    }
  }

  /**
   * The text is loaded from the folder that it is meant for, since its includes are found from
   * there.
   */
  private List<String> tryOut(
      Path file, String text, String test, LiveRun played, boolean asSetUp) {
    List<String> notes = new ArrayList<>();
    String advice = asSetUp ? "; save a scenario" : "";
    try {
      Specification saved = load(file, text, notes);
      Map<String, String> wanted = comparable(played.machine);
      Map<String, String> reached = comparable(new LiveRun(saved, settings).machine);
      for (String location :
          Stream.concat(wanted.keySet().stream(), reached.keySet().stream()).toList()) {
        if (!Objects.equals(wanted.get(location), reached.get(location))) {
          throw new Refusal(
              "in the saved file, " + location + " would differ from what was played" + advice);
        }
      }
      for (Scenario scenario : Scenario.runAll(saved, settings)) {
        String reason = scenario.error() + String.join("; ", scenario.unmet());
        if (!scenario.passed() && scenario.rule().name().equals(test)) {
          throw new Refusal("the saved test would not go as it was played: " + reason);
        } else if (!scenario.passed()) {
          notes.add("The test " + scenario.rule().name() + " fails in this file: " + reason);
        }
      }
      return notes;
    } catch (Failure | StepFailure failure) {
      throw new Refusal("the saved file would not work" + advice + ". " + failure.getMessage());
    }
  }

  private Specification load(Path file, String text, List<String> notes) {
    try {
      Path trial = Files.createTempFile(stage.folder(), ".entente-", ".casm");
      try {
        return stage.load(
            Files.writeString(trial, text),
            warning -> notes.add(warning.replace(trial.toString(), file.toString())));
      } finally {
        Files.delete(trial);
      }
    } catch (IOException e) {
      throw new Refusal("cannot write " + file + ": " + Loader.reason(e));
    }
  }

  /**
   * The functions of the played specification as text, since two specifications number their rules
   * differently.
   */
  private Map<String, String> comparable(Machine machine) {
    Map<String, String> state = new LinkedHashMap<>();
    Function<@Nullable Object, String> show = value -> Values.quoteWhole(value, machine::nameOf);
    machine
        .state()
        .forEach(
            (location, value) -> {
              Symbol.Stored function = stage.specification().functions().get(location.function());
              if (function != null
                  && !Operation.isInput(function)
                  && !function.name().equals(Machine.RESULT)) {
                state.put(location.show(show), show.apply(value));
              }
            });
    return state;
  }
}
