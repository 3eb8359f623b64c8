package dev.graunt.benchmarks;

import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.counts.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The series that checks are replayed on: the CSV files in the folder that {@code GRAUNT_SERIES} names, or else the bundled one. */
final class Populations {
    private Populations() {}

    /** Each file's series in the order of the sexes, by the file's name. */
    static Map<String, List<Series>> read() throws IOException {
        Map<String, List<Series>> populations = new TreeMap<>();
        try (Stream<Path> files = Files.list(Path.of(System.getenv().getOrDefault("GRAUNT_SERIES", "data")))) {
            files.filter(file -> file.toString().endsWith(".csv"))
                    .forEach(file -> populations.put(
                            file.getFileName().toString().replace(".csv", ""),
                            CountsReader.read(List.of(file), ReadOptions.DEFAULTS).series().stream()
                                    .sorted(Comparator.comparing(Series::sex))
                                    .toList()));
        }
        return populations;
    }
}
