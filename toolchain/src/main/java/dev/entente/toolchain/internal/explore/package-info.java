/** Writing a run as a web page. */
@NullMarked
package dev.entente.toolchain.internal.explore;

import org.jspecify.annotations.NullMarked;
