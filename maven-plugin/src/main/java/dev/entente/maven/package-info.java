/** The Maven plugin: a thin face of the toolchain. */
@NullMarked
package dev.entente.maven;

import org.jspecify.annotations.NullMarked;
