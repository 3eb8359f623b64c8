package dev.graunt.engine.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.wave.WaveEstimator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reference is the original fit, and every comparison is exact. */
class KeptFitTest {
    private static final CBORMapper CBOR = new CBORMapper();
    private static final MortalityData DATA = TestData.cut(TestData.denmark("male"), "60-89", "1980-2012");
    private static final Settings FORECAST =
            Settings.DEFAULTS.with(ForecastSettings.HORIZON, "10").with(ForecastSettings.PATHS, "20");

    static List<String> models() {
        return Models.names();
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyModelComesBackToTheLastBit(String model) throws IOException {
        assertRestored(model, FitOptions.DEFAULTS);
    }

    @ParameterizedTest
    @MethodSource("models")
    void excludedYearsStayExcluded(String model) throws IOException {
        Fit restored = assertRestored(model, FitOptions.DEFAULTS.with(WindowSettings.EXCLUDE_YEARS, "1995,2012"));
        assertEquals(0, restored.weights().at(70, 1995));
        assertEquals(2011, restored.lastWeightedYear());
    }

    @Test
    void aFitThatDidNotConvergeComesBackSo() throws IOException {
        FitOptions brief = FitOptions.DEFAULTS.withStoppingRule(new StoppingRule(1e-14, 1));
        for (String model : List.of("m1", "m2", "api-two-stage")) {
            assertFalse(assertRestored(model, brief).converged(), model);
        }
    }

    @Test
    void otherOptionsComeBack() throws IOException {
        assertRestored("m8", FitOptions.DEFAULTS.with(ModelSettings.PIVOT_AGE, "estimate"));
        assertRestored("imp-cbd-ci", FitOptions.DEFAULTS.withApproach(Approach.CRUDE));
        assertRestored("m7", FitOptions.DEFAULTS.withClipCohorts(3));
        assertRestored("m1", FitOptions.DEFAULTS.withPenalties(List.of(new Penalty("kappa", 2, 10))));
        assertRestored("heat-wave", FitOptions.DEFAULTS.with(WaveEstimator.SETTING, "paper"));
        assertRestored("heat-wave", FitOptions.DEFAULTS.withLikelihood(Likelihood.BINOMIAL_LOGIT));
    }

    /** A solver that ran would follow the doubled deaths. */
    @ParameterizedTest
    @MethodSource("models")
    void noSolverRunsAgain(String name) {
        Model model = Models.named(name);
        Fit fit = model.fit(DATA);
        Fit restored = KeptFit.of(fit).restore(model, DATA.withDeaths(deathsTimes(2)), FitOptions.DEFAULTS);
        assertEquals(fit.predictor(), restored.predictor());
        assertEquals(fit.convergence(), restored.convergence());
    }

    @Test
    void anotherModelIsRefused() {
        KeptFit kept = KeptFit.of(Models.named("m1").fit(DATA));
        IllegalArgumentException refusal = assertThrows(
                IllegalArgumentException.class, () -> kept.restore(Models.named("m5"), DATA, FitOptions.DEFAULTS));
        assertEquals("a kept fit of m1 cannot restore m5", refusal.getMessage());
    }

    private static Fit assertRestored(String name, FitOptions options) throws IOException {
        Model model = Models.named(name);
        Fit fit = model.fit(DATA, options);
        byte[] stored = CBOR.writeValueAsBytes(KeptFit.of(fit));
        assertTrue(stored.length < 4000, name + " takes " + stored.length + " bytes");
        Fit restored = CBOR.readValue(stored, KeptFit.class).restore(model, DATA, options);
        assertEquals(estimates(fit), estimates(restored), name);
        assertEquals(orRefusal(() -> forecast(fit)), orRefusal(() -> forecast(restored)), name);
        assertEquals(
                estimates(fit.refitter().refit(deathsTimes(1.01))),
                estimates(restored.refitter().refit(deathsTimes(1.01))),
                name);
        assertEquals(Arrays.toString(stored), Arrays.toString(CBOR.writeValueAsBytes(KeptFit.of(restored))), name);
        return restored;
    }

    private static Surface deathsTimes(double factor) {
        return Surface.of(
                DATA.ages(), DATA.years(), (age, year) -> factor * DATA.deaths().at(age, year));
    }

    private static List<Object> estimates(Fit fit) {
        List<Object> seen = new ArrayList<>(List.of(
                fit.data(),
                fit.formula(),
                fit.constraints(),
                fit.scalars(),
                fit.convergence(),
                fit.warnings(),
                fit.weights(),
                fit.predictor(),
                fit.residuals(),
                fit.deviance(),
                fit.logLikelihood(),
                fit.effectiveParameters()));
        fit.parameters().forEach(vector -> seen.add(vector.name() + Arrays.toString(vector.values())));
        fit.terms().forEach(term -> seen.add(term.over(fit.years())));
        return seen;
    }

    private static List<Object> forecast(Fit fit) {
        Projection projection = Projection.of(fit, FORECAST);
        List<Object> seen = new ArrayList<>(List.of(projection.central(), projection.warnings()));
        projection.simulate().forEachPath((rates, path) -> seen.add(rates));
        return seen;
    }

    /** A fit that did not converge has no forecast, and neither must its restored copy. */
    private static Object orRefusal(Supplier<Object> result) {
        try {
            return result.get();
        } catch (IllegalArgumentException refusal) {
            return String.valueOf(refusal.getMessage());
        }
    }
}
