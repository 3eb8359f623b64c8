package dev.graunt.app.score;

import dev.graunt.app.cli.Converters;
import dev.graunt.app.cli.InputOptions;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.PeerOptions;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.app.cli.Variations;
import dev.graunt.app.cli.WorkOptions;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.RangeWidth;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.scale.SettingsInUse;
import dev.graunt.engine.score.Contender;
import dev.graunt.engine.score.League;
import dev.graunt.engine.score.Scoring;
import dev.graunt.engine.score.Yardsticks;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.counts.PopulationFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Scores methods against what happened. */
@Command(
        description = {
            "Score methods against what happened: make each one's scale as of past years, and compare the deaths that followed.",
            "The error is ln(actual / expected deaths), in five-year bands of age, on a base table of the five years to the origin."
                    + " A bias below 0 means that pensions were valued too low. Lee-Carter and each age's 15-year trend stand beside the methods."
                    + " Each file, or pair of files, is a population; a folder gives all of its own."
        },
        footer = {
            "",
            "Examples:",
            "  graunt score countries/",
            "  graunt score data/denmark.csv --origins 1995-2007/4 --methods blend,cmi,model:m7",
            "  graunt score countries/ --methods cmi --vary long-term-rate=1%%,1.5%%,2%%",
            "  graunt score countries/ --origins 2020-2023 --outcomes 2023-2024 \\",
            "      --vary overlay-years=none,2020-2022"
        })
public final class ScoreCommand implements Runnable {
    private static final List<String> DEFAULT_METHODS = List.of("blend", "mp-2020", "cmi");
    private static final int CASES_NAMED = 4;

    /** The band takes no part in a score, and a model's horizon must leave room for the option of that name. */
    private static final List<Setting<?>> SETTINGS = Stream.of(
                    ScaleSettings.ALL, WindowSettings.ALL, ModelSettings.FITTING, SettingsInUse.FORECASTING)
            .<Setting<?>>flatMap(List::stream)
            .filter(setting -> !List.of(
                            ScaleSettings.BAND_LEVEL,
                            ScaleSettings.BAND_REPLICATES,
                            ForecastSettings.PATHS,
                            ForecastSettings.HORIZON)
                    .contains(setting))
            .toList();

    @Mixin
    private InputOptions input;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "METHOD",
            description =
                    "The methods to score; a model is model:m7. Default: that of --method, else blend,mp-2020,cmi.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--origins",
            paramLabel = "YEARS",
            description =
                    "The last years of the data that the scales are made from: 1995,2005 or 2000-2010, or 1985-2013/4"
                            + " for every fourth, which is the default.")
    private @Nullable String origins;

    @Option(
            names = "--outcomes",
            paramLabel = "YEARS",
            converter = Converters.AnyYears.class,
            description =
                    "The years that are scored. Default: those to 2019, or all when an origin is 2019 or later. Excluded years never are.")
    private @Nullable YearSet outcomes;

    @Option(
            names = "--outcome-ages",
            paramLabel = "A-B",
            converter = Converters.Ages.class,
            description = "The ages that are scored, in bands of five. Default: 55-94.")
    private AgeRange outcomeAges = Scoring.DEFAULT_AGES;

    @Option(names = "--horizon", paramLabel = "N", description = "The most years ahead that are scored. Default: 20.")
    private int horizon = Scoring.DEFAULT_HORIZON;

    @Mixin
    private PeerOptions peers;

    @Mixin
    private Variations variations;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private WorkOptions work;

    @Mixin
    private SettingOptions options = new SettingOptions(SETTINGS);

    @Override
    public void run() {
        output.format();
        Workers workers = work.workers();
        Settings base = options.settings();
        List<Contender> methodsToScore = contenders(base);
        YearSet from = origins == null ? League.DEFAULT_ORIGINS : parseOrigins(origins);
        League league = new League(
                Stream.concat(methodsToScore.stream(), Yardsticks.under(base).stream())
                        .toList(),
                from,
                new Scoring(outcomeAges, scoredYears(from, base), horizon),
                peers.peersFor(methodsToScore.stream().map(Contender::settings).toList()));
        League.Results results = league.run(populations(), workers);
        List<String> skipped = results.skipped().entrySet().stream()
                .map(cause -> cases(cause.getValue()) + " left out, as " + cause.getKey())
                .toList();
        if (results.trials().isEmpty()) {
            throw new IllegalArgumentException("nothing can be scored from the origins " + from
                    + "; choose others with --origins. " + String.join(". ", skipped));
        }
        skipped.forEach(input::warn);
        results.notes().forEach(input::warn);
        ScoreReport report = new ScoreReport(league, results);
        output.print(report::text, report::json, report::table);
    }

    private List<Contender> contenders(Settings base) {
        List<String> names = methods.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .filter(name ->
                        !List.of(Yardsticks.LEE_CARTER, Yardsticks.TREND).contains(name))
                .distinct()
                .toList();
        if (variations.keys().contains(ScaleSettings.METHOD.key())) {
            throw new IllegalArgumentException("name the methods with --methods, and not with --vary");
        }
        if (methods.isEmpty()) {
            names = base.isNamed(ScaleSettings.METHOD) ? List.of(RangeWidth.nameOf(base)) : DEFAULT_METHODS;
        }
        List<Contender> contenders = new ArrayList<>();
        for (String name : names) {
            for (Variations.Variant variant : variations.over(MethodNames.over(base, name), SETTINGS)) {
                Scales.check(variant.settings());
                contenders.add(Contender.of((name + " " + variant.label()).strip(), variant.settings()));
            }
        }
        return contenders;
    }

    private IntPredicate scoredYears(YearSet from, Settings base) {
        YearSet excluded = base.get(WindowSettings.EXCLUDE_YEARS);
        YearSet named = outcomes;
        boolean late = from.years().stream().anyMatch(origin -> origin >= League.DEFAULT_LAST_OUTCOME);
        return year -> !excluded.contains(year)
                && (named != null ? named.contains(year) : late || year <= League.DEFAULT_LAST_OUTCOME);
    }

    private List<Population> populations() {
        List<Population> all =
                PopulationFiles.read(input.files(), input.options().withPopulation(null), input::warn);
        String wanted = input.population();
        List<Population> chosen = all.stream()
                .filter(one -> wanted == null || one.name().equalsIgnoreCase(wanted))
                .toList();
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException("the files have no population '" + wanted + "'; they have "
                    + all.stream().map(Population::name).distinct().collect(Collectors.joining(", ")));
        }
        return chosen;
    }

    private static YearSet parseOrigins(String text) {
        List<Integer> years = new ArrayList<>();
        for (String part : text.split("[,;]", -1)) {
            String[] stepped = part.strip().split("/", -1);
            if (stepped.length > 2 || (stepped.length == 2 && !stepped[1].matches("[1-9]\\d{0,2}"))) {
                throw new IllegalArgumentException(
                        "--origins: expected years such as 1995,2005 or 1985-2013/4, got '" + text + "'");
            }
            YearRange range = YearRange.parse(stepped[0]);
            int step = stepped.length == 2 ? Integer.parseInt(stepped[1]) : 1;
            IntStream.iterate(range.first(), range::contains, year -> year + step)
                    .forEach(years::add);
        }
        return new YearSet(years);
    }

    private static String cases(List<String> cases) {
        return cases.size() == 1
                ? cases.get(0) + " is"
                : cases.size() + " cases (" + String.join(", ", cases.subList(0, Math.min(CASES_NAMED, cases.size())))
                        + (cases.size() > CASES_NAMED ? " and more" : "") + ") are";
    }
}
