package dev.graunt.monitoring;

import static dev.graunt.RefreshStatus.APPROVED;
import static dev.graunt.RefreshStatus.HELD;
import static dev.graunt.RefreshStatus.PUBLISHED;
import static dev.graunt.RefreshStatus.REJECTED;
import static dev.graunt.monitoring.Samples.refresh;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.CheckResult;
import dev.graunt.CheckVerdict;
import dev.graunt.Decision;
import dev.graunt.Grid;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.Ruling;
import dev.graunt.ScaleRange;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a scale from the service says about itself. */
class ScaleApiTest {
    private static final String ID = "denmark.male";
    private static final String SCALE = "/api/series/" + ID + "/scale";

    private final Bench bench = new Bench().start();

    @AfterEach
    void stop() {
        bench.close();
    }

    /** It was held for a shock in 2011. */
    private static Refresh decided(int number, RefreshStatus status, String by) {
        Refresh refresh = refresh(ID, number, HELD);
        refresh.setShockYears(List.of(2011));
        refresh.setStatus(status);
        refresh.setDecision(
                new Decision(ID, number, status == APPROVED ? Ruling.APPROVE : Ruling.REJECT, by, "Seen it", null));
        return refresh;
    }

    private JsonNode exported(Refresh refresh) {
        bench.write(refresh);
        return bench.get(SCALE + "?refresh=" + refresh.getLineage().getRefresh())
                .json();
    }

    @Test
    void anApprovedScaleSaysWhoApprovedItWhenAndWhy() {
        JsonNode scale = exported(decided(1, APPROVED, "first"));

        assertThat(scale.required("decision").toString())
                .isEqualTo("{\"decidedBy\":\"first\",\"decidedAt\":\"2024-03-01T12:00:02Z\",\"reason\":\"Seen it\"}");
        assertThat(scale.at("/heldFor/0").asText()).isEqualTo("A shock.");
        assertThat(scale.required("published").asBoolean()).isTrue();
        assertThat(scale.required("sex").asText()).isEqualTo("male");
    }

    @Test
    void anApprovedShockIsToldWithItsLatestApprovalWhileItsYearHasWeight() {
        bench.write(decided(1, APPROVED, "first"));
        bench.write(refresh(ID, 2, PUBLISHED));
        bench.write(decided(3, APPROVED, "second"));
        bench.write(decided(4, REJECTED, "third"));
        Refresh excluded = refresh(ID, 6, PUBLISHED);
        excluded.setSettings(Map.of("exclude-years", "2011"));
        Refresh later = refresh(ID, 7, PUBLISHED);
        later.getLineage().setFirstYear(2012);

        assertThat(bench.get(SCALE + "?refresh=2").json().required("warnings").toString())
                .contains("shock in 2011", "first approved it with refresh 1", "Seen it")
                .doesNotContain("second");
        assertThat(exported(refresh(ID, 5, PUBLISHED)).required("warnings").toString())
                .contains("second approved it with refresh 3")
                .doesNotContain("first", "third");
        assertThat(bench.get(SCALE + "?refresh=4").json().required("warnings").toString())
                .doesNotContain("approved");
        assertThat(exported(excluded).required("warnings")).isEmpty();
        assertThat(exported(later).required("warnings")).isEmpty();
    }

    @Test
    void theWarningsAreTheFiredChecksOnTheScale() {
        Refresh refresh = refresh(ID, 1, PUBLISHED);
        refresh.setChecks(List.of(
                new CheckResult("shock", "scale", 5.0, 3.5, CheckVerdict.WARN, "A shock."),
                new CheckResult("thin-data", "scale", 0.0, 0.02, CheckVerdict.PASS, "Enough data."),
                new CheckResult("parameter-jump", "m7", 9.0, 3.0, CheckVerdict.WARN, "A jump.")));

        assertThat(exported(refresh).required("warnings").toString()).isEqualTo("[\"A shock.\"]");
    }

    @ParameterizedTest
    @EnumSource(names = {"HELD", "REJECTED", "SUPERSEDED"})
    void aCandidateSaysInItsTitleThatItIsNotPublished(RefreshStatus status) {
        JsonNode scale = exported(refresh(ID, 1, status));

        assertThat(scale.required("title").asText()).startsWith("NOT PUBLISHED");
        assertThat(scale.required("published").asBoolean()).isFalse();
        assertThat(scale.at("/warnings/0").asText()).startsWith("Not published");
    }

    @Test
    void theRangeTheTrendAndThePeersReachTheExports() {
        Refresh refresh = refresh(ID, 1, PUBLISHED);
        refresh.getLineage().setPeers("norway, sweden");
        refresh.getCandidate().setRange(new ScaleRange(level(-0.01), level(0.03), 0.9, 20));
        refresh.getCandidate().setTrend(level(0.015));

        JsonNode scale = exported(refresh);

        assertThat(Stream.of("/range/low/1/1", "/range/high/1/1", "/range/testedYears", "/trend/1/1", "/lineage/peers"))
                .map(place -> scale.requiredAt(place).asText())
                .containsExactly("-0.01", "0.03", "20", "0.015", "norway, sweden");
        assertThat(scale.required("notes")).isEmpty();
        assertThat(bench.get(SCALE + "?format=long-csv").body())
                .contains("norway, sweden", "rangeLow,rangeHigh,trend", "-0.01,0.03,0.015");
        assertThat(bench.get("/api/series/" + ID)
                        .json()
                        .at("/current/improvement")
                        .asDouble())
                .as("the headline leaves out the overlay")
                .isEqualTo(0.015);
    }

    private static Grid level(double rate) {
        return new Grid(64, 2011, List.of(List.of(rate, rate), List.of(rate, rate)));
    }

    @Test
    void aScaleFromBeforeRangesWereMadeSaysSo() {
        JsonNode scale = exported(refresh(ID, 1, PUBLISHED));

        assertThat(scale.has("range")).isFalse();
        assertThat(scale.at("/notes/0").asText()).startsWith("This scale has no range");
    }

    @Test
    void aDecisionChangesTheTag() {
        bench.write(refresh(ID, 1, HELD));
        String known =
                "If-None-Match: " + bench.get(SCALE + "?refresh=1").headers().get("ETag");

        bench.write(decided(1, REJECTED, "first"));

        assertThat(bench.get(SCALE + "?refresh=1", known)
                        .json()
                        .required("status")
                        .asText())
                .isEqualTo("rejected");
    }

    @Test
    void settingsThatThisVersionRefusesAreExportedAsTheyWereStored() {
        Refresh refresh = refresh(ID, 1, PUBLISHED);
        refresh.setSettings(Map.of("long-term-rate", "7", "withdrawn", "yes", "exclude-years", "wartime"));

        JsonNode scale = exported(refresh);

        refresh.getSettings()
                .forEach((key, value) ->
                        assertThat(scale.at("/settings/" + key).asText()).isEqualTo(value));
        assertThat(scale.required("calibration").isNull()).isTrue();
        assertThat(scale.at("/warnings/0").asText()).contains("years used are not known", "wartime");
    }

    @Test
    void missingYearsAreTakenFromTheEnginesNote() {
        AgeRange ages = new AgeRange(60, 69);
        YearRange years = new YearRange(1980, 2011);
        MortalityData data = new MortalityData(
                Surface.of(ages, years, (age, year) -> year == 1990 || year / 2 == 1000 ? Double.NaN : 100),
                Surface.of(ages, years, (age, year) -> 10_000));
        Refresh refresh = refresh(ID, 1, PUBLISHED);
        refresh.getCandidate()
                .setNotes(Scales.central(Calibration.of(data, years, Settings.DEFAULTS))
                        .notes());

        assertThat(exported(refresh).at("/calibration/missingYears").toString()).isEqualTo("[1990,2000,2001]");
        assertThat(exported(refresh(ID, 2, PUBLISHED))
                        .at("/calibration/missingYears")
                        .isNull())
                .as("a refresh that did not check for them")
                .isTrue();
        assertThat(bench.get(SCALE + "?format=xtbml").body()).contains("missing years not recorded");
    }
}
