package dev.graunt.topology.window;

import dev.graunt.AlertState;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.Severity;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.topology.window.StoredCell.Change;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.wire.StoredCalibration;
import dev.graunt.topology.work.FanOut;
import dev.graunt.topology.work.Plan;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets cells or settings take effect, starts a refresh if that changed the window, and publishes the outcome. */
final class Refresher {
    /**
     * A series' settings and its latest refresh.
     *
     * @param starved whether it has had a refresh and now has too few years for another
     */
    record Series(
            Map<String, String> settings,
            int refresh,
            @Nullable StoredCalibration latest,
            boolean starved) {
        static final Series NEW = new Series(Map.of(), 0, null, false);
    }

    private final Shelf<Series> states;
    private final Cells cells;
    private final FanOut fanOut;
    private final Outbox outbox;

    Refresher(Store store, Cells cells, Outbox outbox) {
        this.states = new Shelf<>(store, "series", Series.class);
        this.cells = cells;
        this.fanOut = new FanOut(outbox);
        this.outbox = outbox;
    }

    void apply(String series, @Nullable String release, Collection<Cells.Pending> pending) {
        Map<Change, Integer> counts = cells.apply(series, pending);
        Series state = states.getOrDefault(series, Series.NEW);
        refresh(
                series,
                state,
                state.settings(),
                release,
                ReleaseOutcome.newBuilder()
                        .setAdded(counts.getOrDefault(Change.ADDED, 0))
                        .setRevised(counts.getOrDefault(Change.REVISED, 0))
                        .setOlder(counts.getOrDefault(Change.OLDER, 0))
                        .setSame(counts.getOrDefault(Change.SAME, 0)));
    }

    void configure(String series, Command.Configure change) {
        refresh(
                series,
                states.getOrDefault(series, Series.NEW),
                change.settings(),
                change.id(),
                ReleaseOutcome.newBuilder());
    }

    private void refresh(
            String series,
            Series state,
            Map<String, String> values,
            @Nullable String release,
            ReleaseOutcome.Builder outcome) {
        Settings settings;
        try {
            settings = AllSettings.parse(values);
        } catch (IllegalArgumentException e) {
            // Intake has checked them, but perhaps under an earlier version. The cells are kept, and other series go
            // on.
            String message = "The series is not refreshed until its settings are mended: " + e.getMessage() + ".";
            outbox.alert(Outbox.draft(series, "invalid-settings", AlertState.NOTICE, Severity.CRITICAL, message)
                    .setReference(release));
            publish(series, release, outcome.setStatus(ReleaseStatus.INVALID).setMessage(message));
            return;
        }
        Optional<MortalityData> data = cells.load(series);
        Optional<Calibration> window = data.flatMap(all -> Calibration.latest(all, settings));
        int years = window.map(Calibration::usableYears).orElse(0);
        int needed = settings.get(WindowSettings.MIN_YEARS);
        StoredCalibration latest = state.latest();
        int refresh = state.refresh();
        if (window.isEmpty() || !window.get().hasEnoughYears()) {
            outcome.setStatus(ReleaseStatus.TOO_FEW_YEARS)
                    .setMessage("The window"
                            + window.map(found -> " " + found.window().years()).orElse("") + " has " + years
                            + " complete years at ages " + settings.get(WindowSettings.SCALE_AGES)
                            + " that are not excluded, and a refresh needs "
                            + needed + " (the setting " + WindowSettings.MIN_YEARS.key() + ").");
        } else if (latest != null && latest.toCalibration().equals(window.get())) {
            outcome.setStatus(ReleaseStatus.UNCHANGED)
                    .setMessage("The window and the settings are those of refresh " + refresh + ".");
        } else {
            refresh++;
            StoredCalibration next = StoredCalibration.of(window.get());
            fanOut.send(
                    Plan.of(series, refresh, next, latest, release, outbox.now().toEpochMilli()));
            latest = next;
            outcome.setStatus(ReleaseStatus.REFRESH)
                    .setRefresh(refresh)
                    .setMessage("Started refresh " + refresh + " on "
                            + window.get().window().years() + ".");
        }
        boolean starved = refresh > 0 && outcome.getStatus() == ReleaseStatus.TOO_FEW_YEARS;
        if (starved != state.starved()) {
            outbox.alert(Outbox.draft(
                            series,
                            "too-few-years",
                            starved ? AlertState.RAISED : AlertState.CLEARED,
                            Severity.CRITICAL,
                            starved
                                    ? outcome.getMessage() + " The series is no longer refreshed."
                                    : "The window has enough years again.")
                    .setReference(release));
        }
        states.put(series, new Series(values, refresh, latest, starved));
        publish(series, release, outcome);
    }

    private void publish(String series, @Nullable String release, ReleaseOutcome.Builder outcome) {
        outbox.publish(
                series,
                outcome.setSeries(series)
                        .setRelease(release)
                        .setEndedAt(outbox.now())
                        .build());
    }
}
