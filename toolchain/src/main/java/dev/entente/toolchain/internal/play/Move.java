package dev.entente.toolchain.internal.play;

import dev.entente.runtime.internal.value.ValueList;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a person has done, which one undo takes back.
 *
 * @param operation null where the agents took {@code steps} steps
 * @param source the same as a rule of the language
 * @param declaration what that rule needs declared, or empty
 */
record Move(
    @Nullable Operation operation,
    ValueList arguments,
    int steps,
    String source,
    String declaration) {
  boolean is(Operation.Kind kind) {
    return operation != null && operation.kind() == kind;
  }
}
