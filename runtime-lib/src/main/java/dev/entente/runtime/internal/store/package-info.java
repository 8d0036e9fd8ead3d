/** The state and the update log of compiled machines. */
@NullMarked
package dev.entente.runtime.internal.store;

import org.jspecify.annotations.NullMarked;
