package dev.entente.runtime.internal.step;

import dev.entente.runtime.internal.value.ValueList;
import java.util.List;

/** A call of an {@code @obligation} rule: its id, and its parameters with their values in order. */
public record Obligation(String id, List<String> names, ValueList values) {}
