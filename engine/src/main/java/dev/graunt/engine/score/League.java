package dev.graunt.engine.score;

import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes each contender's scale for each population as it stood at each origin, and scores it. Neither the scale nor its
 * peers see anything after the origin.
 *
 * @param peers null for the built-in figures
 */
public record League(
        List<Contender> contenders,
        YearSet origins,
        Scoring scoring,
        @Nullable Peers peers) {
    public static final YearSet DEFAULT_ORIGINS = YearSet.of(
            IntStream.iterate(1985, year -> year <= 2013, year -> year + 4).toArray());

    /** The last year before the pandemic. */
    public static final int DEFAULT_LAST_OUTCOME = 2019;

    /**
     * What a league found. A case is one population and sex at one origin.
     *
     * @param trials by population, origin and contender. All contenders have the same cases.
     * @param skipped for each cause, the cases that it left out
     * @param notes what was done about peers that fall short, at the last origin
     */
    public record Results(List<Trial> trials, Map<String, List<String>> skipped, List<String> notes) {
        public List<Trial> of(String method) {
            return trials.stream()
                    .filter(trial -> trial.method().equals(method))
                    .toList();
        }
    }

    private record Case(List<Trial> trials, @Nullable String skippedFor) {}

    /** A case in which any contender gives no scale is left out for all, or the others would be scored on more. */
    public Results run(List<Population> populations, Workers workers) {
        List<Integer> years = origins.years();
        Case[] cases = new Case[populations.size() * years.size()];
        try (Workers.Stage stage = workers.listener().start("Scoring", cases.length)) {
            workers.forEach(cases.length, () -> i -> {
                cases[i] = run(populations.get(i / years.size()), years.get(i % years.size()));
                stage.step(1);
            });
        }
        List<Trial> trials = new ArrayList<>();
        Map<String, List<String>> skipped = new LinkedHashMap<>();
        for (int i = 0; i < cases.length; i++) {
            trials.addAll(cases[i].trials());
            String cause = cases[i].skippedFor();
            if (cause != null) {
                skipped.computeIfAbsent(cause, any -> new ArrayList<>())
                        .add(populations.get(i / years.size()).id() + " " + years.get(i % years.size()));
            }
        }
        OptionalInt last = trials.stream().mapToInt(Trial::origin).max();
        return new Results(
                trials,
                skipped,
                peers == null || last.isEmpty()
                        ? List.of()
                        : peers.upTo(last.getAsInt()).notes());
    }

    /** The window that a refresh would have had at the origin; empty unless that year is complete and it has enough. */
    public Optional<Calibration> window(Population population, int origin, Settings settings) {
        return Calibration.asOf(origin, population.data(), settings)
                .map(window -> window.forSex(population.sex()).withPeers(peers));
    }

    private Case run(Population population, int origin) {
        List<Trial> trials = new ArrayList<>();
        for (Contender contender : contenders) {
            try {
                Optional<Calibration> window = window(population, origin, contender.settings());
                if (window.isEmpty()) {
                    return new Case(
                            List.of(),
                            "the origin is no complete year with "
                                    + contender.settings().get(WindowSettings.MIN_YEARS)
                                    + " years up to it (min-years)");
                }
                Trial trial = scoring.score(
                        contender.name(),
                        population,
                        origin,
                        contender.scale().apply(window.get()),
                        window.get().treatedYears());
                if (trial.outcomes().isEmpty()) {
                    return new Case(List.of(), "no outcome at ages " + scoring.ages() + " follows the origin");
                }
                trials.add(trial);
            } catch (IllegalArgumentException noScale) {
                return new Case(List.of(), contender.name() + " gives no scale: " + noScale.getMessage());
            }
        }
        return new Case(trials, null);
    }
}
