/** Finding and decoding the files of a specification. */
@NullMarked
package dev.entente.compiler.internal.files;

import org.jspecify.annotations.NullMarked;
