/** Translates between JSON and the values of a specification. */
@NullMarked
package dev.entente.server.internal.model;

import org.jspecify.annotations.NullMarked;
