package dev.graunt.engine.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.model.Family;
import java.util.List;
import java.util.Random;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

/** The expected values come from dense algebra on a design matrix, by Hipparchus. */
class LeastSquaresTest {
    private static final AgeRange AGES = new AgeRange(60, 68);
    private static final YearRange YEARS = new YearRange(2000, 2011);
    private static final int X = AGES.size();
    private static final int T = YEARS.size();
    private static final int SIZE = X + T + (X + T - 1);
    private static final List<Penalty> PENALTIES =
            List.of(new Penalty("alpha", 3, 1e4), new Penalty("kappa", 2, 1e5), new Penalty("gamma", 2, 1e4));

    private final Random random = new Random(1);

    @Test
    void weightsAndPenaltiesMatchTheDenseSolution() {
        Surface values = Surface.of(AGES, YEARS, (age, year) -> random.nextGaussian());
        Surface weights = Surface.of(AGES, YEARS, (age, year) -> year == 2005 ? 0 : 1e4 * random.nextDouble());
        LeastSquares fit = LeastSquares.fit(Family.M3.structure(), values, weights, PENALTIES, StoppingRule.DEFAULT);
        RealVector expected = hat(weights.toArray()).operate(MatrixUtils.createRealVector(values.toArray()));
        assertThat(fit.fitted().toArray()).containsExactly(expected.toArray(), within(1e-9));
    }

    @Test
    void aPenalisedFitIsAFixedPointOfReweightedLeastSquaresWithItsTraceAsDimension() {
        MortalityData data = Samples.denmark("60-68", "2000-2011");
        Surface yearWeights = Surface.of(AGES, YEARS, (age, year) -> year == 2005 ? 0 : year == 2011 ? 0.25 : 1);
        Fit fit = Model.of(Family.M3)
                .fit(data, FitOptions.DEFAULTS.withPenalties(PENALTIES).withCellWeights(yearWeights));
        double[] predictor = fit.predictor().toArray();
        double[] working = predictor.clone();
        double[] weights = yearWeights.toArray();
        double[] deaths = data.deaths().toArray();
        double[] exposure = data.exposure().toArray();
        for (int i = 0; i < working.length; i++) {
            double fitted = exposure[i] * Math.exp(predictor[i]);
            working[i] += deaths[i] / fitted - 1;
            weights[i] *= fitted;
        }
        RealMatrix hat = hat(weights);
        assertThat(hat.operate(working)).containsExactly(predictor, within(1e-7));
        assertThat(fit.effectiveParameters()).isCloseTo(hat.getTrace(), within(1e-6));
    }

    @Test
    void leeCarterByLeastSquaresIsTheFirstSingularVector() {
        Surface values = Surface.of(
                AGES,
                YEARS,
                (age, year) -> 0.1 * age - 0.001 * (90 - age) * (year - 2000) + 0.02 * random.nextGaussian());
        RealMatrix centred = MatrixUtils.createRealMatrix(X, T);
        for (int x = 0; x < X; x++) {
            double mean = 0;
            for (int t = 0; t < T; t++) {
                mean += values.at(60 + x, 2000 + t) / T;
            }
            for (int t = 0; t < T; t++) {
                centred.setEntry(x, t, values.at(60 + x, 2000 + t) - mean);
            }
        }
        double first = new SingularValueDecomposition(centred).getSingularValues()[0];
        LeastSquares fit = LeastSquares.fit(Family.M1.structure(), values, StoppingRule.DEFAULT);
        assertThat(fit.sumOfSquares())
                .isCloseTo(Math.pow(centred.getFrobeniusNorm(), 2) - first * first, within(1e-12));
        assertThat(fit.rank()).isEqualTo(2 * X + T - 2);
    }

    /** The hat matrix of m3 under the penalties and its three constraints. */
    private static RealMatrix hat(double[] weights) {
        RealMatrix design = MatrixUtils.createRealMatrix(X * T, SIZE + 3);
        for (int x = 0; x < X; x++) {
            for (int t = 0; t < T; t++) {
                for (int column : new int[] {x, X + t, X + T + t - x + X - 1}) {
                    design.setEntry(x * T + t, column, 1);
                }
            }
        }
        RealMatrix weighted = design.transpose().multiply(MatrixUtils.createRealDiagonalMatrix(weights));
        RealMatrix system = weighted.multiply(design);
        penalise(system, 0, X, new double[] {1, -3, 3, -1}, 1e4);
        penalise(system, X, X + T, new double[] {1, -2, 1}, 1e5);
        penalise(system, X + T, SIZE, new double[] {1, -2, 1}, 1e4);
        for (int i = X; i < SIZE; i++) {
            double[] coefficients = i < X + T ? new double[] {1e3, 0, 0} : new double[] {0, 1e3, 1e2 * i};
            for (int k = 0; k < 3; k++) {
                system.setEntry(i, SIZE + k, coefficients[k]);
                system.setEntry(SIZE + k, i, coefficients[k]);
            }
        }
        return design.multiply(new LUDecomposition(system).getSolver().solve(weighted));
    }

    private static void penalise(RealMatrix system, int from, int to, double[] stencil, double lambda) {
        for (int i = from; i + stencil.length <= to; i++) {
            for (int j = 0; j < stencil.length; j++) {
                for (int k = 0; k < stencil.length; k++) {
                    system.addToEntry(i + j, i + k, lambda * stencil[j] * stencil[k]);
                }
            }
        }
    }
}
