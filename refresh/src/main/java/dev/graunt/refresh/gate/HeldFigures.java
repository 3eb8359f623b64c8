package dev.graunt.refresh.gate;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The figures that have moved the scale too far since the current one went live. A later year can dilute their move and
 * other settings can offset it, which must not let them through: they hold until they are corrected, excluded or approved.
 */
final class HeldFigures {
    static final String CHECK = "held-figures";

    /** @param lastYears the last year of each window that was held for its move */
    record Windows(List<Integer> lastYears) {
        static final Windows NONE = new Windows(List.of());

        /** Checks the candidate again as it would be in each of those years, which takes as long as making its scale. */
        Optional<Finding> check(Calibration candidate, @Nullable StandingScale current) {
            return current == null
                    ? Optional.empty()
                    : lastYears.stream()
                            .filter(year -> year <= candidate.window().years().last())
                            .flatMap(year -> checkAsOf(year, candidate, current).stream())
                            .findFirst();
        }
    }

    private final Shelf<Windows> windows;

    HeldFigures(Store store) {
        this.windows = new Shelf<>(store, "figures", Windows.class);
    }

    Windows of(String series) {
        return windows.getOrDefault(series, Windows.NONE);
    }

    /** The refresh is held, with these findings on its scale. */
    void hold(Plan plan, List<Finding> findings) {
        if (findings.stream().anyMatch(HoldingChecks::isHoldOnMove)) {
            YearSet years = new YearSet(of(plan.series()).lastYears())
                    .plus(List.of(plan.window().deaths().lastYear()));
            windows.put(plan.series(), new Windows(years.years()));
        }
    }

    void clear(String series) {
        windows.remove(series);
    }

    private static Optional<Finding> checkAsOf(int year, Calibration candidate, StandingScale current) {
        try {
            return HoldingChecks.holdAsOf(
                            year,
                            candidate,
                            current.window().toPastCalibration(),
                            current.scale().toCentralScale())
                    .map(move -> Assessment.hold(
                            CHECK,
                            "The figures up to " + year
                                    + " were held, and later years or other settings only hide their move. Correct,"
                                    + " exclude or approve them. " + move.message()));
        } catch (IllegalArgumentException noScale) {
            // Those years have been retracted or excluded so far that they give no scale of their own.
            return Optional.empty();
        }
    }
}
