package dev.entente.runtime.internal.live;

/**
 * How a {@link LiveMachine} serves its callers.
 *
 * @param readers how many copies of the state answer questions; with none, they take the lock
 * @param eager whether the copies are made at once, and not when they are first needed
 * @param concurrentCallbacks whether readers may call the host back without the lock
 */
public record LiveOptions(
    int readers, boolean eager, boolean concurrentCallbacks, boolean enforceInvariants) {
  public static final LiveOptions STANDARD = new LiveOptions(2, false, false, false);

  public LiveOptions {
    if (readers < 0) {
      throw new IllegalArgumentException("a machine cannot have " + readers + " readers");
    }
  }

  public LiveOptions withReaders(int count) {
    return new LiveOptions(count, true, concurrentCallbacks, enforceInvariants);
  }

  public LiveOptions withConcurrentCallbacks() {
    return new LiveOptions(readers, eager, true, enforceInvariants);
  }

  public LiveOptions withEnforcedInvariants() {
    return new LiveOptions(readers, eager, concurrentCallbacks, true);
  }
}
