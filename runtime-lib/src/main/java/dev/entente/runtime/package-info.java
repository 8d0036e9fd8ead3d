/** What a program that uses a generated machine sees of the runtime. */
@NullMarked
package dev.entente.runtime;

import org.jspecify.annotations.NullMarked;
