package dev.graunt.engine.score;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores methods, and scales that were published, on one series' own counts. */
public final class TrackRecord {
    /** The series' settings, where they are not those of a standard method. */
    public static final String OWN = "own";

    private static final List<ScaleMethod> STANDARD = List.of(ScaleMethod.BLEND, ScaleMethod.MP_2020, ScaleMethod.CMI);
    private static final int YEARS_APART = 3;
    private static final int MOST_ORIGINS = 10;

    /**
     * How the methods would have done.
     *
     * @param own the name under which the series' own settings are among the trials, if they are
     * @param trials every method has one for each origin
     * @param notes sentences on what was left out
     */
    public record Methods(String own, List<Trial> trials, List<String> notes) {}

    private final Population series;
    private final Settings settings;
    private final YearSet shocks;
    private final Scoring scoring;

    /** The years that the settings treat as shocks are neither origins nor outcomes. */
    public TrackRecord(Population series, Settings settings) {
        this.series = series;
        // Loads are set with hindsight, and the band is not scored.
        this.settings = settings.without(ShockSettings.LOADS)
                .without(ScaleSettings.BAND_LEVEL)
                .without(ScaleSettings.BAND_REPLICATES);
        YearSet treated = new Calibration(series.data(), settings).treatedYears();
        this.shocks = treated;
        this.scoring = new Scoring(Scoring.DEFAULT_AGES, year -> !treated.contains(year), Scoring.DEFAULT_HORIZON);
    }

    public YearSet shockYears() {
        return shocks;
    }

    /** A scale that was made from data to the origin under its own settings, against the years that followed. */
    public Trial score(Scale scale, int origin, Settings madeWith) {
        return scoring.score(scale.method(), series, origin, scale, ShockSettings.treatedYears(madeWith));
    }

    /**
     * The series' own settings beside the standard methods and the yardsticks, which take only its window and its
     * treatment of shocks. Own settings that give no scale, or take too long, are left out and spoil nothing else.
     *
     * @param allowances gives one for the standard methods, and another for the series' own settings
     */
    public Methods methods(Supplier<Allowance> allowances) {
        List<Contender> standard = standard();
        String own = standard.stream()
                .filter(contender -> contender.settings().equals(settings))
                .map(Contender::name)
                .findFirst()
                .orElse(OWN);
        YearSet origins = origins();
        if (origins.isEmpty()) {
            return new Methods(
                    own,
                    List.of(),
                    List.of("There is too little past to try the methods on: a scale needs "
                            + settings.get(WindowSettings.MIN_YEARS)
                            + " complete years (min-years) and an ordinary year after them, and the window is "
                            + series.data().years() + "."));
        }
        List<String> notes = new ArrayList<>();
        List<Trial> trials = run("The methods", standard, origins, allowances.get(), notes);
        if (!own.equals(OWN) || trials.isEmpty()) {
            return new Methods(own, trials, notes);
        }
        List<Trial> ownTrials = run(
                "The series' own settings",
                List.of(Contender.of(OWN, settings)),
                originsOf(trials),
                allowances.get(),
                notes);
        YearSet shared = originsOf(ownTrials.isEmpty() ? trials : ownTrials);
        return new Methods(
                own,
                Stream.concat(ownTrials.stream(), trials.stream().filter(trial -> shared.contains(trial.origin())))
                        .toList(),
                notes);
    }

    private List<Contender> standard() {
        Settings window = settings;
        for (Setting<?> setting : ScaleSettings.ALL) {
            window = ShockSettings.TREATMENTS.contains(setting) ? window : window.without(setting);
        }
        List<Contender> contenders = new ArrayList<>();
        for (ScaleMethod method : STANDARD) {
            contenders.add(Contender.of(method.label(), window.with(ScaleSettings.METHOD, method.label())));
        }
        contenders.addAll(Yardsticks.under(window));
        return contenders;
    }

    /** Every third year from the first with enough years, or fewer where that would be too many. */
    private YearSet origins() {
        YearRange years = series.data().years();
        int[] ordinary = IntStream.rangeClosed(years.first(), years.last())
                .filter(year -> !shocks.contains(year))
                .toArray();
        int[] possible = IntStream.of(ordinary)
                .limit(Math.max(0, ordinary.length - 1))
                .filter(year -> Calibration.asOf(year, series.data(), settings).isPresent())
                .toArray();
        int step = Math.max(YEARS_APART, (possible.length + MOST_ORIGINS - 1) / MOST_ORIGINS);
        return YearSet.of(IntStream.iterate(0, i -> i < possible.length, i -> i + step)
                .map(i -> possible[i])
                .toArray());
    }

    private List<Trial> run(
            String subject, List<Contender> contenders, YearSet origins, Allowance allowance, List<String> notes) {
        League league = new League(contenders, origins, scoring, null);
        try {
            League.Results results = allowance.run(() -> league.run(List.of(series), Workers.ONE));
            results.skipped()
                    .forEach((cause, cases) -> notes.add(subject + " could not be tried from "
                            + String.join(", ", cases).replace(series.id() + " ", "") + ": " + cause + "."));
            return results.trials();
        } catch (Allowance.Exceeded e) {
            notes.add(subject + " could not be tried: " + e.getMessage() + ".");
            return List.of();
        }
    }

    private static YearSet originsOf(List<Trial> trials) {
        return new YearSet(trials.stream().map(Trial::origin).toList());
    }
}
