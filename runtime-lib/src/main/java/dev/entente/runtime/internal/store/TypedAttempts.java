package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Fault;
import java.util.List;

/**
 * Tries each step on a machine's {@link TypedSteps}, and keeps their columns and the cells in step.
 * Where attempts keep failing it tries ever more rarely, so that such a run is no slower for them.
 */
final class TypedAttempts {
  /** What a failure adds to the doubt, of which a success takes away 1. */
  private static final int FAILURE = 32;

  private static final int MOST_DOUBT = 1 << 19;

  private final CompiledMachine machine;
  private final TypedSteps steps;
  private final Column[] columns;
  private int doubt;
  private int pause;

  /** Whether the step under way is a typed one. */
  private boolean running;

  /** Whether the cells lag behind the columns. */
  private boolean unsettled;

  long succeeded;

  TypedAttempts(CompiledMachine machine, TypedSteps steps) {
    this.machine = machine;
    this.steps = steps;
    this.columns = steps.columns.toArray(Column[]::new);
  }

  /** Evaluates a step, or returns false with all as it was. */
  boolean evaluate(List<Object> movers) {
    if (pause > 0) {
      pause--;
      return false;
    }
    while (true) {
      try {
        running = true;
        if (attempt(movers)) {
          doubt = Math.max(0, doubt - 1);
          return true;
        }
        machine.startAgain();
        return false;
      } catch (Assumptions.Broken
          | Fault
          | ArithmeticException
          | IndexOutOfBoundsException
          | StackOverflowError reason) {
        machine.startAgain();
        if (!Column.UNCOPIED.equals(reason)) {
          doubt = Math.min(2 * doubt + FAILURE, MOST_DOUBT);
          pause = doubt / (4 * FAILURE);
          return false;
        }
      }
    }
  }

  private boolean attempt(List<Object> movers) {
    steps.begin();
    boolean moved = (movers.size() == 1 && alone(movers.get(0))) || together(movers);
    steps.end();
    return moved;
  }

  private boolean alone(Object agent) {
    machine.step.sequences.beginWholeStep();
    boolean moved = steps.moveAlone(machine.programToRun(agent));
    if (!moved) {
      machine.step.sequences.abandonAll();
    }
    return moved;
  }

  private boolean together(List<Object> movers) {
    if (!steps.beginTogether()) {
      return false;
    }
    for (int index = 0; index < movers.size(); index++) {
      steps.moveTogether(machine.programToRun(movers.get(index)));
    }
    UpdateLog log = machine.step.updates;
    Assumptions.assume(log.clash(0, log.size()) == null);
    steps.endTogether();
    return true;
  }

  /** Keeps a typed step, or has the columns follow a general one that is about to be applied. */
  void commit() {
    if (running) {
      for (Column column : columns) {
        column.commit();
      }
      running = false;
      unsettled = true;
      succeeded++;
    } else if (columns.length > 0) {
      machine.step.forEachCell(TypedAttempts::follow);
    }
  }

  static void follow(Cell cell) {
    if (cell.table.column != null) {
      cell.table.column.follow(cell);
    }
  }

  void discard() {
    if (running) {
      for (Column column : columns) {
        column.rollBack();
      }
      running = false;
    }
  }

  /** Brings the cells up to date. */
  void settle() {
    if (unsettled) {
      for (Column column : columns) {
        column.settle();
      }
      unsettled = false;
    }
  }

  /** Forgets the columns, since the cells are about to be replaced. */
  void unload() {
    for (Column column : columns) {
      column.unload();
    }
  }
}
