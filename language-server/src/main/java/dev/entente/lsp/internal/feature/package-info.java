/** One class for each thing that an editor can ask. */
@NullMarked
package dev.entente.lsp.internal.feature;

import org.jspecify.annotations.NullMarked;
