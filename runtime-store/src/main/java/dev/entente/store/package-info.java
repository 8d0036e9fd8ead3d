/** Keeps each step of a generated machine in a SQL database. */
@NullMarked
package dev.entente.store;

import org.jspecify.annotations.NullMarked;
