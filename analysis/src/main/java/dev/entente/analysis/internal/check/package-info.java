/**
 * The check of a bundle against its decision rule. It finds its requests, and the right answers,
 * with the interpreter alone, and shares no code with the specializer: a fault there cannot hide
 * itself here.
 */
@NullMarked
package dev.entente.analysis.internal.check;

import org.jspecify.annotations.NullMarked;
