/** What each name in a specification means, also where the text does not parse. */
@NullMarked
package dev.entente.lsp.internal.index;

import org.jspecify.annotations.NullMarked;
