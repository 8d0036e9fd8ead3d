import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.Outcome;
import dev.entente.runtime.StepFailure;
import dev.entente.state.BadStateException;
import dev.entente.state.StateFile;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.Course;
import dev.entente.toolchain.Decider;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.OutputFolder;
import dev.entente.toolchain.Run;
import dev.entente.toolchain.Toolchain;
import entente.generated.*;
import entente.generated.Desk.*;
import java.io.IOException;
import java.nio.file.Path;
import java.util.*;
import java.util.function.Consumer;

/** A user's program: the machine generated from desk.casm, the runtime, states and the toolchain. */
public class Program {
  public static void main(String[] arguments) throws IOException {
    run(Path.of(arguments[0]), System.out::println);
  }

  public static void run(Path files, Consumer<Object> out) throws IOException {
    Desk desk = Desk.builder().seed(7).limit(Limit.LOOP, 1000).onPrint(out::accept).build();
    desk.run();
    Agent team = desk.agent("Team");
    Agent lab = desk.agent("Lab");
    Information sample = desk.information("Sample");
    Effect own = desk.decide(lab, team, sample, Action.READ);
    Effect shipped = desk.requestInfo(lab, team, sample, Action.WRITE);
    out.accept(List.of(own, shipped, desk.steps(), desk.hasEnded()));
    Set<Agent> members = desk.coalitionMembers(team);
    String looking = desk.findAgent("Lab");
    String asked = desk.removeAgent(lab);
    out.accept(List.of(members, looking, asked, desk.allInformation()));

    Object beds = Map.of("south", 3);
    desk.setBeds(beds);
    Map<?, ?> stored = (Map<?, ?>) desk.beds();
    out.accept(stored);

    Outcome refused = desk.deleteInfo(lab, team, sample);
    out.accept(List.of(refused.refused(), refused.refusal(), refused.printed(), refused));
    out.accept(desk.setUpEmptyAgent("Kitchen").equals(new Outcome(List.of())));
    try {
      desk.agent("Nobody");
    } catch (NoSuchElementException e) {
      out.accept(e.getMessage());
    }
    try {
      desk.setUpACRule(lab, Set.of(), Set.of(), Set.of(), Effect.DENY);
      Desk.builder().build().addCoalMember(lab, team);
    } catch (StepFailure | IllegalArgumentException e) {
      out.accept(e.getMessage());
    }
    desk.leaves();
    StateFile.save(desk, files.resolve("desk.json"));

    Desk restored = Desk.builder().monitored(new Host()).build();
    StateFile.restore(restored, files.resolve("stored/desk.json"));
    out.accept(restored.bedsOn("Monday"));
    out.accept(
        restored.decide(
            restored.agent("Lab"), restored.agent("Team"), restored.information("Sample"), Action.READ));
    try {
      StateFile.restore(Desk.builder().build(), files.resolve("stored/tropos.json"));
    } catch (BadStateException e) {
      out.accept(e.getMessage().lines().findFirst().orElseThrow());
    }
    tools(files, out);
  }

  private static void tools(Path files, Consumer<Object> out) {
    Toolchain toolchain = new Toolchain(Limits.STANDARD, warning -> {});
    Specification desk = toolchain.load(files.resolve("desk.casm"));
    Course course = Course.seeded(0, 10);
    Run run = new Run(false, course, out::accept, ask -> Optional.empty(), List.of(), null, null, null);
    out.accept(toolchain.run(desk, run));
    Build build = new Build(Build.DEFAULT_STEPS, 0, false, "p", files.resolve("desk.json"));
    Build.Products products = toolchain.build(desk, build);
    out.accept(products.java().containsKey("p/Desk.java"));
    new OutputFolder(files.resolve("desk")).replaceWith(products.files(), "");
    try (Decider decider = new Decider(files.resolve("desk/xacml"))) {
      for (String subject : List.of("Ward", "Lab")) {
        out.accept(decider.decide(Request.of(subject, "Team", "Sample", "read")).decision());
      }
    }
    try {
      toolchain.load(files.resolve("absent.casm"));
    } catch (Failure failure) {
      out.accept(failure.status());
    }
  }

  private static final class Host implements Desk.Monitored {
    @Override
    public Object quota(String day) {
      return Map.of(day, 1);
    }

    @Override
    public Boolean closed() {
      return true;
    }
  }
}
