package dev.graunt.app.sensitivity;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.valuation.BaseTable;
import dev.graunt.engine.valuation.ObservedTable;
import dev.graunt.formats.scale.BaseFile;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The base table on which all the variants of one sex are valued, so that they differ by their scales alone.
 *
 * @param ages those that can be valued
 * @param setOn the years of the series' own data that it was set on; null for a table that was given
 */
record Base(
        BaseTable table, AgeRange ages, int year, @Nullable YearRange setOn, String description) {
    private static final int YEARS = 5;

    static Base given(BaseFile file, int year) {
        return new Base(file.table(), file.ages(), year, null, file.table().name() + ", for " + year);
    }

    /**
     * From the last five years in a row that are ordinary under every variant. A table that held a shock would count it
     * as lasting under a variant that leaves it out; from before it, each scale passes through the shock in its own way.
     *
     * @param made not empty; the first one's scale moves q within the five years
     */
    static Base observed(MortalityData series, List<Attempt.Made> made) {
        YearRange window = made.get(0).calibration().window().years();
        try {
            YearRange years = IntStream.iterate(
                            window.last(), last -> window.contains(last - YEARS + 1), last -> last - 1)
                    .mapToObj(last -> new YearRange(last - YEARS + 1, last))
                    .filter(five -> made.stream()
                            .flatMap(one -> one.unusual().years().stream())
                            .noneMatch(five::contains))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "no " + YEARS + " years in a row of " + window + " are ordinary under every variant"));
            ObservedTable observed = ObservedTable.of(
                    "of the series' own deaths", series, years, made.get(0).scale());
            return new Base(
                    observed.table(),
                    observed.table().ages(),
                    observed.year(),
                    years,
                    "the series' own deaths in " + years + ", the last five ordinary years, for " + observed.year()
                            + "; extended above age " + observed.oldestObserved());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "no base table can be set from the data: " + e.getMessage()
                            + "; give one with --base and --base-year",
                    e);
        }
    }
}
