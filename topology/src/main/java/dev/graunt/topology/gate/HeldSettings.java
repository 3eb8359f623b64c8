package dev.graunt.topology.gate;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.wire.StoredCalibration;
import dev.graunt.topology.work.Plan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The change of settings that waits for an approval. New data can bring its move back under a limit, and must not let it
 * through that way.
 */
final class HeldSettings {
    static final String CHECK = "held-settings";

    /** The checks that compare a candidate with the current scale. */
    private static final List<String> MOVES = List.of("value-move", "scale-move");

    /** @param values null when no change is held */
    record Change(@Nullable Map<String, String> values) {
        static final Change NONE = new Change(null);

        /** Why the change holds this candidate, if it does. It can take as long as making a scale. */
        Optional<Finding> check(Calibration candidate, @Nullable Standing current) {
            Map<String, String> settings = candidate.settings().overrides();
            Map<String, String> published =
                    current == null ? Map.of() : current.window().settings();
            if (values == null || (current != null && settings.equals(published))) {
                return Optional.empty();
            } else if (settings.equals(values)) {
                return Optional.of(
                        hold(
                                "The change of settings to " + difference(settings, published)
                                        + " was held, and nobody has approved it. Approve it, reject it, or change the settings again."));
            }
            return current == null ? Optional.empty() : checkAlone(candidate, current);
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
    Change before(Plan plan, @Nullable Standing current) {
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
    void hold(Plan plan, @Nullable Standing current) {
        Map<String, String> settings = plan.window().settings();
        StoredCalibration earlier = current == null ? plan.previous() : current.window();
        boolean changed = (earlier != null && !settings.equals(earlier.settings()))
                || (current == null && settings.equals(before(plan, null).values()));
        changes.put(plan.series(), changed ? new Change(settings) : Change.NONE);
    }

    /** The refresh made no scale, which settles nothing. */
    void keep(Plan plan, @Nullable Standing current) {
        changes.put(plan.series(), before(plan, current));
    }

    void clear(String series) {
        changes.put(series, Change.NONE);
    }

    /**
     * A later change replaces the held one, and may carry its values along. So it must also pass on the data of the
     * current scale, where nothing offsets its move.
     */
    private static Optional<Finding> checkAlone(Calibration candidate, Standing current) {
        Calibration standing = current.window().toPastCalibration();
        if (standing.window().hash().equals(candidate.window().hash())) {
            return Optional.empty();
        }
        Calibration alone;
        Scale scale;
        try {
            alone = Calibration.latest(current.window().toData(), candidate.settings())
                    .orElseThrow(IllegalArgumentException::new);
            scale = Scales.central(alone);
        } catch (IllegalArgumentException needsTheNewData) {
            return Optional.empty();
        }
        return HoldingChecks.run(alone, scale, standing, current.scale().toCentralScale(), YearSet.NONE, YearSet.NONE)
                .findings()
                .stream()
                .filter(finding -> finding.verdict() == Finding.Verdict.HOLD && MOVES.contains(finding.check()))
                .findFirst()
                .map(move -> hold("The change of settings to "
                        + difference(
                                candidate.settings().overrides(),
                                current.window().settings())
                        + " is too large on the data of the current scale. " + move.message()));
    }

    private static Finding hold(String message) {
        return new Finding(CHECK, "scale", Double.NaN, 0, Finding.Verdict.HOLD, message);
    }

    private static String difference(Map<String, String> settings, Map<String, String> published) {
        TreeSet<String> keys = new TreeSet<>(settings.keySet());
        keys.addAll(published.keySet());
        keys.removeIf(key -> settings.getOrDefault(key, "").equals(published.getOrDefault(key, "")));
        return keys.isEmpty()
                ? "the defaults"
                : keys.stream()
                        .map(key -> key + " " + settings.getOrDefault(key, "at its default"))
                        .collect(Collectors.joining(", "));
    }
}
