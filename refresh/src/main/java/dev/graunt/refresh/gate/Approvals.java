package dev.graunt.refresh.gate;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import dev.graunt.refresh.state.StoredGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What people have accepted in a series' data, and what they have yet to decide: shocks and missing years. */
final class Approvals {
    /** A year's figures count as those approved while no more than this share of its deaths differ. */
    static final double TOLERANCE = 0.01;

    /**
     * @param cleared the shock years that approvals have cleared
     * @param undecided those that held the latest checked refresh
     * @param figures each cleared year as it was approved; null in format 1
     * @param missing the missing years of the current scale that were approved; null in format 1
     */
    record Years(
            List<Integer> cleared,
            List<Integer> undecided,
            @Nullable Map<Integer, Figures> figures,
            @Nullable List<Integer> missing) {
        static final Years NONE = new Years(List.of(), List.of(), Map.of(), List.of());
    }

    /** One year's counts at the ages of the scale. */
    record Figures(StoredGrid deaths, StoredGrid exposure) {
        static Figures of(MortalityData data, int year) {
            MortalityData counts = data.slice(data.ages(), new YearRange(year, year));
            return new Figures(StoredGrid.of(counts.deaths()), StoredGrid.of(counts.exposure()));
        }

        /**
         * Compares the deaths at each age with those that the approved rate gives on the same exposure. Differences add
         * up whatever their sign, and all the deaths at an age that was not approved count as different.
         */
        boolean standIn(MortalityData data, int year) {
            MortalityData approved = new MortalityData(deaths.toSurface(), exposure.toSurface())
                    .slice(data.ages(), new YearRange(year, year));
            double expected = 0;
            double different = 0;
            for (int age = data.ages().first(); age <= data.ages().last(); age++) {
                if (data.isObserved(age, year)) {
                    double atApprovedRate = approved.isObserved(age, year)
                            ? data.exposure().at(age, year)
                                    * approved.deaths().at(age, year)
                                    / approved.exposure().at(age, year)
                            : 0;
                    expected += atApprovedRate;
                    different += Math.abs(data.deaths().at(age, year) - atApprovedRate);
                }
            }
            return different <= TOLERANCE * expected;
        }
    }

    /** What the checks on one candidate are told. */
    record Known(YearSet cleared, YearSet undecided, YearSet missing) {}

    private final Shelf<Years> years;

    Approvals(Store store) {
        this.years = new Shelf<>(store, "shocks", Years.class);
    }

    /** A cleared year whose figures have been revised is undecided again, however long ago it is. */
    Known about(String series, Calibration candidate, @Nullable StandingScale current) {
        Years stored = read(series, current);
        List<Integer> revised = revised(stored, candidate);
        return new Known(
                new YearSet(stored.cleared().stream()
                        .filter(year -> !revised.contains(year))
                        .toList()),
                new YearSet(stored.undecided()).plus(revised),
                new YearSet(missing(stored)));
    }

    /** Notes the shock years that hold a refresh. */
    void hold(String series, List<Integer> shockYears, @Nullable StandingScale current) {
        Years stored = read(series, current);
        years.put(series, new Years(stored.cleared(), shockYears, stored.figures(), stored.missing()));
    }

    /** A scale has passed its checks. Approvals of what its data no longer have are spent. */
    void publish(String series, Calibration window, @Nullable StandingScale current) {
        Years stored = read(series, current);
        YearSet stillMissing = window.missingYears();
        List<Integer> missing = new ArrayList<>(missing(stored));
        missing.removeIf(year -> window.window().years().contains(year)
                && !window.leftOutYears().contains(year)
                && !stillMissing.contains(year));
        put(series, unrevised(stored, window), missing);
    }

    /** A person has approved the scale of this window, with the shocks that held it. */
    void approve(String series, Calibration window, @Nullable StandingScale current) {
        Years stored = read(series, current);
        Map<Integer, Figures> figures = unrevised(stored, window);
        stored.undecided().forEach(year -> figures.put(year, Figures.of(window.scaleData(), year)));
        put(series, figures, window.missingYears().years());
    }

    private void put(String series, Map<Integer, Figures> figures, List<Integer> missing) {
        years.put(series, new Years(List.copyOf(figures.keySet()), List.of(), figures, missing));
    }

    /** Format 1 kept no figures. Those of the current scale, which is the approved one or a later, stand for them. */
    private Years read(String series, @Nullable StandingScale current) {
        Years stored = years.getOrDefault(series, Years.NONE);
        if (stored.figures() != null) {
            return stored;
        }
        Map<Integer, Figures> figures = new TreeMap<>();
        if (current != null) {
            MortalityData data = current.window().toPastCalibration().scaleData();
            stored.cleared().forEach(year -> figures.put(year, Figures.of(data, year)));
        }
        return new Years(List.copyOf(figures.keySet()), stored.undecided(), figures, List.of());
    }

    private static Map<Integer, Figures> unrevised(Years stored, Calibration window) {
        Map<Integer, Figures> figures = new TreeMap<>(Objects.requireNonNull(stored.figures()));
        revised(stored, window).forEach(figures::remove);
        return figures;
    }

    private static List<Integer> revised(Years stored, Calibration window) {
        MortalityData data = window.scaleData();
        return Objects.requireNonNull(stored.figures()).entrySet().stream()
                .filter(year ->
                        data.years().contains(year.getKey()) && !year.getValue().standIn(data, year.getKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<Integer> missing(Years stored) {
        return Objects.requireNonNull(stored.missing());
    }
}
