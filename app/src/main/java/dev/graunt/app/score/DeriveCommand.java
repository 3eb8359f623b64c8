package dev.graunt.app.score;

import dev.graunt.app.cli.OutputFormat;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.WorkOptions;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.RangeWidth;
import dev.graunt.engine.score.Contender;
import dev.graunt.engine.score.League;
import dev.graunt.engine.score.ScaleScore;
import dev.graunt.engine.score.Scoring;
import dev.graunt.engine.score.Trial;
import dev.graunt.engine.score.WidthFit;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.counts.PopulationFiles;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.result.Decimals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Makes the two tables that come with the engine, in the form in which it keeps them. */
@Command(
        description = "Make the engine's built-in figures again from the populations that they came from.",
        footer = {
            "",
            "Examples:",
            "  graunt derive peers austria.csv belgium.csv ...",
            "  graunt derive ranges countries/ --methods blend"
        })
public final class DeriveCommand implements Runnable {
    private static final int[] HORIZONS = {1, 5, 10, 20};

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "peers|ranges",
            description =
                    "peers: their mean ln m by sex, year and age. ranges: each method's width from its past errors,"
                            + " with its coverage where a population had no part in setting it.")
    private String table = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE|DIR",
            description = "Each file, or pair of files, is a population.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "METHOD",
            description = "For ranges; a model is model:m7. Default: all.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--ungroup", description = "Spread groups of ages, such as 60-64, over single ages.")
    private boolean ungroup;

    @Mixin
    private OutputOptions output = new OutputOptions(OutputFormat.CSV);

    @Mixin
    private WorkOptions work;

    @Override
    public void run() {
        if (!List.of("peers", "ranges").contains(table)) {
            throw new IllegalArgumentException("expected peers or ranges, got '" + table + "'");
        }
        output.format();
        List<Population> populations = PopulationFiles.read(
                paths,
                ReadOptions.DEFAULTS.withUngroup(ungroup),
                warning -> spec.commandLine().getErr().println("warning: " + warning));
        output.print(String.join("\n", table.equals("peers") ? peers(populations) : ranges(populations)) + "\n");
    }

    private static List<String> peers(List<Population> populations) {
        int last = populations.stream()
                .mapToInt(one -> one.data().years().last())
                .max()
                .orElseThrow();
        List<String> lines = new ArrayList<>(List.of(
                "# peer,NAME,LAST YEAR,YEARS OF SHOCK",
                "# SEX,YEAR, then the peers' mean ln m in each five-year band of ages"));
        lines.addAll(Peers.of(populations).upTo(last).lines());
        return lines;
    }

    private List<String> ranges(List<Population> populations) {
        List<String> lines = new ArrayList<>(
                List.of(
                        "# METHOD,start,perYear,ofVolatility",
                        "# Under each: its scales, its error, and its coverage at 1, 5, 10 and 20 years with each population held out."));

        for (String name : methods.isEmpty() ? MethodNames.all() : methods) {
            Contender method = Contender.of(name, MethodNames.over(Settings.DEFAULTS, name));
            League league = new League(List.of(method), League.DEFAULT_ORIGINS, Scoring.DEFAULT, null);
            List<Trial> trials = league.run(populations, work.workers()).trials();
            WidthFit fit = new WidthFit(league, method, populations, trials);
            List<Trial> heldOut = fit.heldOut();
            lines.add(fit.width().line(RangeWidth.nameOf(method.settings())));
            lines.add("#   " + trials.size() + "; "
                    + Decimals.percent(ScaleScore.of(trials).rmse(), 1) + "; "
                    + IntStream.of(HORIZONS)
                            .mapToObj(horizon -> Decimals.percent(
                                    ScaleScore.at(horizon, heldOut).coverage(), 0))
                            .collect(Collectors.joining(" ")));
        }
        return lines;
    }
}
