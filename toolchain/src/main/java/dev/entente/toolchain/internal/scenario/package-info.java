/** Running scenarios, and reporting on them. */
@NullMarked
package dev.entente.toolchain.internal.scenario;

import org.jspecify.annotations.NullMarked;
