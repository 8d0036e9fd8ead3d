package dev.entente.runtime.internal.step;

import dev.entente.runtime.internal.value.Location;
import org.jspecify.annotations.Nullable;

/** What a step did to one location. Null stands for {@code undef}, and the two values differ. */
public record Change(Location location, @Nullable Object before, @Nullable Object after) {}
