package dev.graunt.monitoring.track;

import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.score.ScaleScore;
import dev.graunt.engine.score.Scoring;
import dev.graunt.engine.score.TrackRecord;
import dev.graunt.engine.score.Trial;
import dev.graunt.monitoring.view.Catalogue;
import dev.graunt.monitoring.view.RefreshSummary;
import dev.graunt.monitoring.view.ScaleRecords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A track record as the API gives it. The OpenAPI document describes its fields.
 *
 * @param refresh the one whose counts were used; null, like the years of its window, when no refresh has counts
 */
public record SeriesRecord(
        @Nullable Integer refresh,
        @Nullable Integer firstYear,
        @Nullable Integer lastYear,
        List<Integer> shockYears,
        List<Integer> origins,
        List<Method> methods,
        List<Published> scales,
        List<String> notes) {
    static final SeriesRecord WITHOUT_COUNTS = new SeriesRecord(
            null,
            null,
            null,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of("No refresh of this series holds its deaths and exposures yet."
                    + " The track record comes with the next refresh that makes a scale."));

    /** How a method would have done; {@code own} marks the series' own settings. */
    public record Method(
            String method, boolean own, ScaleScore score, List<Horizon> byHorizon, List<Origin> byOrigin) {}

    /** The outcomes so many years after their origins. */
    public record Horizon(int horizon, ScaleScore score) {}

    /** The outcomes of the scale from data to one year. */
    public record Origin(int origin, ScaleScore score) {}

    /** How a published scale did. */
    public record Published(int refresh, int lastYear, String method, RefreshStatus status, ScaleScore score) {}

    /** Works it out on the caller's thread, within a {@link Budget}. */
    public static SeriesRecord of(Sources sources, Catalogue catalogue) {
        RefreshSummary counted = sources.counted();
        Refresh refresh = catalogue.refresh(counted);
        TrackRecord track =
                new TrackRecord(ScaleRecords.counts(refresh), AllSettings.ofPastRefresh(refresh.getSettings()));
        TrackRecord.Methods tried = track.methods(Budget::new);
        List<Integer> origins =
                tried.trials().stream().map(Trial::origin).distinct().sorted().toList();
        List<Published> scales = sources.published().stream()
                .map(summary -> published(summary, catalogue.refresh(summary), track))
                .toList();
        List<String> notes = new ArrayList<>(tried.notes());
        YearSet untreated = new YearSet(sources.shockYears().stream()
                .filter(year -> !track.shockYears().contains(year))
                .toList());
        boolean scored = !origins.isEmpty() || !scales.isEmpty();
        if (scored && !untreated.isEmpty()) {
            notes.add("No setting treats the shock in " + untreated
                    + ", so it is scored like any other year, and adds to every error.");
        }
        if (sources.passedOver() > 0) {
            notes.add("Of " + (scales.size() + sources.passedOver()) + " earlier scales, " + scales.size()
                    + " are scored: the last one for each year in which their data end.");
        }
        if (scored) {
            notes.add("One series gives few trials, and they share their years, so a small lead may be luck."
                    + " graunt score compares methods on many populations.");
        }
        return new SeriesRecord(
                counted.refresh(),
                counted.firstYear(),
                counted.lastYear(),
                track.shockYears().years(),
                origins,
                tried.trials().stream()
                        .map(Trial::method)
                        .distinct()
                        .map(name -> method(name, tried))
                        .sorted(Comparator.comparingDouble(
                                method -> method.score().rmse()))
                        .toList(),
                scales,
                notes);
    }

    private static Method method(String name, TrackRecord.Methods tried) {
        List<Trial> trials = tried.trials().stream()
                .filter(trial -> trial.method().equals(name))
                .toList();
        return new Method(
                name,
                name.equals(tried.own()),
                ScaleScore.of(trials),
                IntStream.rangeClosed(1, Scoring.DEFAULT_HORIZON)
                        .mapToObj(horizon -> new Horizon(horizon, ScaleScore.at(horizon, trials)))
                        .filter(horizon -> horizon.score().outcomes() > 0)
                        .toList(),
                trials.stream()
                        .map(trial -> new Origin(trial.origin(), ScaleScore.of(List.of(trial))))
                        .toList());
    }

    private static Published published(RefreshSummary summary, Refresh refresh, TrackRecord track) {
        Trial trial = track.score(
                ScaleRecords.scale(refresh), summary.lastYear(), AllSettings.ofPastRefresh(refresh.getSettings()));
        return new Published(
                summary.refresh(), summary.lastYear(), trial.method(), summary.status(), ScaleScore.of(List.of(trial)));
    }
}
