package dev.graunt.formats.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.valuation.BaseTable;

/**
 * A base table that was read.
 *
 * @param ages those that the file has; the table goes on beyond them where the last is an open group
 */
public record BaseFile(BaseTable table, AgeRange ages) {}
