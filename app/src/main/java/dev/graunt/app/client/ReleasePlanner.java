package dev.graunt.app.client;

import dev.graunt.app.cli.Converters;
import dev.graunt.app.cli.InputOptions;
import dev.graunt.client.Release;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.formats.counts.Series;
import dev.graunt.records.InputRecords;
import dev.graunt.schemas.SeriesId;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that turn files into a release. The whole of it is checked here, before anything is sent. */
final class ReleasePlanner {
    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--years",
            paramLabel = "A-B",
            converter = Converters.Years.class,
            description = "Send only these years.")
    private @Nullable YearRange years;

    @Option(
            names = "--ages",
            paramLabel = "A-B",
            converter = Converters.Ages.class,
            description = "Send only these ages.")
    private @Nullable AgeRange ages;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "When the figures were issued: 2024-05-31, or 2024-05-31T14:00Z. Stored figures of a later"
                    + " date stand. Default: the date that the file states, else now.")
    private @Nullable String asOf;

    /** @param dateSource where the release's date comes from, in words */
    record Plan(Release release, String dateSource) {}

    Plan plan(Instant now) {
        Instant given = asOf == null ? null : parseDate(asOf);
        List<Series> chosen = withoutUnaskedTotals(input.read().series());
        Map<SeriesId, List<Cell>> cells = new LinkedHashMap<>();
        List<SeriesId> empty = new ArrayList<>();
        for (Series series : chosen) {
            SeriesId id = id(series);
            List<Cell> selected = select(id, series.cells());
            if (selected.isEmpty()) {
                empty.add(id);
            } else {
                cells.put(id, selected);
            }
        }
        List<Cell> all =
                chosen.stream().flatMap(series -> series.cells().stream()).toList();
        if (cells.isEmpty()) {
            throw new IllegalArgumentException("there is no cell with a count to send; the files cover the years "
                    + span(all, Cell::year) + " and the ages " + span(all, Cell::age));
        }
        empty.forEach(id -> input.warn(id + " has no cell with a count to send."));
        if (years != null) {
            warnOfShortfall("--years", years.first(), years.last(), all, Cell::year);
        }
        if (ages != null) {
            warnOfShortfall("--ages", ages.first(), ages.last(), all, Cell::age);
        }
        Optional<Instant> stated = chosen.stream()
                .map(Series::releaseDate)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .map(ReleasePlanner::startOf);
        Release release = Release.of(cells, given != null ? given : stated.orElse(now));
        cells.keySet().forEach(id -> release.observations(id).forEach(cell -> InputRecords.check(cell, now)));
        return new Plan(release, given != null ? "--as-of" : stated.isPresent() ? "the file's date" : "the clock");
    }

    /** Totals go when --sex names them, or where a population has nothing else. */
    private List<Series> withoutUnaskedTotals(List<Series> all) {
        Set<String> bySex = all.stream()
                .filter(series -> series.sex() != Sex.TOTAL)
                .map(series -> String.valueOf(series.population()))
                .collect(Collectors.toSet());
        return all.stream()
                .filter(series -> series.sex() != Sex.TOTAL
                        || input.sexes().contains(Sex.TOTAL)
                        || !bySex.contains(String.valueOf(series.population())))
                .toList();
    }

    private SeriesId id(Series series) {
        String population = series.population() != null ? series.population() : input.population();
        if (population == null) {
            throw new IllegalArgumentException("the files have no population column; name one with --population");
        }
        return new SeriesId(population, dev.graunt.Sex.valueOf(series.sex().name()));
    }

    private List<Cell> select(SeriesId id, List<Cell> cells) {
        List<Cell> asked = cells.stream()
                .filter(cell ->
                        (years == null || years.contains(cell.year())) && (ages == null || ages.contains(cell.age())))
                .toList();
        List<Cell> counted = asked.stream()
                .filter(cell -> !Double.isNaN(cell.deaths()) || !Double.isNaN(cell.exposure()))
                .toList();
        if (counted.size() < asked.size()) {
            input.warn(id + ": leaving out " + Wording.cells(asked.size() - counted.size())
                    + " with neither count; what is stored there stands.");
        }
        return counted;
    }

    private void warnOfShortfall(String option, int first, int last, List<Cell> cells, ToIntFunction<Cell> axis) {
        IntSummaryStatistics ends = cells.stream().mapToInt(axis).summaryStatistics();
        if (first < ends.getMin() || last > ends.getMax()) {
            input.warn(option + " asks for " + first + "-" + last + ", and the files cover " + span(cells, axis) + ".");
        }
    }

    static String span(List<Cell> cells, ToIntFunction<Cell> axis) {
        IntSummaryStatistics ends = cells.stream().mapToInt(axis).summaryStatistics();
        return ends.getMin() + (ends.getMin() == ends.getMax() ? "" : "-" + ends.getMax());
    }

    private static Instant parseDate(String text) {
        try {
            if (text.matches("\\d{4}-.*")) {
                return text.contains("T") ? OffsetDateTime.parse(text).toInstant() : startOf(LocalDate.parse(text));
            }
        } catch (DateTimeParseException e) {
            // One message serves every way of getting it wrong.
        }
        throw new IllegalArgumentException(
                "--as-of is a date such as 2024-05-31, or a time with its zone such as 2024-05-31T14:00Z, got '" + text
                        + "'");
    }

    private static Instant startOf(LocalDate date) {
        return date.atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
