/** What a generated API does beyond calling rules: finding elements by name, and deciding. */
@NullMarked
package dev.entente.runtime.internal.api;

import org.jspecify.annotations.NullMarked;
