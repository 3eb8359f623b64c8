package dev.graunt.app.scale;

import dev.graunt.app.cli.Converters;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Loading;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.setting.Loads;
import dev.graunt.engine.valuation.BaseTable;
import dev.graunt.engine.valuation.GenerationalTable;
import dev.graunt.engine.valuation.LifeAnnuity;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.formats.scale.BaseFile;
import dev.graunt.formats.scale.RateTables;
import dev.graunt.formats.scale.Sign;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Applies a scale to a base table. */
@Command(
        description = {
            "Project a base table with a scale: rates, annuity factors and life expectancies by age.",
            "Tables and scales are read from XTbML, CSV, xlsx and Graunt's JSON."
        },
        footer = {
            "",
            "Examples:",
            "  graunt value --base pri.xml --base-year 2012 --scale mp-2020.xml --year 2025",
            "  graunt value --base pri.xml --base-year 2012 --scale mp-2020.xml --year 2025 \\",
            "      --loads 2020:15%%,2021:10%%,2022:2%%",
            "  graunt value --base pri.xml --base-year 2012 --scale ours.csv --year 2025 \\",
            "      --against mp-2020.xml --timing advance --payments-per-year 12"
        })
public final class ValueCommand implements Runnable {
    @Option(
            names = "--base",
            required = true,
            paramLabel = "TABLE",
            description = "The base table of probabilities of death.")
    private Path base = Path.of("");

    @Option(
            names = "--base-year",
            required = true,
            paramLabel = "YEAR",
            description = "The year that the base table stands for.")
    private int baseYear;

    @Option(names = "--scale", required = true, paramLabel = "SCALE", description = "The improvement scale.")
    private Path scale = Path.of("");

    @Option(
            names = "--year",
            required = true,
            paramLabel = "YEAR",
            description = "The year at whose start lives are valued.")
    private int year;

    @Option(
            names = "--against",
            paramLabel = "SCALE",
            description = "A second scale. Differences are the first less this one.")
    private @Nullable Path against;

    @Option(
            names = {"--ages", "--age"},
            paramLabel = "A-B",
            converter = Converters.Ages.class,
            description = "The ages to value. Default: all of the base table's, of which the text shows every fifth.")
    private @Nullable AgeRange ages;

    @Mixin
    private AnnuityOptions payments;

    @Option(
            names = "--loads",
            paramLabel = "LOADS",
            converter = LoadsByYear.class,
            description = "Loads on the mortality of --scale, such as 2020:15%%,2021:10%%,2022:0. Each stays until the"
                    + " next, and the last for ever. The scale of --against stays as it is.")
    private Loads loads = Loads.parse("none");

    @Option(
            names = "--rates-to",
            paramLabel = "YEAR",
            description = "Print the generational rates at each age from --year to this year, instead of values.")
    private @Nullable Integer ratesTo;

    @Option(
            names = "--sex",
            paramLabel = "SEX",
            converter = Converters.Sexes.class,
            completionCandidates = Converters.Sexes.class,
            description = "Take the tables of this sex.")
    private @Nullable Sex sex;

    @Option(
            names = "--base-table",
            paramLabel = "NAME",
            description = "In a file with several tables: words of the one's name, or its number.")
    private @Nullable String baseTable;

    @Option(names = "--scale-table", paramLabel = "NAME", description = "The same for --scale.")
    private @Nullable String scaleTable;

    @Option(names = "--against-table", paramLabel = "NAME", description = "The same for --against.")
    private @Nullable String againstTable;

    @Option(
            names = "--scale-sign",
            paramLabel = "SIGN",
            converter = Signs.class,
            description = "How --scale writes a fall in mortality: positive or negative. Default: positive, and a scale"
                    + " that is mostly negative is refused.")
    private @Nullable Sign scaleSign;

    @Option(
            names = "--against-sign",
            paramLabel = "SIGN",
            converter = Signs.class,
            description = "The same for --against.")
    private @Nullable Sign againstSign;

    @Mixin
    private OutputOptions output;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        AnnuityOptions.checkYear("--year", year);
        output.format();
        if (against == null) {
            warnIfGiven("there is no --against", "--against-table", "--against-sign");
        }
        if (ratesTo != null) {
            warnIfGiven(
                    "--rates-to prints no annuity",
                    "--interest",
                    "--timing",
                    "--payments-per-year",
                    "--from-age",
                    "--term");
        }
        LifeAnnuity annuity = payments.annuity();
        RateTables files = new RateTables(sex, this::warn);
        BaseFile stated = files.baseFile(base, baseTable);
        BaseTable table = stated.table();
        ValuationSources.Source applied = source(files, scale, scaleTable, scaleSign, "--scale-sign");
        GenerationalTable first = new GenerationalTable(table, baseYear, loaded(applied.scale()));
        ValuationSources.Source compared =
                against == null ? null : source(files, against, againstTable, againstSign, "--against-sign");
        GenerationalTable second = compared == null ? null : new GenerationalTable(table, baseYear, compared.scale());
        ValuationSources sources = new ValuationSources(applied, loads, compared, files.sexMismatches());
        sources.scaleWarnings().forEach(this::warn);
        AgeRange valued = valuedAges(table.name(), stated.ages());
        Set<String> extensions = new LinkedHashSet<>(first.extensions(valued.first()));
        if (second != null) {
            extensions.addAll(second.extensions(valued.first()));
        }
        if (ratesTo != null) {
            printRates(first, valued, ratesTo, sources);
        } else {
            ValuationReport report = new ValuationReport(first, second, valued, year, annuity);
            output.print(
                    () -> report.text(ages == null, sources),
                    () -> report.json(sources, List.copyOf(extensions)),
                    () -> sources.marked(report.csv()));
        }
        extensions.forEach(this::warn);
    }

    private Scale loaded(Scale plain) {
        if (loads.isEmpty()) {
            return plain;
        }
        // A scale by age alone has one column, in the earliest year, and loads must lie near a scale's own years.
        Scale dated = plain.years().last() > Cell.FIRST_YEAR
                ? plain
                : new Scale(
                        plain.method(), Surface.of(plain.ages(), new YearRange(Cell.FIRST_YEAR, year), plain::rate));
        Scale loaded = Loading.apply(dated, loads);
        loaded.notes().stream().skip(dated.notes().size()).forEach(this::warn);
        if (loads.of(baseYear) != 0) {
            warn("the base table of " + baseYear + " is taken to hold that year's load of "
                    + Decimals.percent(loads.of(baseYear), 1) + " already, so only changes from it count");
        }
        if (plain.trend() != null) {
            warn("the scale has an overlay, and the loads come on top of it");
        }
        return loaded;
    }

    private static ValuationSources.Source source(
            RateTables files, Path file, @Nullable String choice, @Nullable Sign sign, String signOption) {
        try {
            return new ValuationSources.Source(file, files.scaleFile(file, choice, sign));
        } catch (IllegalArgumentException e) {
            if (e.getCause() instanceof Sign.Unstated) {
                throw new IllegalArgumentException(
                        e.getMessage() + ". If this one does, add " + signOption + " negative; if it means a rise, "
                                + signOption + " positive",
                        e);
            }
            throw e;
        }
    }

    private AgeRange valuedAges(String table, AgeRange covered) {
        AgeRange asked = ages == null ? covered : ages;
        AgeRange valued = asked.intersect(covered)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the table " + table + " covers ages " + covered + ", and none of " + asked));
        if (!valued.equals(asked)) {
            warn("ages " + asked + " were asked for, but the table " + table + " has " + valued + " of them");
        }
        return valued;
    }

    private void printRates(GenerationalTable table, AgeRange valued, int lastYear, ValuationSources sources) {
        if (against != null) {
            throw new IllegalArgumentException("--rates-to prints the rates under one scale; leave out --against");
        }
        if (lastYear < year || lastYear > Cell.LAST_YEAR) {
            throw new IllegalArgumentException(
                    "--rates-to must be within " + year + "-" + Cell.LAST_YEAR + ", got " + lastYear);
        }
        Surface rates = Surface.of(valued, new YearRange(year, lastYear), table::q);
        ResultTable rows = ResultTable.of(rates).decimals(6);
        output.print(
                () -> sources.warningLines() + rows.text(),
                () -> sources.addTo(Json.of(rates)),
                () -> sources.marked(rows));
    }

    private void warnIfGiven(String whyIdle, String... names) {
        Stream.of(names)
                .filter(spec.commandLine().getParseResult()::hasMatchedOption)
                .forEach(name -> warn(name + " changes nothing, as " + whyIdle));
    }

    private void warn(String sentence) {
        spec.commandLine().getErr().println("warning: " + sentence);
    }

    static final class Signs extends Converters.Parsed<Sign> {
        Signs() {
            super(text -> Labelled.parse(Sign.class, text));
        }
    }

    static final class LoadsByYear extends Converters.Parsed<Loads> {
        LoadsByYear() {
            super(Loads::parse);
        }
    }
}
