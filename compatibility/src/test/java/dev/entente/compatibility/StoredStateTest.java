package dev.entente.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.load.Engine;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.state.StateFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A library that gains an index and does not say how to rebuild it fails here. */
class StoredStateTest {
  static List<Arguments> states() throws IOException {
    List<Arguments> states = new ArrayList<>();
    for (Path release : Releases.all()) {
      for (Path model : Surface.models(release)) {
        String state = model.getFileName().toString().replace(".casm", ".json");
        states.add(Arguments.of(model, release.resolve("files/stored").resolve(state)));
      }
    }
    return states;
  }

  @ParameterizedTest
  @MethodSource("states")
  void aRestoredStateIsTheOneThatARunNowEndsIn(Path model, Path state) throws IOException {
    Engine engine = Engine.reference(FrontEnd.compile(model, Limits.STANDARD).checked());
    Machine restored = engine.create(new Settings());
    restored.start();
    StateFile.restore(restored, state);
    Machine run = engine.create(new Settings());
    run.start();
    while (run.canStep()) {
      run.step();
    }
    assertThat(restored.image()).isEqualTo(run.image());
  }
}
