package dev.graunt.refresh.data;

import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.refresh.output.InputOutcome.Counts;
import dev.graunt.refresh.output.InputOutcome.Status;
import dev.graunt.refresh.output.Isolation;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import dev.graunt.refresh.state.StoredCalibration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets cells or settings take effect, starts a refresh if that changed the window, and publishes the outcome. */
final class RefreshStarter {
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
    private final Consumer<Plan> started;
    private final Isolation isolation;
    private final Outputs outputs;

    RefreshStarter(Store store, Outputs outputs, Isolation isolation, Cells cells, Consumer<Plan> started) {
        this.states = new Shelf<>(store, "series", Series.class);
        this.cells = cells;
        this.restorations = new Restorations(store, outputs);
        this.started = started;
        this.isolation = isolation;
        this.outputs = outputs;
    }

    void apply(String series, @Nullable String release, Collection<Cells.Pending> pending) {
        Counts counts = cells.apply(series, pending);
        refreshOrSayWhyNot(
                series,
                release,
                new YearSet(pending.stream().map(cell -> cell.first().year()).toList()),
                counts);
    }

    void configure(String series, SeriesCommand.Configure change) {
        Series state = states.getOrDefault(series, Series.NEW);
        if (restorations.isOvertaken(series, change, state.settings())) {
            return;
        }
        states.put(
                series,
                new Series(change.settings(), state.refresh(), state.latest(), state.starved(), state.strays()));
        refreshOrSayWhyNot(series, change.id(), YearSet.NONE, Counts.NONE);
    }

    /** A rejection may put settings back, which must not undo a change that comes after it. */
    void note(StoredDecision decision) {
        Series state = states.get(decision.series());
        if (state != null && !decision.approve()) {
            restorations.expect(decision, state.settings());
        }
    }

    /** The cells and the settings are kept in any case. Intake has checked them, but perhaps under an earlier version. */
    private void refreshOrSayWhyNot(String series, @Nullable String release, YearSet sent, Counts counts) {
        Series state = states.getOrDefault(series, Series.NEW);
        Settings settings;
        try {
            settings = AllSettings.parse(state.settings());
        } catch (IllegalArgumentException e) {
            String message = "The series is not refreshed until its settings are mended: " + e.getMessage() + ".";
            refuse(series, "invalid-settings", message, release, counts);
            return;
        }
        isolation.run(
                series,
                () -> refresh(series, state, settings, release, sent, counts),
                cause -> refuse(
                        series, "record-failed", "No refresh could be started: " + cause + ".", release, counts));
    }

    private void refresh(
            String series, Series state, Settings settings, @Nullable String release, YearSet sent, Counts counts) {
        List<Cell> all = cells.load(series);
        YearSet strays = StrayYears.among(all, outputs.now());
        Optional<MortalityData> data = Optional.of(all.stream()
                        .filter(cell -> !strays.contains(cell.year()))
                        .toList())
                .filter(used -> !used.isEmpty())
                .map(MortalityData::of);
        Optional<Calibration> window = data.flatMap(used -> Calibration.latest(used, settings));
        StoredCalibration latest = state.latest();
        int refresh = state.refresh();
        Plan plan = null;
        Status status;
        String message;
        if (window.isEmpty() || !window.get().hasEnoughYears()) {
            status = Status.TOO_FEW_YEARS;
            message = tooFewYears(window, settings);
        } else if (latest != null && latest.isOf(window.get())) {
            status = Status.UNCHANGED;
            message = "The window and the settings are those of refresh " + refresh + ".";
        } else {
            refresh++;
            StoredCalibration next = StoredCalibration.of(series, window.get());
            plan = Plan.of(series, refresh, next, latest, release, outputs.now().toEpochMilli());
            latest = next;
            status = Status.REFRESH;
            message = "Started refresh " + refresh + " on "
                    + window.get().window().years() + ".";
        }
        boolean starved = refresh > 0 && status == Status.TOO_FEW_YEARS;
        if (starved != state.starved()) {
            outputs.alert(SeriesAlert.of(
                            series,
                            "too-few-years",
                            starved ? SeriesAlert.State.RAISED : SeriesAlert.State.CLEARED,
                            SeriesAlert.Severity.CRITICAL,
                            starved
                                    ? message + " The series is no longer refreshed."
                                    : "The window has enough years again.")
                    .referringTo(release));
        }
        YearSet excluded = settings.get(WindowSettings.EXCLUDE_YEARS);
        YearSet unexplained = new YearSet(
                strays.years().stream().filter(year -> !excluded.contains(year)).toList());
        StrayYears.report(
                series,
                new YearSet(Objects.requireNonNullElse(state.strays(), List.of())),
                unexplained,
                release,
                outputs);
        if (!unexplained.isEmpty()) {
            message += " " + StrayYears.describe(unexplained);
        }
        if (!sent.isEmpty() && excluded.years().containsAll(sent.years())) {
            message +=
                    " The figures sent are all for " + sent + ", which the settings exclude, so they have no weight.";
        }
        states.put(series, new Series(state.settings(), refresh, latest, starved, unexplained.years()));
        outputs.outcome(new InputOutcome(series, release, status, message, plan == null ? null : refresh, counts));
        if (plan != null) {
            started.accept(plan);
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

    private void refuse(String series, String kind, String message, @Nullable String release, Counts counts) {
        outputs.alert(SeriesAlert.notice(series, kind, SeriesAlert.Severity.CRITICAL, message)
                .referringTo(release));
        outputs.outcome(new InputOutcome(series, release, Status.INVALID, message, null, counts));
    }
}
