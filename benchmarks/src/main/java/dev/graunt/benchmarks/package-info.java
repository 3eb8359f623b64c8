/**
 * The benchmarks that {@code benchmarks/run} starts. Each {@link dev.graunt.benchmarks.Suite} measures Graunt and a
 * yardstick in the same run, and reports ratios.
 */
@NullMarked
package dev.graunt.benchmarks;

import org.jspecify.annotations.NullMarked;
