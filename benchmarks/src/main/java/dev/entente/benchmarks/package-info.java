/** The benchmarks. {@link dev.entente.benchmarks.Suite} runs them and reports ratios. */
@NullMarked
package dev.entente.benchmarks;

import org.jspecify.annotations.NullMarked;
