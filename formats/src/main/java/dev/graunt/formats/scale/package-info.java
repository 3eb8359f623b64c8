/** Improvement scales and base tables as files. {@link dev.graunt.formats.scale.ScaleWriter} writes every export. */
@NullMarked
package dev.graunt.formats.scale;

import org.jspecify.annotations.NullMarked;
