/** The Language Server Protocol, on Eclipse LSP4J. */
@NullMarked
package dev.entente.lsp.internal.server;

import org.jspecify.annotations.NullMarked;
