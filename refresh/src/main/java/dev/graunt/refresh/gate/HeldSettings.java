package dev.graunt.refresh.gate;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import dev.graunt.refresh.state.StoredCalibration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The change of settings that waits for an approval. New data can bring its move back under a limit, and must not let it
 * through that way.
 */
final class HeldSettings {
    static final String CHECK = "held-settings";

    /** @param values null when no change is held */
    record Change(@Nullable Map<String, String> values) {
        static final Change NONE = new Change(null);

        /**
         * Why its settings hold this candidate, if they do. Any but the held ones must pass on the data of the current
         * scale too, since they may carry held values along, or have come while no scale could be made. That takes as
         * long as making a scale.
         */
        Optional<Finding> check(Calibration candidate, @Nullable StandingScale current) {
            Map<String, String> settings = candidate.settings().overrides();
            Map<String, String> published =
                    current == null ? Map.of() : current.window().settings();
            if (current != null && settings.equals(published)) {
                return Optional.empty();
            }
            String change = "The change of settings to " + difference(settings, published);
            if (settings.equals(values)) {
                return Optional.of(
                        Assessment.hold(
                                CHECK,
                                change
                                        + " was held, and nobody has approved it. Approve it, reject it, or change the settings again."));
            } else if (current == null) {
                return Optional.empty();
            }
            try {
                return HoldingChecks.holdOnSettingsAlone(
                                candidate,
                                current.window().toPastCalibration(),
                                current.scale().toCentralScale())
                        .map(move -> Assessment.hold(
                                CHECK, change + " is too large on the data of the current scale. " + move.message()));
            } catch (IllegalArgumentException needsTheNewData) {
                return values != null && !changedKeys(values, settings).containsAll(changedKeys(values, published))
                        ? Optional.of(
                                Assessment.hold(
                                        CHECK,
                                        change
                                                + " carries a held value, and cannot be tried on the data of the current scale."))
                        : Optional.empty();
            }
        }
    }

    private final Shelf<Change> changes;

    HeldSettings(Store store) {
        this.changes = new Shelf<>(store, "settings", Change.class);
    }

    /**
     * Format 1 did not keep it. There, settings of the refresh before that are not those of the current scale were held
     * or rejected. Without a current scale, any that can have come after the first refresh count as held.
     */
    Change before(Plan plan, @Nullable StandingScale current) {
        Change stored = changes.get(plan.series());
        StoredCalibration previous = plan.previous();
        if (stored != null || previous == null) {
            return stored == null ? Change.NONE : stored;
        }
        boolean changed = current == null
                ? plan.refresh() > 2 && !previous.settings().isEmpty()
                : !previous.settings().equals(current.window().settings());
        return changed ? new Change(previous.settings()) : Change.NONE;
    }

    /** The refresh is held. If it brings other settings, or carries those that were held, so are they. */
    void hold(Plan plan, @Nullable StandingScale current) {
        Map<String, String> settings = plan.window().settings();
        StoredCalibration earlier = current == null ? plan.previous() : current.window();
        boolean changed = (earlier != null && !settings.equals(earlier.settings()))
                || (current == null && settings.equals(before(plan, null).values()));
        changes.put(plan.series(), changed ? new Change(settings) : Change.NONE);
    }

    /** The refresh made no scale, which settles nothing. */
    void keep(Plan plan, @Nullable StandingScale current) {
        changes.put(plan.series(), before(plan, current));
    }

    void clear(String series) {
        changes.put(series, Change.NONE);
    }

    private static Set<String> changedKeys(Map<String, String> settings, Map<String, String> from) {
        Set<String> keys = new TreeSet<>(settings.keySet());
        keys.addAll(from.keySet());
        keys.removeIf(key -> Objects.equals(settings.get(key), from.get(key)));
        return keys;
    }

    private static String difference(Map<String, String> settings, Map<String, String> published) {
        Set<String> keys = changedKeys(settings, published);
        return keys.isEmpty()
                ? "the defaults"
                : keys.stream()
                        .map(key -> key + " " + settings.getOrDefault(key, "at its default"))
                        .collect(Collectors.joining(", "));
    }
}
