package dev.graunt.app.sensitivity;

import dev.graunt.app.cli.Converters;
import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.PeerOptions;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.app.cli.Variations;
import dev.graunt.app.cli.Variations.Variant;
import dev.graunt.app.cli.WorkOptions;
import dev.graunt.app.scale.AnnuityOptions;
import dev.graunt.app.scale.ScaleOptions;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.SettingsInUse;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.valuation.LifeAnnuity;
import dev.graunt.formats.counts.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Values several methods and settings side by side. */
@Command(
        description = {
            "Compare methods and settings side by side: improvement, life expectancy and annuity at chosen ages, for both sexes.",
            "The options of graunt scale give the base, and --vary the variants; without it they are blend, mp-2020 and cmi."
                    + " All are valued on one base table for each sex, by default from the last five years in a row that"
                    + " are no shock and that no variant treats as one."
        },
        footer = {
            "",
            "Examples:",
            "  graunt sensitivity data/denmark.csv",
            "  graunt sensitivity data/denmark.csv --vary method=blend,cmi \\",
            "      --vary long-term-rate=1%%,1.5%% --at 55,65 --interest 3%%",
            "  graunt sensitivity usa.csv --method blend --overlay-years 2020-2022 \\",
            "      --vary overlay-half-life=0,2 --base-year 2012 \\",
            "      --base-male pri-male.xml --base-female pri-female.xml"
        })
public final class SensitivityCommand implements Runnable {
    private static final List<String> DEFAULT_METHODS = List.of("blend", "mp-2020", "cmi");
    private static final List<Integer> DEFAULT_AGES = List.of(65, 75, 85);

    /** Only central scales are compared, so the settings of the band are not among them. */
    private static final List<Setting<?>> VARIABLE = Stream.of(
                    ScaleSettings.ALL, WindowSettings.ALL, ModelSettings.FITTING, SettingsInUse.FORECASTING)
            .<Setting<?>>flatMap(List::stream)
            .filter(setting -> !List.of(ScaleSettings.BAND_LEVEL, ScaleSettings.BAND_REPLICATES, ForecastSettings.PATHS)
                    .contains(setting))
            .toList();

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Mixin
    private Variations variations;

    @Option(
            names = "--at",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "AGES",
            converter = Converters.Ages.class,
            description = "The ages to value, such as 55,65 or 60-70; --ages are those that scales are made from."
                    + " Default: 65,75,85.")
    private List<AgeRange> at = new ArrayList<>();

    @Option(
            names = "--valuation-year",
            paramLabel = "YEAR",
            description = "The year at whose start lives are valued. Default: the year after the window.")
    private @Nullable Integer year;

    @Mixin
    private AnnuityOptions payments;

    @Mixin
    private BaseOptions baseTables;

    @Mixin
    private PeerOptions peers;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private WorkOptions work;

    @Mixin
    private SettingOptions options = ScaleOptions.mixin();

    private final List<String> warnings = new ArrayList<>();

    @Override
    public void run() {
        output.format();
        if (year != null) {
            AnnuityOptions.checkYear("--valuation-year", year);
        } else if (spec.commandLine().getParseResult().hasMatchedOption("--year")) {
            warnings.add("--year is that of a file that states none; lives are valued in --valuation-year");
        }
        LifeAnnuity annuity = payments.annuity();
        Workers workers = work.workers();
        Settings settings = data.settings(ScaleOptions.named(options, data, spec));
        options.warnIfGiven(
                "only central scales are compared",
                ScaleSettings.BAND_LEVEL.key(),
                ScaleSettings.BAND_REPLICATES.key());
        List<Variant> variants = variants(settings);
        List<Series> series = series();
        Map<Sex, Base> given = baseTables.read(series.stream().map(Series::sex).toList(), warnings::add);
        Peers others = peers.peersFor(variants.stream().map(Variant::settings).toList());
        List<List<Attempt>> attempts = series.stream()
                .map(one -> attempts(one, variants, others, workers))
                .toList();
        int valued = year != null ? year : yearAfterWindows(attempts);
        List<Comparison> comparisons = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
            Series one = series.get(i);
            List<Attempt.Made> made = made(attempts.get(i));
            Base base = given.containsKey(one.sex()) || made.isEmpty()
                    ? given.get(one.sex())
                    : Base.observed(one.data(), made);
            comparisons.add(Comparison.of(one.sex(), base, attempts.get(i), ages(one.sex(), base), valued, annuity));
        }
        print(new SensitivityReport(
                data.input().populationOf(series.get(0)),
                settings,
                valued,
                annuity,
                comparisons,
                warnings.stream().distinct().toList()));
    }

    private void print(SensitivityReport report) {
        if (report.comparisons().stream()
                .flatMap(comparison -> comparison.results().stream())
                .allMatch(result -> result.failure() != null)) {
            throw new IllegalArgumentException("nothing can be valued. " + String.join(". ", report.failures()));
        }
        Stream.of(report.warnings(), report.failures(), report.remarks(Comparison.Result::warnings))
                .flatMap(List::stream)
                .forEach(data.input()::warn);
        output.print(report::text, report::json, report::csv);
    }

    /** The base first. A variant with the base's settings takes its place, so that no row comes twice. */
    private List<Variant> variants(Settings base) {
        List<Variant> variants = new ArrayList<>(
                variations.keys().isEmpty()
                        ? DEFAULT_METHODS.stream()
                                .map(method -> new Variant(
                                        Map.of(ScaleSettings.METHOD.key(), method),
                                        base.with(ScaleSettings.METHOD, method)))
                                .toList()
                        : variations.over(base, VARIABLE));
        int same = variants.stream().map(Variant::settings).toList().indexOf(base);
        variants.add(0, same < 0 ? new Variant(Map.of(), base) : variants.remove(same));
        return variants;
    }

    /** Those of one population. The total is left out where the files have the sexes apart, unless it is asked for. */
    private List<Series> series() {
        List<Series> all = data.input().read().series();
        if (all.stream().map(Series::population).distinct().count() > 1) {
            // It refuses them, and lists the populations.
            return List.of(data.input().single());
        }
        return all.size() == 1 || !data.input().sexes().isEmpty()
                ? all
                : all.stream().filter(one -> one.sex() != Sex.TOTAL).toList();
    }

    private List<Attempt> attempts(Series series, List<Variant> variants, @Nullable Peers others, Workers workers) {
        MortalityData cells = series.data();
        Attempt[] attempts = new Attempt[variants.size()];
        try (Workers.Stage stage =
                workers.listener().start("Scales, " + series.sex().label(), attempts.length)) {
            workers.forEach(attempts.length, () -> i -> {
                attempts[i] = Attempt.of(variants.get(i), cells, series.sex(), data.years(), others);
                stage.step(1);
            });
        }
        made(List.of(attempts)).stream().findFirst().ifPresent(first -> warnOfCuts(cells, first));
        return List.of(attempts);
    }

    private void warnOfCuts(MortalityData series, Attempt.Made first) {
        MortalityData used = first.calibration().scaleData();
        YearRange years = data.years();
        if (years != null && !years.equals(used.years())) {
            warnings.add("years " + years + " were asked for, but the data have " + used.years() + " of them");
        }
        if (years == null && series.years().last() > used.years().last()) {
            warnings.add("the years after " + used.years().last()
                    + " are incomplete, and are left out; --years takes them all the same");
        }
        Settings settings = first.variant().settings();
        AgeRange ages = settings.get(WindowSettings.SCALE_AGES);
        if (settings.isNamed(WindowSettings.SCALE_AGES) && !ages.equals(used.ages())) {
            warnings.add("ages " + ages + " were asked for, but the data have single ages " + used.ages() + " of them");
        }
    }

    /** Any year serves when there is no scale to value. */
    private static int yearAfterWindows(List<List<Attempt>> attempts) {
        return attempts.stream()
                        .flatMap(ofSex -> made(ofSex).stream().limit(1))
                        .mapToInt(first -> first.calibration().window().years().last())
                        .max()
                        .orElse(0)
                + 1;
    }

    private List<Integer> ages(Sex sex, @Nullable Base base) {
        List<Integer> asked = at.isEmpty()
                ? DEFAULT_AGES
                : at.stream()
                        .flatMapToInt(ages -> IntStream.rangeClosed(ages.first(), ages.last()))
                        .distinct()
                        .sorted()
                        .boxed()
                        .toList();
        if (base == null) {
            return asked;
        }
        AgeRange covered = base.ages();
        List<Integer> valued = asked.stream().filter(covered::contains).toList();
        String table = "the base table for the sex " + sex.label() + " covers ages " + covered;
        if (valued.isEmpty()) {
            throw new IllegalArgumentException(table + "; choose among them with --at");
        }
        if (valued.size() < asked.size()) {
            warnings.add(table + ", so other ages are left out");
        }
        return valued;
    }

    private static List<Attempt.Made> made(List<Attempt> attempts) {
        return attempts.stream()
                .filter(Attempt.Made.class::isInstance)
                .map(Attempt.Made.class::cast)
                .toList();
    }
}
