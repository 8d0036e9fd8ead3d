/** The tables of a store, and how a machine is loaded from them and kept in step with them. */
@NullMarked
package dev.entente.store.internal;

import org.jspecify.annotations.NullMarked;
