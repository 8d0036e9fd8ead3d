/** One run as a self-contained web page. */
@NullMarked
package dev.entente.analysis.explore;

import org.jspecify.annotations.NullMarked;
