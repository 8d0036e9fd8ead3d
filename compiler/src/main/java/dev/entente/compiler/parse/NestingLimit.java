package dev.entente.compiler.parse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.Limit;
import java.util.function.Supplier;

/** Holds trees to the nesting limit, so that no later pass runs out of stack. */
final class NestingLimit {
  private final long limit;
  private long depth;

  NestingLimit(long limit) {
    this.limit = limit;
  }

  void enter(int levels, Supplier<Position> position) {
    depth += levels;
    if (depth > limit) {
      throw new Rejection(Code.LIMIT.at(position.get(), Limit.NESTING.refusal(limit)));
    }
  }

  void leave(int levels) {
    depth -= levels;
  }

  void reset() {
    depth = 0;
  }
}
