package dev.graunt.engine.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.engine.smooth.Ungrouping;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Real series and reference values for the engine's tests. */
public final class TestData {
    private static final Map<String, MortalityData> LOADED = new ConcurrentHashMap<>();

    private TestData() {}

    public static MortalityData denmark(String sex) {
        return tidy(Prerequisites.projectFile("data/denmark.csv"), sex);
    }

    /** A tidy file of the reference data, such as "data/tidy/usa.csv". */
    public static MortalityData shared(String file, String sex) {
        return tidy(Prerequisites.sharedFile(file), sex);
    }

    public static MortalityData cut(MortalityData data, String ages, String years) {
        return data.slice(AgeRange.parse(ages), YearRange.parse(years));
    }

    /** A file of reference values, such as "fits-ew.json". */
    public static JsonNode reference(String name) {
        try {
            return new ObjectMapper()
                    .readTree(Prerequisites.sharedFile("reference/" + name).toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static MortalityData tidy(Path file, String sex) {
        return LOADED.computeIfAbsent(file + ":" + sex, key -> {
            try (Stream<String> lines = Files.lines(file)) {
                return MortalityData.of(lines.map(line -> line.split(",", -1))
                        .filter(row -> row[0].equals(sex))
                        .map(row -> new Cell(
                                Integer.parseInt(row[1]),
                                Integer.parseInt(row[2].replace("+", "")),
                                count(row[3]),
                                count(row[4]),
                                row[2].endsWith("+")))
                        .toList());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static double count(String text) {
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }

    /** Summed into groups of this width from the youngest age on, and spread again. */
    public static MortalityData ungrouped(MortalityData data, int width) {
        int first = data.ages().first();
        int ages = data.ages().size();
        int[] widths = IntStream.iterate(0, from -> from < ages, from -> from + width)
                .map(from -> Math.min(width, ages - from))
                .toArray();
        List<Cell> cells = new ArrayList<>();
        for (int year = data.years().first(); year <= data.years().last(); year++) {
            double[] deaths = new double[widths.length];
            double[] exposure = new double[widths.length];
            for (int i = 0; i < ages; i++) {
                deaths[i / width] += data.deaths().at(first + i, year);
                exposure[i / width] += data.exposure().at(first + i, year);
            }
            exposure = Ungrouping.counts(widths, exposure, false);
            deaths = Ungrouping.deaths(widths, deaths, exposure, false);
            for (int i = 0; i < ages; i++) {
                cells.add(new Cell(year, first + i, deaths[i], exposure[i], false, true));
            }
        }
        return MortalityData.of(cells);
    }
}
