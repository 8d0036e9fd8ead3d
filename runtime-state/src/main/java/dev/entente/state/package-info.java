/** Saves the state of a machine as JSON, and restores it. */
@NullMarked
package dev.entente.state;

import org.jspecify.annotations.NullMarked;
