package dev.entente.compiler.interpret;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls in the user's own files that are being evaluated. */
final class CallChain {
  static final CallChain NONE = new CallChain("", null);

  private final String site;
  private final @Nullable CallChain outer;

  private CallChain(String site, @Nullable CallChain outer) {
    this.site = site;
    this.outer = outer;
  }

  CallChain then(String inner) {
    return new CallChain(inner, this);
  }

  /** The sites, outermost first. */
  List<String> sites() {
    List<String> sites = new ArrayList<>();
    for (CallChain call = this; call.outer != null; call = call.outer) {
      sites.add(call.site);
    }
    Collections.reverse(sites);
    return sites;
  }
}
