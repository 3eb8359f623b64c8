package dev.graunt.engine.bootstrap;

import static dev.graunt.engine.forecast.Examples.danishMen;
import static dev.graunt.engine.forecast.Examples.englishMen;
import static dev.graunt.engine.forecast.Examples.fit;
import static dev.graunt.engine.forecast.Examples.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BootstrapTest {
    private static ParameterInterval interval(Bootstrap bootstrap, String name) {
        return bootstrap.intervals(0.95).stream()
                .filter(interval -> interval.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** StMoMo 0.4.1 with 200 replicates, whose standard deviations have a standard error of 5% themselves. */
    @Test
    void matchesStMoMo() {
        JsonNode expected = TestData.reference("diagnostics.json").at("/bootstrap/parameters");
        Fit fit = fit("m1", englishMen("55-89", "1961-2011"), "clip-cohorts=3");
        Bootstrap bootstrap = Bootstrap.run(fit, settings("bootstrap=300"), Workers.ONE);
        assertThat(expected).hasSize(12);
        for (JsonNode parameter : expected) {
            String name = Map.of("ax", "alpha", "bx", "beta")
                    .getOrDefault(parameter.get("parameter").asText(), "kappa");
            double mean;
            double sd;
            if (parameter.get("index").isNull()) {
                double[] drifts = bootstrap.replicates().stream()
                        .map(replicate -> replicate.vectors().getOrDefault(name, new double[0]))
                        .mapToDouble(kappa -> (kappa[50] - kappa[0]) / 50)
                        .toArray();
                mean = StatUtils.mean(drifts);
                sd = Math.sqrt(StatUtils.variance(drifts));
            } else {
                int place = parameter.get("index").asInt() - fit.parameter(name).first();
                mean = interval(bootstrap, name).mean().get(place);
                sd = interval(bootstrap, name).sd().get(place);
            }
            assertThat(sd).as("%s", parameter).isCloseTo(parameter.get("sd").asDouble(), withinPercentage(25));
            assertThat(mean)
                    .isCloseTo(parameter.get("mean").asDouble(), within(4 * sd * Math.sqrt(1 / 200.0 + 1 / 300.0)));
        }
    }

    /** Hunt and Villegas (2017), sections 4.3 and 4.4. The limits allow for their rounding and both simulations. */
    @ParameterizedTest
    @CsvSource({"fitted, 0.0100, 0.0116, 0.00015", "crude, 0.0081, 0.0126, 0.0004"})
    void reproducesTheIntervalsOfImprovementAtForty(String approach, double low, double high, double limit) {
        Fit fit = fit("imp-ci", englishMen("20-89", "1961-2011"), "approach=" + approach);
        ParameterInterval alpha = interval(Bootstrap.run(fit, settings("bootstrap=1000"), Workers.ONE), "alpha");
        assertThat(alpha.low().get(20)).isCloseTo(low, within(limit));
        assertThat(alpha.high().get(20)).isCloseTo(high, within(limit));
    }

    @ParameterizedTest
    @CsvSource({"1984-2003, 0.0019", "1985-2004, 0.0135"})
    void reproducesTheInstabilityOfTheCrudeApproach(String years, double improvement) {
        Fit fit = fit("imp-ci", englishMen("20-89", years), "approach=crude");
        Forecast forecast = Forecast.of(fit, settings("paths=2 horizon=10"));
        int last = fit.years().last();
        assertThat(Math.log(fit.data().crudeRates().at(40, last)
                                / forecast.central().at(40, last + 10))
                        / 10)
                .isCloseTo(improvement, within(0.00005));
    }

    @ParameterizedTest
    @CsvSource({"m7, bootstrap-method=residual", "imp-apc-ci, approach=crude", "m8, xc=estimate", "apci, seed=7"})
    void chunksThreadsAndStorageChangeNoNumber(String model, String options) throws IOException {
        Settings settings = settings("bootstrap=12 paths=40 horizon=8 " + options);
        Fit fit = fit(model, englishMen("65-84", "1985-2004"), "clip-cohorts=3 " + options);
        ObjectMapper json = new ObjectMapper();
        List<ReplicateChunk> stored = new ArrayList<>();
        for (int[] chunk : new int[][] {{7, 5}, {0, 1}, {1, 6}}) {
            byte[] bytes = json.writeValueAsBytes(Bootstrap.chunk(fit, settings, chunk[0], chunk[1]));
            stored.add(json.readValue(bytes, ReplicateChunk.class));
        }
        Bootstrap joined = Bootstrap.join(fit, stored);
        Bootstrap whole = Bootstrap.run(fit, settings, Workers.of(2));
        assertThat(joined.replicates()).hasSize(12).doesNotHaveDuplicates().isEqualTo(whole.replicates());
        assertThat(joined.intervals(0.9)).isEqualTo(whole.intervals(0.9));
        assertThat(joined.forecast(settings)).isEqualTo(whole.forecast(settings));
    }

    @Test
    void aMissingChunkOrMostlyFailedRefitsAreRefused() {
        Fit fit = fit("m1", danishMen(), "");
        ReplicateChunk first = Bootstrap.chunk(fit, Settings.DEFAULTS, 0, 3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Bootstrap.join(fit, List.of(first, new ReplicateChunk(5, 1, List.of()))))
                .withMessageContaining("from replicate 3");
        assertThat(Bootstrap.join(fit, List.of(first, new ReplicateChunk(3, 1, List.of())))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("1 of 4 bootstrap refits did not converge"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Bootstrap.join(fit, List.of(first, new ReplicateChunk(3, 4, List.of()))))
                .withMessageContaining("only 3 of 7");
    }

    /** Residuals carry the overdispersion that Poisson draws lack: their variance is the deviance for each cell. */
    @Test
    void theResidualBootstrapIsWiderByTheRootOfTheDispersion() {
        Fit fit = fit("m5", englishMen("60-89", "1985-2004"), "");
        double[] spread = new double[2];
        for (int i = 0; i < 2; i++) {
            Settings settings = settings("bootstrap=200 bootstrap-method=" + (i == 0 ? "semiparametric" : "residual"));
            spread[i] = interval(Bootstrap.run(fit, settings, Workers.ONE), "kappa1").sd().stream()
                    .mapToDouble(sd -> sd)
                    .sum();
        }
        assertThat(spread[1] / spread[0])
                .isCloseTo(Math.sqrt(fit.deviance() / fit.observations()), withinPercentage(6));
    }

    @Property(tries = 300, seed = "1")
    void aResidualIsTurnedBackIntoItsDeaths(
            @ForAll @DoubleRange(min = 0, max = 5000) double deaths,
            @ForAll @DoubleRange(min = 0.01, max = 5000) double fitted) {
        double residual = Math.copySign(Math.sqrt(Likelihood.POISSON_LOG.deviance(deaths, 0, fitted)), deaths - fitted);
        assertThat(DeathSampler.deathsWith(residual, fitted)).isCloseTo(deaths, within(1e-6 * (1 + deaths)));
    }
}
