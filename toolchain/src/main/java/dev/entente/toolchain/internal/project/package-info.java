/** Files to start from: a new project, and copies of the library. */
@NullMarked
package dev.entente.toolchain.internal.project;

import org.jspecify.annotations.NullMarked;
