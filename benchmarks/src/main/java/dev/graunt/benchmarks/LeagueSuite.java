package dev.graunt.benchmarks;

import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.score.Contender;
import dev.graunt.engine.score.League;
import dev.graunt.engine.score.Scoring;
import dev.graunt.engine.score.Yardsticks;
import dev.graunt.engine.setting.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What blend with its peers costs against a gnm fit of m1, and how long the league of the {@link Populations} takes. */
public final class LeagueSuite implements Suite {
    @Override
    public String run(Bench bench) throws Exception {
        double gnm = bench.gnmM1Seconds();
        double blend =
                Objects.requireNonNull(bench.seconds(LeagueBenchmark.class).get("blend"));
        long start = System.nanoTime();
        List<Population> populations = Populations.all();
        List<Population> peers = Populations.peers();
        List<Contender> contenders = new ArrayList<>(Yardsticks.under(Settings.DEFAULTS));
        List.of("blend", "mp-2020", "cmi")
                .forEach(method ->
                        contenders.add(Contender.of(method, Settings.DEFAULTS.with(ScaleSettings.METHOD, method))));
        int scales = new League(contenders, League.DEFAULT_ORIGINS, Scoring.DEFAULT, Peers.of(peers))
                .run(populations, Workers.of(Runtime.getRuntime().availableProcessors()))
                .trials()
                .size();
        double league = (System.nanoTime() - start) / 1e9;
        return new MarkdownTable("work", "seconds", "in gnm fits of m1")
                .row(
                        "blend with its range and band, from " + peers.size() + " series of peers, warm",
                        blend,
                        blend / gnm)
                .row(
                        "the league of " + populations.size() + " series, " + scales + " scales, from the files, cold",
                        league,
                        league / gnm)
                .toString();
    }
}
