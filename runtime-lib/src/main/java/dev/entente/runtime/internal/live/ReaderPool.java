package dev.entente.runtime.internal.live;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.step.Change;
import dev.entente.runtime.internal.step.Counters;
import dev.entente.runtime.internal.step.StateAccess;
import dev.entente.runtime.internal.store.CompiledMachine;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Copies of a machine on which threads ask questions without its lock. Even a question writes to
 * the state while it is evaluated, so a copy serves one thread at a time. The writer adds each
 * step's changes to a chain, and a copy catches up with the chain when a thread takes it.
 */
final class ReaderPool {
  /** After so many changes the writer has idle copies catch up, so that the chain stays short. */
  private static final int MOST_PENDING = 4_096;

  private static final class Link {
    final List<Change> changes;
    final Counters counters;
    @Nullable Link next;

    Link(List<Change> changes, Counters counters) {
      this.changes = changes;
      this.counters = counters;
    }
  }

  @SuppressWarnings("serial")
  private static final class Copy extends ReentrantLock {
    final StateView view;
    Link applied;

    Copy(StateView view, Link applied) {
      this.view = view;
      this.applied = applied;
    }
  }

  private final Object lock;
  private final StateView original;
  private final Supplier<CompiledMachine> blanks;
  private final int size;

  /** The copy that each thread had last, which is then still in its processor's cache. */
  private final ThreadLocal<int[]> preferred = ThreadLocal.withInitial(() -> new int[1]);

  private volatile Copy[] copies = {};

  /** What readers catch up with; null while the host may be in the middle of a unit. */
  private volatile @Nullable Link published;

  private Link last;
  private long pending;

  /** Call it with the lock held, and from then on {@link #add} each step. */
  ReaderPool(Object lock, StateView original, Supplier<CompiledMachine> blanks, int size) {
    this.lock = lock;
    this.original = original;
    this.blanks = blanks;
    this.size = size;
    last = new Link(List.of(), original.machine.counters());
    published = last;
  }

  /**
   * Passes a step on. Call it with the lock held.
   *
   * @param inUnit whether the host holds the lock, and so may add steps that belong with this one
   */
  void add(List<Change> changes, Counters counters, boolean inUnit) {
    Link link = new Link(changes, counters);
    last.next = link;
    last = link;
    published = inUnit ? null : link;
    pending += 1 + changes.size();
    if (pending > MOST_PENDING) {
      pending = 0;
      for (Copy copy : copies) {
        if (copy.tryLock()) {
          try {
            catchUp(copy, link);
          } finally {
            copy.unlock();
          }
        }
      }
    }
  }

  /** Makes every copy now, so that no reader has to wait for one. Call it with the lock held. */
  void fill() {
    while (copies.length < size) {
      grow();
    }
  }

  private void grow() {
    CompiledMachine machine = blanks.get();
    original.machine.stateAccess().forEach(machine.stateAccess()::write);
    machine.resume(last.counters);
    // The first search by name builds the index.
    machine.named("");
    Copy[] more = Arrays.copyOf(copies, copies.length + 1);
    more[copies.length] = new Copy(new StateView(machine), last);
    copies = more;
  }

  /** Puts a question to the last state. The calling thread must not hold the lock. */
  <T> T read(Function<StateView, T> question) {
    Copy copy = take();
    try {
      Link goal = published;
      if (goal != null) {
        catchUp(copy, goal);
        return question.apply(copy.view);
      }
    } finally {
      copy.unlock();
    }
    // Only the lock can tell that the unit has ended.
    synchronized (lock) {
      published = last;
      return question.apply(original);
    }
  }

  /** The copy that the calling thread is reading, if any. */
  @Nullable StateView inUse() {
    for (Copy copy : copies) {
      if (copy.isHeldByCurrentThread()) {
        return copy.view;
      }
    }
    return null;
  }

  private Copy take() {
    int[] first = preferred.get();
    for (int round = 0; ; round++) {
      Copy[] all = copies;
      for (int offset = 0; offset < all.length; offset++) {
        int index = (first[0] + offset) % all.length;
        if (all[index].tryLock()) {
          if (offset > 0) {
            first[0] = index;
          }
          return all[index];
        }
      }
      if (all.length < size) {
        synchronized (lock) {
          if (copies.length == all.length) {
            grow();
          }
        }
      } else if (round < 64) {
        Thread.onSpinWait();
      } else if (awaits(all[round % all.length])) {
        return all[round % all.length];
      }
    }
  }

  /** Waits only briefly for one copy, since its question may be long and another's short. */
  private static boolean awaits(Copy copy) {
    boolean interrupted = Thread.interrupted();
    try {
      return copy.tryLock(1, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void catchUp(Copy copy, Link goal) {
    while (copy.applied != goal) {
      Link link = requireNonNull(copy.applied.next);
      StateAccess state = copy.view.machine.stateAccess();
      link.changes.forEach(change -> state.write(change.location(), change.after()));
      copy.view.machine.resume(link.counters);
      copy.applied = link;
    }
  }
}
