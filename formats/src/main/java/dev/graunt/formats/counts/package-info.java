/**
 * Deaths and exposures from the tables that people have. Start with {@link dev.graunt.formats.counts.CountsReader},
 * which gives a {@link dev.graunt.formats.counts.Reading}: the series, and an account of how they were read.
 */
@NullMarked
package dev.graunt.formats.counts;

import org.jspecify.annotations.NullMarked;
