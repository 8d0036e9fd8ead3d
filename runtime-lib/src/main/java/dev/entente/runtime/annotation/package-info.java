/** The annotations on generated code, which therefore needs no library but this one. */
@NullMarked
package dev.entente.runtime.annotation;

import org.jspecify.annotations.NullMarked;
