package dev.graunt.engine.decompose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import org.junit.jupiter.api.Test;

class ResidualsTest {
    /** The expected values are those of ad.test in the R package nortest 1.0-4. */
    @Test
    void andersonDarlingMatchesNortest() {
        JsonNode samples = TestData.reference("diagnostics.json").at("/andersonDarling/samples");
        assertThat(samples).hasSize(2).allSatisfy(sample -> {
            AndersonDarling test = AndersonDarling.of(sample.get("values")
                    .valueStream()
                    .mapToDouble(JsonNode::asDouble)
                    .toArray());
            assertThat(test.statistic()).isCloseTo(sample.get("statistic").asDouble(), withinPercentage(1e-6));
            assertThat(test.adjustedStatistic())
                    .isCloseTo(sample.get("adjustedStatistic").asDouble(), withinPercentage(1e-6));
            assertThat(test.pValue()).isCloseTo(sample.get("pValue").asDouble(), withinPercentage(1e-6));
        });
    }

    @Test
    void andersonDarlingStaysFiniteWithAFarOutlierOrNoSpread() {
        double[] values = new double[5000];
        assertThat(AndersonDarling.of(values).statistic()).isZero();
        values[0] = 1;
        assertThat(AndersonDarling.of(values).statistic()).isFinite().isGreaterThan(1000);
        assertThat(AndersonDarling.of(values).pValue()).isStrictlyBetween(0.0, 1e-20);
    }

    /** A Bernoulli variable with p = 0.2 has skewness 1.5 and excess kurtosis 0.25. */
    @Test
    void momentsAndQuantilesLeaveOutCellsWithoutAResidual() {
        Residuals residuals = new Residuals(Surface.of(
                new AgeRange(1, 5),
                new YearRange(2000, 2002),
                (age, year) -> year == 2001 ? Double.NaN : age == 3 ? 1 : 0));
        assertThat(residuals.count()).isEqualTo(10);
        assertThat(residuals.skewness()).isCloseTo(1.5, within(1e-12));
        assertThat(residuals.excessKurtosis()).isCloseTo(0.25, within(1e-12));
        assertThat(residuals.standardised().at(3, 2001)).isNaN();
        Residuals.Quantile top = residuals.quantiles().get(9);
        assertThat(top.normal()).isCloseTo(1.6448536270, within(1e-9));
        assertThat(top.observed()).isCloseTo(1 / Math.sqrt(1.6 / 9), within(1e-12));
    }
}
