package dev.graunt.formats.counts;

import dev.graunt.formats.result.Decimals;
import java.util.List;

/** Readings as lines that a test can spell out. */
final class Readings {
    private Readings() {}

    /** Such as "male 2010 65+ 12/900", with nothing for a missing count. */
    static List<String> lines(Reading reading) {
        return reading.series().stream()
                .flatMap(series -> series.cells().stream()
                        .map(cell ->
                                series.name() + " " + cell.year() + " " + cell.age() + (cell.openAge() ? "+ " : " ")
                                        + Decimals.shortest(cell.deaths()) + "/" + Decimals.shortest(cell.exposure())))
                .toList();
    }
}
