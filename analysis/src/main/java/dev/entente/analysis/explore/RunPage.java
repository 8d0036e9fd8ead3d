package dev.entente.analysis.explore;

import dev.entente.analysis.explore.internal.PageText;
import dev.entente.analysis.explore.internal.RunData;
import dev.entente.analysis.trace.Step;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import java.util.List;

/** The explorer's page for one run. */
public final class RunPage {
  private final String name;
  private final RunData run;

  /** Takes the steps from step 0 on, and the interpreter that took them. */
  public RunPage(
      Specification specification,
      List<Step> steps,
      Interpreter last,
      Engine compiled,
      Limits limits) {
    name = specification.name();
    run = new RunData(specification, steps, last, compiled, limits);
  }

  /**
   * The page.
   *
   * @param origin which run it is, in a few words
   * @param ending how it ends, as a sentence
   */
  public String html(String origin, String ending) {
    return PageText.ofRun(name, run.json(origin, ending));
  }
}
