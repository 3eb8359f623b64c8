package dev.graunt.engine.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The expected values come from the LU decomposition of Hipparchus, or from closed forms. */
class CholeskyTest {
    @Property(tries = 60, seed = "1")
    void bothFactorisationsAgreeWithLu(
            @ForAll @IntRange(min = 1, max = 40) int size,
            @ForAll @IntRange(max = 14) int bandwidth,
            @ForAll long seed) {
        Random random = new Random(seed);
        BandMatrix band = new BandMatrix(size, bandwidth);
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < Math.min(size, i + bandwidth + 1); j++) {
                rows[i][j] = i == j ? 2 * bandwidth + 1 : 2 * random.nextDouble() - 1;
                rows[j][i] = rows[i][j];
                band.add(j, i, rows[i][j]);
            }
        }
        LUDecomposition lu = new LUDecomposition(MatrixUtils.createRealMatrix(rows));
        RealMatrix inverse = lu.getSolver().getInverse();
        Cholesky dense = new Cholesky(size);
        BandCholesky banded = new BandCholesky(size, bandwidth);
        for (int use = 0; use < 2; use++) {
            assertThat(dense.factor(rows)).isTrue();
            assertThat(banded.factor(band)).isTrue();
        }
        double[] b = random.doubles(size).toArray();
        double[] x = b.clone();
        double[] y = b.clone();
        dense.solve(x);
        banded.solve(y);
        assertThat(x).containsExactly(inverse.operate(b), within(1e-12));
        assertThat(y).containsExactly(inverse.operate(b), within(1e-12));
        assertThat(band.times(y)).containsExactly(b, within(1e-12));
        assertThat(dense.logDeterminant()).isCloseTo(Math.log(lu.getDeterminant()), within(1e-10));
        assertThat(banded.logDeterminant()).isCloseTo(Math.log(lu.getDeterminant()), within(1e-10));

        double[][] many = MatrixUtils.createRealIdentityMatrix(size).getData();
        banded.solve(many);
        double[][] denseInverse = dense.inverse();
        BandMatrix inverseBand = banded.inverseBand();
        for (int i = 0; i < size; i++) {
            assertThat(many[i]).containsExactly(inverse.getRow(i), within(1e-12));
            assertThat(denseInverse[i]).containsExactly(inverse.getRow(i), within(1e-12));
            for (int j = i; j < Math.min(size, i + bandwidth + 1); j++) {
                assertThat(inverseBand.get(i, j)).isCloseTo(inverse.getEntry(i, j), within(1e-12));
            }
        }
        assertThat(inverseBand.traceOfProduct(band)).isCloseTo(size, within(1e-10));
    }

    @Test
    void aMatrixThatIsNotPositiveDefiniteSolvesNothing() {
        Cholesky dense = new Cholesky(2);
        assertThat(dense.factor(new double[] {1, 2, 2, 1})).isFalse();
        assertThat(dense.factor(new double[] {1, 0, 0, Double.NaN})).isFalse();
        assertThatIllegalStateException().isThrownBy(() -> dense.solve(new double[2]));
        BandCholesky banded = new BandCholesky(6, 1);
        assertThat(banded.factor(Differences.penalty(6, 1))).isFalse();
        assertThatIllegalStateException().isThrownBy(() -> banded.solve(new double[6]));
    }

    @Test
    void aDependentColumnIsLeftOut() {
        Cholesky dense = new Cholesky(3);
        assertThat(dense.factorSemidefinite(new double[][] {{1, 2, 0}, {2, 4, 0}, {0, 0, 9}}, 1e-10))
                .isEqualTo(2);
        double[] b = {3, 6, 18};
        dense.solve(b);
        assertThat(b).containsExactly(new double[] {3, 0, 2}, within(1e-14));
    }

    @Test
    void aPenaltyLeavesLowerDegreesFree() {
        assertThat(Differences.coefficients(3)).containsExactly(-1, 3, -3, 1);
        assertThat(Differences.penalty(5, 3).times(new double[] {0, 1, 4, 9, 16}))
                .containsOnly(0);
        // The one third difference of a cubic is 6.
        assertThat(Differences.penalty(4, 3).times(new double[] {0, 1, 8, 27})).containsExactly(-6, 18, -18, 6);
    }
}
