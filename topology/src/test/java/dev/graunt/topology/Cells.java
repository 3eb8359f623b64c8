package dev.graunt.topology;

import dev.graunt.Observation;
import dev.graunt.Sex;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** Danish cells as observations. */
final class Cells {
    private static final List<Cell> MALES = read(Prerequisites.projectFile("data/denmark.csv"), "male");

    private Cells() {}

    static List<Cell> read(Path file, String sex) {
        return CountsReader.read(List.of(file), ReadOptions.DEFAULTS).series().stream()
                .filter(series -> series.sex().label().equals(sex))
                .findFirst()
                .orElseThrow()
                .cells();
    }

    static MortalityData males() {
        return MortalityData.of(MALES);
    }

    /** Males aged 55 to 89. */
    static List<Observation> years(int first, int last) {
        return of(MALES, Sex.MALE, first, last);
    }

    static List<Observation> of(List<Cell> cells, Sex sex, int first, int last) {
        return of(cells, sex, first, last, 55, 89);
    }

    static List<Observation> of(List<Cell> cells, Sex sex, int first, int last, int youngest, int oldest) {
        return cells.stream()
                .filter(cell ->
                        cell.year() >= first && cell.year() <= last && cell.age() >= youngest && cell.age() <= oldest)
                .map(cell -> Observation.newBuilder()
                        .setPopulation("denmark")
                        .setSex(sex)
                        .setYear(cell.year())
                        .setAge(cell.age())
                        .setDeaths(cell.deaths())
                        .setExposure(cell.exposure())
                        .build())
                .toList();
    }

    /** One year with its deaths multiplied. */
    static List<Observation> scaled(int year, double factor) {
        return changed(years(year, year), cell -> cell.setDeaths(cell.getDeaths() * factor));
    }

    static List<Observation> released(String id, Instant asOf, List<Observation> cells) {
        return changed(cells, cell -> {
            cell.setRelease(id);
            cell.setReleaseSize(cells.size());
            cell.setAsOf(asOf);
        });
    }

    static List<Observation> changed(List<Observation> cells, Consumer<Observation> change) {
        List<Observation> copies =
                cells.stream().map(cell -> Observation.newBuilder(cell).build()).toList();
        copies.forEach(change);
        return copies;
    }
}
