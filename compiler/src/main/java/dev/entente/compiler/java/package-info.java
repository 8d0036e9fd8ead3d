/** The Java back end. No JavaPoet type leaves this package. */
@NullMarked
package dev.entente.compiler.java;

import org.jspecify.annotations.NullMarked;
