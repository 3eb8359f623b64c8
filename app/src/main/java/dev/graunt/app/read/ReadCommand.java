package dev.graunt.app.read;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.cli.Converters;
import dev.graunt.app.cli.InputOptions;
import dev.graunt.app.cli.OutputFormat;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.Reading;
import dev.graunt.formats.counts.Series;
import dev.graunt.formats.result.Csv;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints the cells of some files as tidy CSV, and on standard error how they were read. */
@Command(
        description = "Print the deaths and exposures in files as tidy CSV, and say how they were read.",
        footer = {
            "",
            "Examples:",
            "  graunt read data/denmark.csv --sex male --ages 65 --format table",
            "  graunt read Deaths_1x1.txt Exposures_1x1.txt -o tidy.csv",
            "  graunt read book.xlsx --columns deaths=Claims,exposure=Lives"
        })
public final class ReadCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Option(names = "--ages", paramLabel = "A-B", converter = Converters.Ages.class, description = "The ages to print.")
    private @Nullable AgeRange ages;

    @Option(
            names = "--years",
            paramLabel = "A-B",
            converter = Converters.Years.class,
            description = "The years to print.")
    private @Nullable YearRange years;

    @Option(
            names = "--exclude-years",
            paramLabel = "YEARS",
            converter = Converters.AnyYears.class,
            description = "Years to leave out, such as 2020-2021.")
    private YearSet excluded = YearSet.NONE;

    @SuppressWarnings("UnusedVariable") // Scripts pass every command on files the same options.
    @Option(names = "--seed", hidden = true)
    private long seed;

    @Option(
            names = "--as-given",
            description = "Print each value as its file gives it, with its measure, and convert nothing.")
    private boolean asGiven;

    @Mixin
    private OutputOptions output = new OutputOptions(OutputFormat.CSV, OutputFormat.TABLE, OutputFormat.JSON);

    @Override
    public void run() {
        OutputFormat format = output.format();
        if (asGiven) {
            printAsGiven(format);
            return;
        }
        Reading reading = input.read();
        reading.account().forEach(spec.commandLine().getErr()::println);
        List<Series> series = reading.series();
        checkRanges(series);
        boolean several = series.stream().map(Series::population).distinct().count() > 1;
        List<String> header = List.of("population", "sex", "year", "age", "deaths", "exposure")
                .subList(several ? 0 : 1, 6);
        switch (format) {
            case JSON -> output.print(Json.text(json(series)));
            case TABLE -> {
                ResultTable table = new ResultTable(header).decimals(2);
                rows(series, several, table::row);
                output.print(table.text());
            }
            default ->
                output.stream((PrintWriter out) -> {
                    Csv.row(out, header.toArray());
                    rows(series, several, row -> Csv.row(out, row));
                });
        }
    }

    private void printAsGiven(OutputFormat format) {
        if (format != OutputFormat.CSV || ages != null || years != null || !excluded.isEmpty()) {
            throw new IllegalArgumentException(
                    "--as-given prints all ages and years as CSV; narrow it with --where, as in --where Age=65");
        }
        output.stream(out -> {
            Csv.row(out, "population", "sex", "year", "age", "measure", "value");
            CountsReader.readAsGiven(
                            input.files(),
                            input.options(),
                            given -> Csv.row(
                                    out,
                                    given.population(),
                                    given.sex() == null ? null : given.sex().label(),
                                    given.year(),
                                    given.age(),
                                    given.measure(),
                                    given.value()))
                    .forEach(spec.commandLine().getErr()::println);
        });
    }

    private void checkRanges(List<Series> series) {
        IntSummaryStatistics ageEnds = new IntSummaryStatistics();
        IntSummaryStatistics yearEnds = new IntSummaryStatistics();
        series.forEach(one -> cells(one).forEach(cell -> {
            ageEnds.accept(cell.age());
            yearEnds.accept(cell.year());
        }));
        if (ageEnds.getCount() == 0) {
            throw new IllegalArgumentException("the files have no cell at the ages and years asked for");
        }
        AgeRange foundAges = new AgeRange(ageEnds.getMin(), ageEnds.getMax());
        if (ages != null && !ages.equals(foundAges)) {
            input.warn("ages " + ages + " were asked for, but the data have " + foundAges + " of them");
        }
        YearRange foundYears = new YearRange(yearEnds.getMin(), yearEnds.getMax());
        if (years != null && !years.equals(foundYears) && excluded.isEmpty()) {
            input.warn("years " + years + " were asked for, but the data have " + foundYears + " of them");
        }
    }

    private Stream<Cell> cells(Series series) {
        return series.cells().stream()
                .filter(cell -> (ages == null || ages.contains(cell.age()))
                        && (years == null || years.contains(cell.year()))
                        && !excluded.contains(cell.year()));
    }

    private void rows(List<Series> all, boolean withPopulation, Consumer<@Nullable Object[]> sink) {
        for (Series series : all) {
            String sex = series.sex().label();
            cells(series).forEach(cell -> {
                Object age = cell.openAge() ? cell.age() + "+" : cell.age();
                @Nullable Object[] row = {series.population(), sex, cell.year(), age, cell.deaths(), cell.exposure()};
                sink.accept(withPopulation ? row : Arrays.copyOfRange(row, 1, row.length));
            });
        }
    }

    private ArrayNode json(List<Series> all) {
        ArrayNode list = Json.array();
        for (Series series : all) {
            cells(series).forEach(cell -> {
                ObjectNode row = list.addObject();
                if (series.population() != null) {
                    row.put("population", series.population());
                }
                row.put("sex", series.sex().label())
                        .put("year", cell.year())
                        .put("age", cell.age())
                        .put("openAge", cell.openAge())
                        .put("deaths", cell.deaths())
                        .put("exposure", cell.exposure());
                if (cell.ungrouped()) {
                    row.put("ungrouped", true);
                }
            });
        }
        return list;
    }
}
