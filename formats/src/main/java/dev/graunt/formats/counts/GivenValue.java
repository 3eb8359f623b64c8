package dev.graunt.formats.counts;

import dev.graunt.engine.data.Sex;
import org.jspecify.annotations.Nullable;

/**
 * A value as its file gives it, before any conversion.
 *
 * @param sex null where the file states none
 * @param year such as "2010", or "1959-" before a change of territory
 * @param age such as "65", "110+", or "open" for an open group without a number
 * @param measure such as "deaths" or "population-at-start"
 * @param value NaN if it is marked as missing
 */
public record GivenValue(
        @Nullable String population, @Nullable Sex sex, String year, String age, String measure, double value) {}
