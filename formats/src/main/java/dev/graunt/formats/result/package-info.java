/**
 * Results on their way out: a {@link dev.graunt.formats.result.ResultTable} for aligned text and CSV, and {@link
 * dev.graunt.formats.result.Json}. Lines end in a line feed and numbers have a decimal point on every machine.
 */
@NullMarked
package dev.graunt.formats.result;

import org.jspecify.annotations.NullMarked;
