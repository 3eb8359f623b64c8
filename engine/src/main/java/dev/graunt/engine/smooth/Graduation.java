package dev.graunt.engine.smooth;

import dev.graunt.engine.Internal;
import dev.graunt.engine.algebra.BandCholesky;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The result of a {@link WhittakerHenderson} graduation, with the sampling error that it carries. Immutable. */
public final class Graduation {
    /** From this mean on, a replicate's deaths are drawn as normal. Smoothing hides the little skew that is left. */
    private static final double NORMAL_FROM = 30;

    private final GraduationCells cells;
    private final BandCholesky factor;
    private final double[] logQ;
    private final double[] fittedDeaths;
    /** The change of the smoothed variable, ln q or ln m, for each unit of ln m. */
    private final double[] inputSlope;
    /** The change of ln q for each unit of the smoothed variable. */
    private final double[] outputSlope;

    Graduation(GraduationCells cells, double[] smoothed, BandCholesky factor) {
        this.cells = cells;
        this.factor = factor;
        logQ = new double[cells.size];
        fittedDeaths = new double[cells.size];
        inputSlope = new double[cells.size];
        outputSlope = new double[cells.size];
        boolean logM = cells.withoutDeaths > 0;
        for (int i = 0; i < cells.size; i++) {
            // At the very oldest ages a smoothed ln q can pass 0, where it has no central rate.
            double m = logM ? Math.exp(smoothed[i]) : -Math.log1p(-Math.min(Math.exp(smoothed[i]), 0.99));
            double slope = m / Math.expm1(m);
            logQ[i] = logM ? Math.log(-Math.expm1(-m)) : smoothed[i];
            fittedDeaths[i] = cells.weights[i] > 0 ? m * cells.exposure[i] : 0;
            inputSlope[i] = logM ? 1 : slope;
            outputSlope[i] = logM ? slope : 1;
        }
    }

    /** The graduated ln q. */
    public Surface logProbabilities() {
        return Surface.of(cells.ages, cells.years, (age, year) -> logQ[cells.index(age, year)]);
    }

    /** The cells with weight but no deaths. With any, the graduation is by deviance and not by least squares. */
    @Internal
    public int cellsWithoutDeaths() {
        return cells.withoutDeaths;
    }

    /** Pearson's chi-squared for each cell with weight: near 1 when deaths vary around the graduation by chance alone. */
    double dispersion() {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < cells.size; i++) {
            if (fittedDeaths[i] > 0) {
                double residual = cells.deaths[i] - fittedDeaths[i];
                sum += residual * residual / Math.max(1, fittedDeaths[i]);
                count++;
            }
        }
        return sum / count;
    }

    /**
     * The standard error of ln q(x, year) - ln q(x, year - 1) at each of the ages, to first order, when deaths vary
     * independently around the graduated ones.
     *
     * @param dispersion by age, the variance of the deaths over their mean: 1 for Poisson deaths
     */
    @Internal
    public double[] improvementErrors(AgeRange ages, int year, IntToDoubleFunction dispersion) {
        if (!cells.ages.span(ages).equals(cells.ages) || year <= cells.years.first() || year > cells.years.last()) {
            throw new IllegalArgumentException("the graduation of ages " + cells.ages + " in " + cells.years
                    + " has no improvement at ages " + ages + " in " + year);
        }
        double[][] influence = new double[cells.size][ages.size()];
        for (int a = 0; a < ages.size(); a++) {
            int later = cells.index(ages.first() + a, year);
            int earlier = later - cells.yearStride;
            influence[later][a] = outputSlope[later];
            influence[earlier][a] = -outputSlope[earlier];
        }
        factor.solve(influence);
        double[] errors = new double[ages.size()];
        for (int age = cells.ages.first(); age <= cells.ages.last(); age++) {
            double widening = Math.sqrt(dispersion.applyAsDouble(age));
            for (int t = cells.years.first(); t <= cells.years.last(); t++) {
                int i = cells.index(age, t);
                if (fittedDeaths[i] > 0) {
                    double noise = widening * cells.weights[i] * inputSlope[i] / Math.sqrt(fittedDeaths[i]);
                    for (int a = 0; a < errors.length; a++) {
                        errors[a] += (noise * influence[i][a]) * (noise * influence[i][a]);
                    }
                }
            }
        }
        for (int a = 0; a < errors.length; a++) {
            errors[a] = Math.sqrt(errors[a]);
        }
        return errors;
    }

    /**
     * Bootstrap replicates of the graduated ln q. Each draws Poisson deaths around the graduated ones, widens their
     * deviations by the root of the dispersion where that is above 1, and takes one scoring step from this graduation.
     * So all of them share its factorisation.
     *
     * @param first the index of the first replicate, which with the seed alone fixes its numbers
     */
    @Internal
    public List<Surface> replicates(long seed, int first, int count) {
        double widening = Math.sqrt(Math.max(1, dispersion()));
        RandomStream[] streams = new RandomStream[count];
        for (int r = 0; r < count; r++) {
            streams[r] = RandomStream.of(seed, "graduation", (long) first + r);
        }
        double[][] shifts = new double[cells.size][count];
        for (int i = 0; i < cells.size; i++) {
            double mean = fittedDeaths[i];
            if (mean > 0) {
                double effect = widening * cells.weights[i] * inputSlope[i] / mean;

                for (int r = 0; r < count; r++) {
                    shifts[i][r] = effect * chance(streams[r], mean);
                }
            }
        }
        return shifted(shifts, count);
    }

    /** Draws the deviation of Poisson deaths from their mean. */
    @Internal
    public static double chance(RandomStream random, double mean) {
        return mean < NORMAL_FROM ? random.poisson(mean) - mean : Math.sqrt(mean) * random.normal();
    }

    /** The graduated ln q, to first order, had the deaths been higher by each of these sets of counts. */
    @Internal
    public List<Surface> withMoreDeaths(List<Surface> extra) {
        double[][] shifts = new double[cells.size][extra.size()];
        for (int age = cells.ages.first(); age <= cells.ages.last(); age++) {
            for (int year = cells.years.first(); year <= cells.years.last(); year++) {
                int i = cells.index(age, year);
                for (int r = 0; fittedDeaths[i] > 0 && r < extra.size(); r++) {
                    shifts[i][r] = cells.weights[i]
                            * inputSlope[i]
                            / fittedDeaths[i]
                            * extra.get(r).at(age, year);
                }
            }
        }
        return shifted(shifts, extra.size());
    }

    private List<Surface> shifted(double[][] shifts, int count) {
        factor.solve(shifts);
        List<Surface> replicates = new ArrayList<>();
        for (int r = 0; r < count; r++) {
            int column = r;
            replicates.add(Surface.of(cells.ages, cells.years, (age, year) -> {
                int i = cells.index(age, year);
                return logQ[i] + outputSlope[i] * shifts[i][column];
            }));
        }
        return replicates;
    }
}
