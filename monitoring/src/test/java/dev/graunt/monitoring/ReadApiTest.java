package dev.graunt.monitoring;

import static dev.graunt.RefreshStatus.APPROVED;
import static dev.graunt.RefreshStatus.FAILED;
import static dev.graunt.RefreshStatus.HELD;
import static dev.graunt.RefreshStatus.PUBLISHED;
import static dev.graunt.monitoring.Bench.TOPICS;
import static dev.graunt.monitoring.Samples.NOON;
import static dev.graunt.monitoring.Samples.alert;
import static dev.graunt.monitoring.Samples.refresh;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.AlertState;
import dev.graunt.CheckResult;
import dev.graunt.CheckVerdict;
import dev.graunt.ReleaseStatus;
import dev.graunt.Stability;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReadApiTest {
    private static final String ID = "denmark.male";
    private static final String SERIES = "/api/series/" + ID;

    private final Bench bench = new Bench().start();

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void heldRefreshIsListedWhileTheCurrentScaleStands() {
        bench.write(refresh(ID, 1, PUBLISHED));
        bench.write(refresh(ID, 2, HELD));

        JsonNode series = bench.get("/api/series").json().get(0);
        assertThat(List.of("id", "lastYear", "refresh", "status"))
                .map(field -> series.get(field).asText())
                .containsExactly(ID, "2012", "2", "held");
        JsonNode held = bench.get(SERIES + "/refreshes").json().get(1);
        assertThat(List.of("refresh", "firstYear", "lastYear", "dataHash", "status", "reasons"))
                .map(field -> held.get(field).toString())
                .containsExactly("2", "1980", "2012", "\"data2\"", "\"held\"", "[\"A shock.\"]");
        assertThat(bench.get(SERIES + "/scale").json().get("rates").toString())
                .isEqualTo("[[0.001,0.002],[0.01,0.004]]");

        bench.write(refresh(ID, 2, APPROVED));

        assertThat(bench.get(SERIES + "/refreshes").json().findValuesAsText("status"))
                .containsExactly("published", "approved");
        assertThat(bench.get(SERIES + "/scale").json().at("/lineage/refresh").asInt())
                .isEqualTo(2);
    }

    @Test
    void scaleThatWasNeverPublishedSaysSo() {
        bench.write(refresh(ID, 1, HELD));
        bench.write(refresh(ID, 2, FAILED));

        assertThat(bench.get(SERIES + "/scale").error()).startsWith("404 denmark.male has no published scale");
        assertThat(bench.get(SERIES + "/scale?refresh=2").error()).endsWith("made no scale");
        Bench.Reply candidate = bench.get(SERIES + "/scale?refresh=1&format=csv");
        assertThat(candidate.body()).contains("Not published: this refresh is held.");
        assertThat(candidate.headers().get("Content-Disposition")).contains("denmark.male-refresh-1-held.csv");
    }

    @Test
    void tagOfAScaleChangesWithTheScaleAndTheFormat() {
        bench.write(refresh(ID, 1, PUBLISHED));
        String known =
                "If-None-Match: " + bench.get(SERIES + "/scale").headers().get("ETag");

        assertThat(bench.get(SERIES + "/scale", known).status()).isEqualTo(304);
        assertThat(bench.get(SERIES + "/scale?format=xtbml", known).body()).contains("<XTbML");
        bench.write(refresh(ID, 2, PUBLISHED));
        assertThat(bench.get(SERIES + "/scale", known).status()).isEqualTo(200);
    }

    @Test
    void linksLeadThroughEveryPage() {
        for (int number = 1; number <= 3; number++) {
            bench.write(refresh(ID, number, PUBLISHED));
        }

        Bench.Reply first = bench.get(SERIES + "/refreshes?limit=2&order=desc");
        Bench.Reply last = bench.get(first.headers().get("Link").replaceAll("<(.*)>.*", "$1"));

        assertThat(first.json().findValuesAsText("refresh")).containsExactly("3", "2");
        assertThat(last.json().findValuesAsText("refresh")).containsExactly("1");
        assertThat(last.headers()).containsEntry("X-Total-Count", "3").doesNotContainKey("Link");
    }

    @Test
    void mistakesGetASentenceInJson() {
        bench.write(refresh(ID, 1, PUBLISHED));

        assertThat(bench.get("/api/series/mars.male/refreshes").error())
                .isEqualTo("404 there is no series 'mars.male'");
        assertThat(bench.get(SERIES + "/scale?refresh=9").error()).isEqualTo("404 denmark.male has no refresh 9");
        assertThat(bench.get(SERIES + "/scale?refresh=x").error()).startsWith("400 refresh is a whole number");
        assertThat(bench.get(SERIES + "/scale?format=pdf").error()).startsWith("400 format: expected one of json");
        assertThat(bench.get("/api/series?limit=0").error()).startsWith("400 limit");
        assertThat(bench.get("/api/series?offset=99999999999").error()).startsWith("400 offset");
        assertThat(bench.get("/api/nothing").error()).startsWith("404");
        assertThat(bench.send("DELETE", SERIES, "").error()).startsWith("405");
    }

    @Test
    void alertIsOneEntryFromRaisingToClearing() {
        bench.write(alert(ID, "shock", AlertState.RAISED, NOON));
        bench.write(alert(ID, "crossover", AlertState.RAISED, NOON));
        bench.write(alert("usa.male", "shock", AlertState.RAISED, NOON.plusSeconds(1)));
        bench.write(alert(ID, "shock", AlertState.CLEARED, NOON.plusSeconds(2)));
        bench.write(alert(ID, "invalid-release", AlertState.NOTICE, NOON.plusSeconds(3)));

        JsonNode alerts = bench.get("/api/alerts").json();
        assertThat(alerts.findValuesAsText("state")).containsExactly("cleared", "open", "open", "notice");
        assertThat(alerts.get(0).get("clearedAt").asText()).isEqualTo("2024-03-01T12:00:02Z");
        assertThat(alerts.get(0).get("severity").asText()).isEqualTo("critical");
        assertThat(bench.get("/api/alerts?state=open&series=" + ID).json().findValuesAsText("kind"))
                .containsExactly("crossover");
    }

    @Test
    void seriesWithoutARefreshIsListedOnRequest() {
        bench.write(TOPICS.releases(), ID, Samples.outcome(ID, "r1", ReleaseStatus.TOO_FEW_YEARS));

        assertThat(bench.get("/api/series").body()).isEqualTo("[]");
        assertThat(bench.get("/api/series?waiting=true").json().at("/0/status").asText())
                .isEqualTo("waiting");
        assertThat(bench.get(SERIES + "/releases").json().at("/0/status").asText())
                .isEqualTo("too-few-years");
    }

    @Test
    void modelsComeAndGoWithTheirKeys() {
        bench.write(refresh(ID, 1, PUBLISHED));
        bench.write(TOPICS.parameters(), ID + "/m1", Samples.parameters(ID, "m1"));
        bench.write(TOPICS.parameters(), ID + "/m7", Samples.parameters(ID, "m7"));
        bench.journal.append(TOPICS.parameters().name(), ID + "/m1", null);

        assertThat(bench.get(SERIES + "/models").json().findValuesAsText("model"))
                .containsExactly("m7");
        assertThat(bench.get(SERIES + "/models/m7/parameters")
                        .json()
                        .at("/residuals/rows")
                        .toString())
                .isEqualTo("[[0.5,null]]");
        assertThat(bench.get(SERIES + "/models/m7/forecast").status()).isEqualTo(404);
    }

    @Test
    void stabilityTakesInTheCheckAcrossSexes() {
        bench.write(refresh(ID, 1, PUBLISHED));
        for (String key : List.of(ID, ID + "/catch-up")) {
            CheckResult check = new CheckResult(key, "", 1.0, 2.0, CheckVerdict.PASS, "Fine.");
            bench.write(
                    TOPICS.stability(), key, new Stability(Samples.lineage(ID, 1), List.of(check), List.of(), null));
        }

        assertThat(bench.get(SERIES + "/stability").json().findValuesAsText("check"))
                .containsExactly(ID, ID + "/catch-up");
    }

    @Test
    void undecodableRecordsAreCountedAndPassedOver() {
        bench.write(refresh(ID, 1, PUBLISHED));
        bench.journal.append(TOPICS.refreshes().name(), ID, new byte[] {1, 2, 3});
        bench.journal.append(TOPICS.parameters().name(), ID + "/m1", new byte[] {0, 0, 0, 0, 99});
        bench.write(refresh(ID, 2, PUBLISHED));

        assertThat(bench.get(SERIES + "/refreshes").json()).hasSize(2);
        assertThat(bench.get(SERIES + "/models").body()).isEqualTo("[]");
        assertThat(bench.get("/api/status").json().at("/totals/unreadable").asInt())
                .isEqualTo(1);
    }
}
