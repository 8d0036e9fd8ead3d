/** The typed model that every back end reads: immutable, resolved, and reduced to a few forms. */
@NullMarked
package dev.entente.compiler.model;

import org.jspecify.annotations.NullMarked;
