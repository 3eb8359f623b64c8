package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.Structure;
import dev.graunt.engine.model.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells that a declared model is fitted to, as flat arrays, and a warning for each kind that had to be left out. */
final class WeightedCells {
    final double[] deaths;
    final double[] exposure;
    final double[] weights;

    /** Under the crude approach, the link of the rate observed a year earlier; NaN where there is none. */
    final double @Nullable [] offset;

    final List<String> warnings = new ArrayList<>();

    /** For each age that was left out because it has no deaths, its exposure; 0 for the others. */
    final double[] exposureWithoutDeaths;

    private final MortalityData data;
    private final Likelihood likelihood;
    private final int height;
    private final int width;

    WeightedCells(MortalityData data, FitOptions options, Likelihood likelihood, Structure structure, boolean crude) {
        this.data = data;
        this.likelihood = likelihood;
        height = data.ages().size();
        width = data.years().size();
        deaths = data.deaths().toArray();
        exposure = data.exposure().toArray();
        weights = options.weights(data);
        exposureWithoutDeaths = new double[height];
        leaveOutImpossible();
        offset = crude ? lastYearsRates() : null;
        requireDeaths();
        for (Axis axis : hasDeathsThroughout() ? List.<Axis>of() : List.of(Axis.NONE, Axis.YEAR, Axis.COHORT)) {
            if (hasUnpenalised(structure, axis, options.penalties())) {
                leaveOutDeathless(axis);
            }
        }
    }

    Deviance deviance() {
        return new Deviance(likelihood, deaths, exposure, weights, offset, -1);
    }

    private static boolean hasUnpenalised(Structure structure, Axis axis, List<Penalty> penalties) {
        for (Term term : structure.terms()) {
            boolean has =
                    axis == Axis.NONE ? term.age().isEstimated() : term.hasEstimatedIndex() && term.axis() == axis;
            String name = axis == Axis.NONE ? term.age().name() : term.indexName();
            if (has
                    && penalties.stream()
                            .noneMatch(penalty -> penalty.parameter().equals(name) && penalty.lambda() > 0)) {
                return true;
            }
        }
        return false;
    }

    private void leaveOutImpossible() {
        List<Integer> unexposed = new ArrayList<>();
        List<Integer> overfull = new ArrayList<>();
        boolean binomial = likelihood == Likelihood.BINOMIAL_LOGIT;
        for (int i = 0; i < weights.length; i++) {
            if (exposure[i] == 0 && deaths[i] > 0) {
                unexposed.add(i);
            } else if (binomial && weights[i] > 0 && deaths[i] > 2 * exposure[i]) {
                overfull.add(i);
                weights[i] = 0;
            }
        }
        warnOfCells(unexposed, "deaths on no exposure");
        warnOfCells(overfull, "more deaths than initial exposure, which a binomial cannot have");
    }

    private double[] lastYearsRates() {
        double[] rates = new double[weights.length];
        List<Integer> afterNone = new ArrayList<>();
        for (int t = 0; t < width; t++) {
            boolean usable =
                    t > 0 && !data.excludedYears().contains(data.years().first() + t - 1);
            for (int i = t; i < rates.length; i += width) {
                boolean observed = usable && exposure[i - 1] > 0 && deaths[i - 1] >= 0;
                rates[i] = observed ? likelihood.crudePredictor(deaths[i - 1], exposure[i - 1]) : Double.NaN;
                if (!Double.isFinite(rates[i])) {
                    if (observed && weights[i] > 0) {
                        afterNone.add(i);
                    }
                    rates[i] = Double.NaN;
                    weights[i] = 0;
                }
            }
        }
        warnOfCells(afterNone, "no deaths (or no survivors) in the year before, and so no rate to improve on");
        return rates;
    }

    /** Whether every age has a cell with weight, and every such cell has deaths, as in any large population. */
    private boolean hasDeathsThroughout() {
        for (int row = 0; row < weights.length; row += width) {
            boolean any = false;
            for (int i = row; i < row + width; i++) {
                if (weights[i] > 0) {
                    if (deaths[i] == 0) {
                        return false;
                    }
                    any = true;
                }
            }
            if (!any) {
                return false;
            }
        }
        return true;
    }

    private void requireDeaths() {
        boolean anyWeight = false;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0 && deaths[i] > 0) {
                return;
            }
            anyWeight |= weights[i] > 0;
        }
        String where = "ages " + data.ages() + " and years " + data.years();
        throw new IllegalArgumentException(
                anyWeight
                        ? "there are no deaths in the cells with weight in " + where
                        : "too few ages or years: no cell has weight in " + where
                                + ", once those that are missing, excluded or clipped"
                                + (offset == null ? "" : ", or have no rate in the year before,") + " are left out");
    }

    /** A parameter whose cells have no deaths has its maximum at minus infinity, where they add nothing to the fit. */
    private void leaveOutDeathless(Axis axis) {
        double[] totalDeaths = new double[height + width];
        double[] totalExposure = new double[height + width];
        for (int x = 0; x < height; x++) {
            for (int t = 0; t < width; t++) {
                if (weights[x * width + t] > 0) {
                    totalDeaths[position(axis, x, t)] += deaths[x * width + t];
                    totalExposure[position(axis, x, t)] += exposure[x * width + t];
                }
            }
        }
        int first = axis == Axis.NONE
                ? data.ages().first()
                : data.years().first() - (axis == Axis.COHORT ? data.ages().last() : 0);
        List<Integer> deathless = new ArrayList<>();
        List<Integer> absent = new ArrayList<>();
        for (int i = 0; i < totalDeaths.length; i++) {
            if (totalExposure[i] > 0 && totalDeaths[i] == 0) {
                deathless.add(first + i);
            }
            if (axis == Axis.NONE && i < height && totalDeaths[i] == 0) {
                exposureWithoutDeaths[i] = totalExposure[i];
                if (totalExposure[i] == 0) {
                    absent.add(first + i);
                }
            }
        }
        for (int i = 0; !deathless.isEmpty() && i < weights.length; i++) {
            weights[i] = totalDeaths[position(axis, i / width, i % width)] > 0 ? weights[i] : 0;
        }
        if (!deathless.isEmpty()) {
            String place = axis == Axis.NONE ? "at age " : axis == Axis.YEAR ? "in " : "among those born in ";
            warnings.add("There are no deaths " + place + new YearSet(deathless)
                    + ", so there is no finite estimate there, and those cells have no weight.");
        }
        if (!absent.isEmpty()) {
            warnings.add("No cell has weight at age " + new YearSet(absent) + ", so there are no rates there.");
        }
    }

    private int position(Axis axis, int x, int t) {
        return axis == Axis.NONE ? x : axis == Axis.YEAR ? t : t - x + height - 1;
    }

    private void warnOfCells(List<Integer> cells, String cause) {
        if (!cells.isEmpty()) {
            int first = cells.get(0);
            String example = "age " + (data.ages().first() + first / width) + " in "
                    + (data.years().first() + first % width);
            warnings.add((cells.size() == 1
                            ? "The cell of " + example + " has"
                            : cells.size() + " cells, such as " + example + ", have")
                    + " no weight: " + cause + ".");
        }
    }
}
