package dev.graunt.monitoring;

import static dev.graunt.monitoring.Bench.BEARER;
import static dev.graunt.monitoring.Bench.TOPICS;
import static dev.graunt.monitoring.Samples.refresh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Decision;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseStatus;
import dev.graunt.Ruling;
import dev.graunt.SeriesSettings;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DecisionApiTest {
    private static final String ID = "usa.male";

    private final Bench bench = new Bench();
    private final List<Object> written = new CopyOnWriteArrayList<>();
    private volatile boolean overtaken;

    @BeforeEach
    void startWithAStandInForTheTopology() {
        bench.start(config -> config, new Relay(bench.journal) {
                    @Override
                    public void append(String topic, String key, byte[] value) {
                        super.append(topic, key, value);
                        answer(TOPICS.decisions().serde(bench.registry).decode(value));
                    }

                    @Override
                    public boolean replace(String topic, String key, byte[] value, Map<TopicPartition, Long> read) {
                        if (overtaken) {
                            bench.write(
                                    TOPICS.settings(), ID, new SeriesSettings(ID, Map.of("seed", "8"), "", "", null));
                        }
                        if (!super.replace(topic, key, value, read)) {
                            return false;
                        }
                        SeriesSettings settings =
                                TOPICS.settings().serde(bench.registry).decode(value);
                        written.add(settings);
                        bench.write(
                                TOPICS.releases(), ID, Samples.outcome(ID, settings.getId(), ReleaseStatus.REFRESH));
                        return true;
                    }
                })
                .ready();
        bench.write(refresh(ID, 9, RefreshStatus.SUPERSEDED));
        bench.write(refresh(ID, 10, RefreshStatus.HELD));
    }

    private void answer(Decision decision) {
        written.add(decision);
        if (overtaken) {
            Alert refusal = Samples.alert(ID, "decision-refused", AlertState.NOTICE, Samples.NOON);
            refusal.setReference(decision.getId());
            bench.write(refusal);
        } else {
            Refresh decided = refresh(
                    ID, 10, decision.getRuling() == Ruling.APPROVE ? RefreshStatus.APPROVED : RefreshStatus.REJECTED);
            decided.setDecision(decision);
            bench.write(decided);
        }
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    private Bench.Reply post(String action, String body) {
        return bench.send("POST", "/api/series/" + ID + "/refreshes/" + action, body, BEARER);
    }

    @Test
    void approvalIsRecordedWithWhoAndWhy() {
        Bench.Reply reply = post("10/approve", "{\"reason\": \"<b>Søren</b> agrees\", \"by\": \"valuation\"}");

        assertThat(reply.json().get("outcome").asText()).isEqualTo("approved");
        String id = reply.json().get("id").asText();
        assertThat(written)
                .containsExactly(new Decision(ID, 10, Ruling.APPROVE, "valuation", "<b>Søren</b> agrees", id));
    }

    @Test
    void decisionOnAStaleRefreshIsRefusedAndNotWritten() {
        for (String action : List.of("approve", "reject", "overlay-years", "exclude-years")) {
            assertThat(post("9/" + action, "{\"reason\": \"late\"}").error())
                    .isEqualTo("409 refresh 9 of usa.male is superseded, not held; the latest is 10");
        }
        assertThat(written).isEmpty();

        assertThat(post("10/reject", "{\"reason\": \"no\"}")
                        .json()
                        .get("outcome")
                        .asText())
                .isEqualTo("rejected");
        assertThat(post("10/approve", "{\"reason\": \"yes\"}").status()).isEqualTo(409);
        assertThat(written).hasSize(1);
    }

    @Test
    void noDecisionIsTakenOnceALaterRefreshHasStarted() {
        bench.write(TOPICS.releases(), ID, Samples.started(ID, 11, Samples.NOON));

        for (String action : List.of("approve", "reject", "overlay-years", "exclude-years")) {
            assertThat(post("10/" + action, "{\"reason\": \"too late\"}").error())
                    .startsWith("409 refresh 11 of usa.male has started, so refresh 10 can no longer be decided");
        }
        assertThat(written).isEmpty();

        bench.write(refresh(ID, 11, RefreshStatus.HELD));
        assertThat(post("11/exclude-years", "{\"reason\": \"in time\"}").status())
                .isEqualTo(200);
    }

    @Test
    void refusalByTheTopologyReachesTheCaller() {
        overtaken = true;

        assertThat(post("10/approve", "{\"reason\": \"yes\"}").error()).isEqualTo("409 About decision-refused.");
    }

    @Test
    void excludingTheShockYearKeepsTheOtherSettings() {
        bench.write(
                TOPICS.settings(),
                ID,
                new SeriesSettings(ID, Map.of("exclude-years", "2019", "seed", "7"), "", "", null));
        // The topology refuses these, so they must not become the base of the exclusion.
        bench.write(TOPICS.settings(), ID, new SeriesSettings(ID, Map.of("sede", "8"), "", "", null));

        assertThat(post("10/exclude-years", "{\"reason\": \"pandemic\"}").status())
                .isEqualTo(200);
        assertThat(post("10/exclude-years", "{\"reason\": \"flu\", \"years\": \"1993\"}")
                        .status())
                .isEqualTo(200);

        assertThat(written)
                .map(settings -> ((SeriesSettings) settings).getValues())
                .containsExactly(
                        Map.of("exclude-years", "2019-2020", "seed", "7"),
                        Map.of("exclude-years", "1993,2019-2020", "seed", "7"));
    }

    private void configure(Map<String, String> values) {
        bench.write(TOPICS.settings(), ID, new SeriesSettings(ID, values, "", "", null));
    }

    private Bench.Reply treat(String action, String years) {
        return post("10/" + action, "{\"reason\": \"pandemic\", \"years\": \"" + years + "\"}");
    }

    @Test
    void theProposedOverlayIsTheDefaultAndKeepsTheOtherSettings() {
        configure(Map.of("overlay-years", "2019", "seed", "7"));
        assertThat(treat("overlay-years", "").error()).startsWith("409").contains("proposes no overlay");
        Refresh held = refresh(ID, 10, RefreshStatus.HELD);
        held.setProposedOverlay("2019-2020");
        bench.write(held);

        assertThat(treat("overlay-years", "").json().get("outcome").asText()).isEqualTo("overlaid");
        assertThat(treat("overlay-years", "2020").status()).isEqualTo(200);

        assertThat(written)
                .map(settings -> ((SeriesSettings) settings).getValues())
                .containsExactly(
                        Map.of("overlay-years", "2019-2020", "seed", "7"),
                        Map.of("overlay-years", "2020", "seed", "7"));
    }

    @Test
    void anOverlayThatCannotBeIsRefusedWithItsCause() {
        configure(Map.of("exclude-years", "2019"));

        assertThat(treat("overlay-years", "2018,2020").error())
                .startsWith("400")
                .contains("years in a row");
        assertThat(treat("overlay-years", "2020-2021").error()).startsWith("400 years must lie in the window");
        assertThat(treat("overlay-years", "2019-2020").error())
                .startsWith("409")
                .contains("both name 2019");
        assertThat(written).isEmpty();
    }

    @Test
    void excludedYearsLeaveTheOverlayUnlessThatSplitsIt() {
        configure(Map.of("overlay-years", "2018-2020"));

        assertThat(treat("exclude-years", "2019").error()).startsWith("409 excluding 2019 would split the overlay");
        assertThat(treat("exclude-years", "2020").body()).contains("The overlay now covers 2018-2019.");
        assertThat(treat("exclude-years", "2018-2019").body()).contains("The overlay on 2018-2019 is removed.");

        assertThat(written)
                .map(settings -> ((SeriesSettings) settings).getValues())
                .containsExactly(
                        Map.of("overlay-years", "2018-2019", "exclude-years", "2020"),
                        Map.of("exclude-years", "2018-2020"));
    }

    @Test
    void theLatestRefreshsSettingsStandInForThoseThatCompactionHasRemoved() {
        Refresh held = Samples.refresh(ID, 11, RefreshStatus.HELD);
        held.setSettings(Map.of("method", "cmi"));
        bench.write(held);
        bench.write(TOPICS.settings(), ID, new SeriesSettings(ID, Map.of("sede", "8"), "", "", null));

        assertThat(post("11/exclude-years", "{\"reason\": \"pandemic\"}").status())
                .isEqualTo(200);

        assertThat(written)
                .map(settings -> ((SeriesSettings) settings).getValues())
                .containsExactly(Map.of("exclude-years", "2021", "method", "cmi"));
    }

    @Test
    void excludingAYearUndoesNoChangeThatCameAtTheSameMoment() {
        overtaken = true;

        assertThat(post("10/exclude-years", "{\"reason\": \"pandemic\"}").error())
                .startsWith("409 another change of settings");
        assertThat(written).isEmpty();
    }

    @Test
    void badBodiesAreRefused() {
        for (String empty : List.of("", "[]", "null", "{\"reason\": \" \"}")) {
            assertThat(post("10/approve", empty).error()).isEqualTo("400 a reason is needed");
        }
        assertThat(post("10/approve", "{").error()).isEqualTo("400 the body is not valid JSON");
        assertThat(post("10/approve", "{\"reason\": 3}").error()).startsWith("400 reason is a string");
        assertThat(post("10/approve", " ".repeat(16 * 1024 + 1)).error()).startsWith("413");
        assertThat(post("10/exclude-years", "{\"reason\": \"x\", \"years\": \"2202\"}")
                        .error())
                .startsWith("400 years must lie in the window 1980-2020");
        assertThat(bench.send(
                                "POST",
                                "/api/series/usa.male/refreshes/10/approve",
                                "{}",
                                BEARER,
                                "Content-Type: text/plain")
                        .status())
                .isEqualTo(415);
        assertThat(written).isEmpty();
    }
}
