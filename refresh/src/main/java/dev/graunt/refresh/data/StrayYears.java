package dev.graunt.refresh.data;

import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.YearSet;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.output.SeriesAlert;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The years that lie in the future and do not follow on from the others, such as 2101 typed for 2011. Their cells are
 * kept, and left out of the window, which would otherwise move to them and away from all the real data.
 */
final class StrayYears {
    private StrayYears() {}

    /** Where every year is in the future, as in a simulation, the first is taken to be right. */
    static YearSet among(List<Cell> cells, Instant now) {
        int thisYear = now.atOffset(ZoneOffset.UTC).getYear();
        List<Integer> strays = new ArrayList<>();
        Integer last = null;
        for (int year : cells.stream().mapToInt(Cell::year).distinct().sorted().toArray()) {
            if (year <= thisYear || last == null || year == last + 1) {
                last = year;
            } else {
                strays.add(year);
            }
        }
        return new YearSet(strays);
    }

    /** Alerts when the stray years that nobody has excluded are no longer those of before. */
    static void report(String series, YearSet before, YearSet now, @Nullable String release, Outputs outputs) {
        if (!now.equals(before)) {
            outputs.alert(SeriesAlert.of(
                            series,
                            "future-year",
                            now.isEmpty() ? SeriesAlert.State.CLEARED : SeriesAlert.State.RAISED,
                            SeriesAlert.Severity.WARNING,
                            now.isEmpty()
                                    ? "Cleared: the figures for " + before + " are excluded, retracted or in use."
                                    : describe(now)
                                            + " If the year was mistyped, publish them under the right one, and add "
                                            + now + " to --exclude-years to end this alert.")
                    .referringTo(release));
        }
    }

    static String describe(YearSet strays) {
        return "The figures for " + strays
                + " lie in the future and do not follow on from the others, so they are kept and not used.";
    }
}
