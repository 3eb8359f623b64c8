/**
 * The third stage of reading: text or a workbook as rows of fields. A {@link dev.graunt.formats.table.Book} has sheets,
 * a {@link dev.graunt.formats.table.Sheet} has rows, and {@link dev.graunt.formats.table.Numbers} reads a field's value.
 */
@NullMarked
package dev.graunt.formats.table;

import org.jspecify.annotations.NullMarked;
