/** Source files and places in them. */
@NullMarked
package dev.entente.compiler.source;

import org.jspecify.annotations.NullMarked;
