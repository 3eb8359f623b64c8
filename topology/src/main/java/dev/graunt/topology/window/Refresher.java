package dev.graunt.topology.window;

import dev.graunt.AlertState;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.Severity;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.topology.window.StoredCell.Change;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.StoredCalibration;
import dev.graunt.topology.work.FanOut;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Ruled;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets cells or settings take effect, starts a refresh if that changed the window, and publishes the outcome. */
final class Refresher {
    /**
     * A series' settings and its latest refresh.
     *
     * @param starved whether it has had a refresh and now has too few years for another
     * @param strays the {@link StrayYears} that an alert is open for; null in format 1
     */
    record Series(
            Map<String, String> settings,
            int refresh,
            @Nullable StoredCalibration latest,
            boolean starved,
            @Nullable List<Integer> strays) {
        static final Series NEW = new Series(Map.of(), 0, null, false, null);
    }

    private final Shelf<Series> states;
    private final Cells cells;
    private final Restorations restorations;
    private final FanOut fanOut;
    private final Guard guard;
    private final Outbox outbox;

    Refresher(Guard guard, Cells cells) {
        this.states = new Shelf<>(guard.store(), "series", Series.class);
        this.cells = cells;
        this.restorations = new Restorations(guard.store(), guard.outbox());
        this.fanOut = new FanOut(guard);
        this.guard = guard;
        this.outbox = guard.outbox();
    }

    void apply(String series, @Nullable String release, Collection<Cells.Pending> pending) {
        Map<Change, Integer> counts = cells.apply(series, pending);
        refreshOrSayWhyNot(
                series,
                release,
                new YearSet(pending.stream().map(cell -> cell.first().year()).toList()),
                ReleaseOutcome.newBuilder()
                        .setAdded(counts.getOrDefault(Change.ADDED, 0))
                        .setRevised(counts.getOrDefault(Change.REVISED, 0))
                        .setOlder(counts.getOrDefault(Change.OLDER, 0))
                        .setSame(counts.getOrDefault(Change.SAME, 0)));
    }

    void configure(String series, Command.Configure change) {
        Series state = states.getOrDefault(series, Series.NEW);
        if (restorations.isOvertaken(series, change, state.settings())) {
            return;
        }
        states.put(
                series,
                new Series(change.settings(), state.refresh(), state.latest(), state.starved(), state.strays()));
        refreshOrSayWhyNot(series, change.id(), YearSet.NONE, ReleaseOutcome.newBuilder());
    }

    /** Passes a decision on to the gate, behind the plans of all the refreshes that have started. */
    void decide(Ruled decision) {
        Series state = states.get(decision.series());
        if (state != null && !decision.approve()) {
            restorations.expect(decision, state.settings());
        }
        outbox.pass(decision.series(), decision);
    }

    /** The cells and the settings are kept in any case. Intake has checked them, but perhaps under an earlier version. */
    private void refreshOrSayWhyNot(
            String series, @Nullable String release, YearSet sent, ReleaseOutcome.Builder outcome) {
        Series state = states.getOrDefault(series, Series.NEW);
        Settings settings;
        try {
            settings = AllSettings.parse(state.settings());
        } catch (IllegalArgumentException e) {
            String message = "The series is not refreshed until its settings are mended: " + e.getMessage() + ".";
            refuse(series, "invalid-settings", message, release, outcome);
            return;
        }
        guard.run(
                series,
                () -> refresh(series, state, settings, release, sent, ReleaseOutcome.newBuilder(outcome)),
                cause -> refuse(
                        series, "record-failed", "No refresh could be started: " + cause + ".", release, outcome));
    }

    private void refresh(
            String series,
            Series state,
            Settings settings,
            @Nullable String release,
            YearSet sent,
            ReleaseOutcome.Builder outcome) {
        List<Cell> all = cells.load(series);
        YearSet strays = StrayYears.among(all, outbox);
        Optional<MortalityData> data = Optional.of(all.stream()
                        .filter(cell -> !strays.contains(cell.year()))
                        .toList())
                .filter(used -> !used.isEmpty())
                .map(MortalityData::of);
        Optional<Calibration> window = data.flatMap(used -> Calibration.latest(used, settings));
        StoredCalibration latest = state.latest();
        int refresh = state.refresh();
        Plan plan = null;
        if (window.isEmpty() || !window.get().hasEnoughYears()) {
            outcome.setStatus(ReleaseStatus.TOO_FEW_YEARS).setMessage(tooFewYears(window, settings));
        } else if (latest != null && latest.isOf(window.get())) {
            outcome.setStatus(ReleaseStatus.UNCHANGED)
                    .setMessage("The window and the settings are those of refresh " + refresh + ".");
        } else {
            refresh++;
            StoredCalibration next = StoredCalibration.of(series, window.get());
            plan = Plan.of(series, refresh, next, latest, release, outbox.now().toEpochMilli());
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
        YearSet excluded = settings.get(WindowSettings.EXCLUDE_YEARS);
        YearSet unexplained = new YearSet(
                strays.years().stream().filter(year -> !excluded.contains(year)).toList());
        StrayYears.report(
                series,
                new YearSet(Objects.requireNonNullElse(state.strays(), List.of())),
                unexplained,
                release,
                outbox);
        if (!unexplained.isEmpty()) {
            outcome.setMessage(outcome.getMessage() + " " + StrayYears.describe(unexplained));
        }
        if (!sent.isEmpty() && excluded.years().containsAll(sent.years())) {
            outcome.setMessage(outcome.getMessage() + " The figures sent are all for " + sent
                    + ", which the settings exclude, so they have no weight.");
        }
        states.put(series, new Series(state.settings(), refresh, latest, starved, unexplained.years()));
        publish(series, release, outcome);
        if (plan != null) {
            fanOut.send(plan);
        }
    }

    private static String tooFewYears(Optional<Calibration> window, Settings settings) {
        YearSet missing = window.map(Calibration::missingYears).orElse(YearSet.NONE);
        return "The window" + window.map(found -> " " + found.window().years()).orElse("") + " has "
                + window.map(Calibration::usableYears).orElse(0) + " complete years at ages "
                + settings.get(WindowSettings.SCALE_AGES) + " that are not excluded, and a refresh needs "
                + settings.get(WindowSettings.MIN_YEARS) + " (the setting " + WindowSettings.MIN_YEARS.key() + ")."
                + (missing.isEmpty() ? "" : " It lacks " + missing + ".");
    }

    private void refuse(
            String series, String kind, String message, @Nullable String release, ReleaseOutcome.Builder outcome) {
        outbox.alert(Outbox.draft(series, kind, AlertState.NOTICE, Severity.CRITICAL, message)
                .setReference(release));
        publish(series, release, outcome.setStatus(ReleaseStatus.INVALID).setMessage(message));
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
