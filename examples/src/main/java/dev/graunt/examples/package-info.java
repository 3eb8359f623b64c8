/**
 * A small valuation service, to show how a program follows Graunt's scales with nothing but {@code graunt-schemas}.
 * Start with {@link dev.graunt.examples.ValuationService}.
 */
@NullMarked
package dev.graunt.examples;

import org.jspecify.annotations.NullMarked;
