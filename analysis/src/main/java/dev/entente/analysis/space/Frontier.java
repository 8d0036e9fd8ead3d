package dev.entente.analysis.space;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * The queue of a breadth-first search, which drops the states that were seen before.
 *
 * <p>Looking a state up in a large store costs as much as computing it, so a second thread does
 * that, a batch at a time. Batches are entered in their order, and so every state gets the number
 * that one thread would give it. The searching thread may use the store, {@link #parents} and
 * {@link #targets} only after {@link #settle}.
 */
public final class Frontier implements AutoCloseable {
  private static final int MOST_UNDER_WAY = 8;

  /** The new states of one batch: where each is stored, and which state first led to it. */
  private static final class Arrivals {
    final byte[][] pages;
    final int[] offsets;
    final int[] parents;

    final int[] notes;

    Arrivals(int count) {
      pages = new byte[count][];
      offsets = new int[count];
      parents = new int[count];
      notes = new int[count];
    }
  }

  private record UnderWay(StateBatch batch, CompletableFuture<Arrivals> arrivals) {}

  private final StateStore states;
  private final Ints parents = new Ints();
  private final Ints targets = new Ints();
  private final Deque<UnderWay> underWay = new ArrayDeque<>();
  private final Deque<Arrivals> arrived = new ArrayDeque<>();
  private final Deque<StateBatch> spare = new ArrayDeque<>();
  private @Nullable ExecutorService storing;
  private final StateBatch filling = new StateBatch();
  private Arrivals current;
  private int taken;
  private int known;

  /** A queue that fills an empty store. */
  public Frontier(StateStore states) {
    this.states = states;
    this.current = new Arrivals(0);
  }

  /**
   * Queues a state unless it was seen. With {@code keepsStep}, its number joins {@link #targets}.
   */
  public void offer(Delta state, int source, boolean keepsStep) {
    offer(state, source, 0, keepsStep);
  }

  /** Also gives a new state a note, which {@link #noteOfTaken} gives back. */
  public void offer(Delta state, int source, int note, boolean keepsStep) {
    filling.add(state, source, note, keepsStep);
    if (filling.isFull()) {
      send();
    }
  }

  private void send() {
    if (storing == null) {
      storing =
          Executors.newSingleThreadExecutor(
              work -> {
                Thread thread = new Thread(work, "entente-states");
                thread.setDaemon(true);
                return thread;
              });
    }
    // One copy of the whole is quicker than many small writes to memory that the other core has
    // read.
    StateBatch batch = spare.isEmpty() ? new StateBatch() : spare.pop();
    filling.moveTo(batch);
    // After a batch that failed, as for want of memory, none is entered.
    CompletableFuture<?> before =
        underWay.isEmpty() ? CompletableFuture.completedFuture(0) : underWay.getLast().arrivals();
    underWay.add(new UnderWay(batch, before.thenApplyAsync(done -> enter(batch), storing)));
    if (underWay.size() > MOST_UNDER_WAY) {
      receive();
    }
  }

  private Arrivals enter(StateBatch batch) {
    int before = states.size();
    int[] numbers = states.addAll(batch);
    Arrivals arrivals = new Arrivals(states.size() - before);
    for (int index = 0, next = 0; index < numbers.length; index++) {
      if (numbers[index] == before + next) {
        arrivals.pages[next] = states.page(before + next);
        arrivals.offsets[next] = states.offset(before + next);
        arrivals.parents[next] = batch.source(index);
        arrivals.notes[next] = batch.note(index);
        parents.add(batch.source(index));
        next++;
      }
      if (batch.keepsStep(index)) {
        targets.add(numbers[index]);
      }
    }
    batch.clear();
    return arrivals;
  }

  private void receive() {
    try {
      note(underWay.getFirst().arrivals().join());
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof OutOfMemoryError full ? full : new AssertionError(failed);
    }
    spare.push(underWay.removeFirst().batch());
  }

  private void note(Arrivals arrivals) {
    known += arrivals.offsets.length;
    arrived.add(arrivals);
  }

  /** Enters all that was offered, and returns the number of states. */
  public int settle() {
    while (!underWay.isEmpty()) {
      receive();
    }
    if (filling.size() > 0) {
      note(enter(filling));
    }
    return known;
  }

  /** How many states there are at least. */
  public int known() {
    return known;
  }

  /** Takes the next state into a buffer, or returns false if there is none. */
  public boolean take(Delta into) {
    while (taken == current.offsets.length) {
      if (!arrived.isEmpty()) {
        current = arrived.remove();
        taken = 0;
      } else if (!underWay.isEmpty()) {
        receive();
      } else if (filling.size() > 0) {
        settle();
      } else {
        return false;
      }
    }
    StateStore.unpack(current.pages[taken], current.offsets[taken], into);
    taken++;
    return true;
  }

  /** The state that first led to the one last taken. */
  public int parentOfTaken() {
    return current.parents[taken - 1];
  }

  public int noteOfTaken() {
    return current.notes[taken - 1];
  }

  /** For each state, the one that first led to it. */
  public Ints parents() {
    return parents;
  }

  /** The state that each kept step leads to. */
  public Ints targets() {
    return targets;
  }

  /** Ends the second thread, once it has stopped writing. What it has not entered is lost. */
  @Override
  public void close() {
    if (storing != null) {
      underWay.forEach(batch -> batch.arrivals().handle((arrivals, failure) -> 0).join());
      storing.shutdown();
    }
    arrived.clear();
  }
}
