package dev.entente.analysis.trace;

import dev.entente.analysis.space.Inputs;
import dev.entente.analysis.space.Move;
import dev.entente.analysis.space.Unenumerable;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Choices;
import dev.entente.runtime.internal.step.Machine;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** A machine that takes given moves, in place of scheduling and choosing. */
public final class Replay {
  /** The moves do not fit the specification. */
  public static final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Misfit(String reason) {
      super(reason, null, false, false);
    }
  }

  public final Machine machine;
  private final Deque<Integer> script = new ArrayDeque<>();
  private final Iterator<Move> moves;

  /** Creates the machine, which is yet to be started. */
  public Replay(
      Specification specification,
      Engine engine,
      Limits limits,
      Consumer<String> printer,
      List<Move> moves) {
    this.moves = moves.iterator();
    moves.forEach(move -> script.addAll(move.choices()));
    machine = engine.create(Inputs.from(new Scripted(), specification, limits).printer(printer));
  }

  /** Takes the next move, or returns false if there is none. */
  public boolean step() {
    if (!moves.hasNext()) {
      return false;
    }
    List<Object> runnable = machine.runnable();
    List<Integer> movers = moves.next().movers();
    if (movers.isEmpty()
        || !movers.equals(
            movers.stream()
                .filter(at -> at >= 0 && at < runnable.size())
                .sorted()
                .distinct()
                .toList())) {
      throw new Misfit("other agents can move");
    }
    try {
      if (machine.move(movers.stream().map(runnable::get).toList()) != null) {
        throw new Misfit("the agents clash");
      }
    } catch (Unenumerable source) {
      throw new Misfit("it needs " + source.getMessage());
    }
    return true;
  }

  private final class Scripted implements Choices {
    @Override
    public int choose(int bound) {
      Integer next = script.poll();
      if (next == null || next < 0 || next >= bound) {
        throw new Misfit("there are other choices to make");
      }
      return next;
    }

    @Override
    public double random() {
      throw new Misfit("it needs random numbers");
    }

    @Override
    public boolean retries() {
      return false;
    }
  }
}
