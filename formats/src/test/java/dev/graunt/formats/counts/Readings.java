package dev.graunt.formats.counts;

import dev.graunt.formats.Scratch;
import dev.graunt.formats.result.Decimals;
import java.util.List;
import java.util.stream.IntStream;

/** Readings as lines that a test can spell out. */
final class Readings {
    private Readings() {}

    /** Reads files with these contents, named f0, f1 and so on. */
    static Reading read(ReadOptions options, String... contents) {
        try (Scratch scratch = new Scratch()) {
            return CountsReader.read(
                    IntStream.range(0, contents.length)
                            .mapToObj(i -> scratch.file("f" + i, contents[i]))
                            .toList(),
                    options);
        }
    }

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
