/** The editor's files, saved or not, and the specifications that they are part of. */
@NullMarked
package dev.entente.lsp.internal.workspace;

import org.jspecify.annotations.NullMarked;
