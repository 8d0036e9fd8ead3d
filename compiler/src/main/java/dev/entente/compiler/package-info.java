/** The front end: from files to a checked model. */
@NullMarked
package dev.entente.compiler;

import org.jspecify.annotations.NullMarked;
