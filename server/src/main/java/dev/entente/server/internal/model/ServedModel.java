package dev.entente.server.internal.model;

import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.server.internal.http.HttpError;
import dev.entente.store.internal.SqlJournal;

/** A specification in service. */
public record ServedModel(Specification specification, LiveMachine live, SqlJournal journal) {
  public static final String NO_STORE =
      "this server has lost its store, so its state may be out of date; its log says why";

  /**
   * Makes sure that what is read next is current, and no older than a step.
   *
   * @throws HttpError if it cannot be
   */
  public void requireCurrent(long step) {
    if (step > 0 && !journal.reach(step)) {
      throw new HttpError(409, "the store has no step " + step + " yet");
    }
    if (live.problem() != null) {
      throw new HttpError(503, NO_STORE);
    }
  }

  public long step() {
    return live.read(view -> view.machine().steps());
  }
}
