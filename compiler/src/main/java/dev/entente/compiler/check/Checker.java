package dev.entente.compiler.check;

import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.internal.data.DataLoading;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Typing;

/** Runs every check over a model. */
public final class Checker {
  private Checker() {}

  /** Reports the model's mistakes, and returns it with its inferred types and its data. */
  public static Specification check(Specification specification, Diagnostics diagnostics) {
    Calls calls = new Calls(specification);
    Specification typed =
        specification.withTypes(new Inference(specification, calls).run(diagnostics));
    UnwrittenNames.check(typed, calls, diagnostics);
    SureClashes.check(typed, diagnostics);
    SwallowedResults.check(typed, diagnostics);
    StaticFunctions.check(typed, calls, diagnostics);
    Annotations.check(typed, diagnostics);
    return DataLoading.add(typed, diagnostics);
  }

  /**
   * The inferred types, with those of bound variables among the parameters'. It reports nothing.
   */
  public static Typing allTypes(Specification specification) {
    Inference inference = new Inference(specification, new Calls(specification));
    Typing typing = inference.run(new Diagnostics());
    inference.variables.putAll(typing.parameters());
    return new Typing(inference.variables, typing.results());
  }
}
