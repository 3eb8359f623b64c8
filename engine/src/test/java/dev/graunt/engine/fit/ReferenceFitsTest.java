package dev.graunt.engine.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.engine.data.DeathProbabilities;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Axis;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every expected value is from R: StMoMo, iMoMo or glm. The README beside fits-denmark.json has the versions. */
class ReferenceFitsTest {
    private static final List<String> SEVERAL_MAXIMA = List.of("m2", "rh");

    @Test
    void matchesRForDenmark() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("fits-denmark.json")) {
            JsonNode cases = new ObjectMapper().readTree(file);
            assertThat(cases).hasSize(60);
            cases.forEach(one -> check(one, TestData.denmark(one.get("sex").asText())));
        }
    }

    @Test
    void matchesRForEnglandAndWales() {
        JsonNode cases = TestData.reference("fits-ew.json");
        assertThat(cases).hasSize(51);
        cases.forEach(one -> check(one, englandAndWales()));
    }

    @Test
    void matchesTheRatesParametersAndLikelihoodsOfR() {
        JsonNode cases = TestData.reference("rates-ew.json");
        assertThat(cases).hasSize(10);
        for (JsonNode one : cases) {
            Fit fit = fit(one, englandAndWales());
            boolean flat = SEVERAL_MAXIMA.contains(fit.name());
            assertThat(fit.logLikelihood())
                    .as(label(one))
                    .isCloseTo(one.get("logLikelihood").asDouble(), within(1e-5));
            DeathProbabilities q = fit.rates().toProbabilities();
            Surface rates = one.get("rate").asText().equals("q")
                    ? q.surface()
                    : fit.rates().surface();
            for (JsonNode cell : one.get("cells")) {
                assertThat(rates.at(cell.get("age").asInt(), cell.get("year").asInt()))
                        .as(label(one))
                        .isCloseTo(cell.get("rate").asDouble(), withinPercentage(flat ? 1e-3 : 1e-4));
            }
            checkParameters(one, fit, flat ? 1e-3 : 1e-5);
        }
    }

    /** Hunt and Villegas (2017) give the middle of their fitted interval and both crude figures. */
    @Test
    void constantImprovementAtFortyIsThePapers() {
        Model model = Models.named("imp-ci");
        FitOptions crude = FitOptions.DEFAULTS.withApproach(Approach.CRUDE);
        assertThat(model.fit(TestData.cut(englandAndWales(), "20-89", "1961-2011"))
                        .parameter("alpha")
                        .at(40))
                .isCloseTo(0.0108, within(1e-4));
        assertThat(model.fit(TestData.cut(englandAndWales(), "20-89", "1984-2003"), crude)
                        .parameter("alpha")
                        .at(40))
                .isCloseTo(0.0019, within(5e-5));
        assertThat(model.fit(TestData.cut(englandAndWales(), "20-89", "1985-2004"), crude)
                        .parameter("alpha")
                        .at(40))
                .isCloseTo(0.0135, within(5e-5));
    }

    private static void checkParameters(JsonNode one, Fit fit, double tolerance) {
        JsonNode expected = one.get("parameters");
        int period = 0;
        for (FittedTerm term : fit.terms()) {
            if (term.axis() == Axis.NONE) {
                assertClose(one, term.ageFactors(), 0, expected.get("ax"), tolerance);
            } else if (term.axis() == Axis.COHORT) {
                int skipped = expected.get("firstCohort").asInt() - term.firstIndex();
                assertClose(one, term.index(), skipped, expected.get("gc"), tolerance);
            } else if (term.isProjected() && !expected.has("bx")) {
                assertClose(
                        one,
                        term.index(),
                        0,
                        expected.get("kt").get(0).isArray() ? expected.get("kt").get(0) : expected.get("kt"),
                        tolerance);
            } else if (term.isProjected()) {
                assertClose(one, term.ageFactors(), 0, expected.get("bx").get(period), tolerance);
                assertClose(one, term.index(), 0, expected.get("kt").get(period++), tolerance);
            } else {
                assertClose(one, term.ageFactors(), 0, expected.get("slope"), tolerance);
            }
        }
    }

    private static void assertClose(JsonNode one, double[] actual, int skipped, JsonNode expected, double tolerance) {
        assertThat(expected).as(label(one)).hasSize(actual.length - 2 * skipped);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual[skipped + i])
                    .as(label(one))
                    .isCloseTo(expected.get(i).asDouble(), within(tolerance));
        }
    }

    private static void check(JsonNode one, MortalityData series) {
        Fit fit = fit(one, series);
        double deviance = one.get("deviance").asDouble();
        assertThat(fit.converged()).as(label(one)).isTrue();
        assertThat(fit.warnings())
                .as(label(one))
                .allMatch(warning -> SEVERAL_MAXIMA.contains(fit.name()) && warning.contains("cancel each other"));
        assertThat(fit.observations())
                .as(label(one))
                .isEqualTo(one.get("observations").asInt());
        assertThat(fit.effectiveParameters())
                .as(label(one))
                .isEqualTo(one.get("effectiveParameters").asDouble());
        if (SEVERAL_MAXIMA.contains(fit.name())) {
            assertThat(fit.deviance()).as(label(one)).isLessThanOrEqualTo(deviance + 1e-6);
        } else {
            assertThat(fit.deviance()).as(label(one)).isCloseTo(deviance, within(1e-9 * deviance));
        }
        // The residuals come from the published terms, and the deviance from the solver.
        double squares = 0;
        for (double residual : fit.residuals().toArray()) {
            squares += Double.isNaN(residual) ? 0 : residual * residual;
        }
        assertThat(squares).as(label(one)).isCloseTo(fit.deviance(), within(1e-9 * deviance));
    }

    private static Fit fit(JsonNode one, MortalityData series) {
        String model = one.get("model").asText();
        FitOptions options = FitOptions.DEFAULTS
                .withClipCohorts(one.get("clip").asInt())
                .with(
                        model.startsWith("imp-") ? ModelSettings.APPROACH : ModelSettings.LIKELIHOOD,
                        one.get("variant").asText());
        return Models.named(model)
                .fit(
                        TestData.cut(
                                series,
                                one.get("ages").asText(),
                                one.get("years").asText()),
                        options);
    }

    private static MortalityData englandAndWales() {
        return TestData.shared("data/tidy/ew-male.csv", "male");
    }

    private static String label(JsonNode one) {
        return String.join(
                " ",
                List.of("model", "variant", "sex", "ages").stream()
                        .map(key -> one.get(key).asText())
                        .toList());
    }
}
