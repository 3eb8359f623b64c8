/**
 * Improvement scales and base tables as files. {@link dev.graunt.formats.scale.ScaleWriter} writes a
 * {@link dev.graunt.formats.scale.ScaleExport} in every format, and
 * {@link dev.graunt.formats.scale.RateTables} reads those and published tables.
 */
@NullMarked
package dev.graunt.formats.scale;

import org.jspecify.annotations.NullMarked;
