package dev.graunt.app.client;

import static dev.graunt.app.client.Denmark.succeeds;
import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.SeriesSettings;
import dev.graunt.app.service.RunningService;
import dev.graunt.schemas.Topic;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The topology, the command line and the API each read the topic of settings, and must agree. */
class SettingsInForceTest {
    private final RunningService service = RunningService.shared();
    private final Topic<SeriesSettings> topic = service.cluster().topics().settings();

    @Test
    void aRecordThatTheTopologyRefusesIsInForceNowhere() throws Exception {
        Denmark denmark = new Denmark(service, "refused-settings");
        denmark.publish("1974-2012", "--wait");
        String series = denmark.series();
        Map<String, String> values = Map.of("long-term-rate", "0.014");

        for (SeriesSettings refused : List.of(
                new SeriesSettings(series, values, "", "x".repeat(300_000), "too-long"),
                new SeriesSettings(series, values, "", "", "x".repeat(201)),
                new SeriesSettings(series, values, "", "", ""))) {
            denmark.send(
                    topic.name(),
                    null,
                    topic.serde(service.cluster().registry()).encode(refused));
        }
        eventually()
                .until(() -> service.records(service.cluster().topics().alerts(), series).stream()
                                .filter(alert -> alert.getKind().equals("invalid-settings"))
                                .count()
                        == 2);
        denmark.publish("2012-2012", "--wait");

        assertThat(service.json("/api/series/" + series).get("settings").toString())
                .contains("models")
                .doesNotContain("long-term-rate");
        assertThat(succeeds(service.graunt("configure", series, "--seed=2", "--wait"))
                        .out())
                .contains("models = none")
                .doesNotContain("long-term-rate");
    }

    @Test
    void anExportSaysWhichChecksWereSwitchedOff() {
        Denmark denmark = new Denmark(service, "unchecked");
        succeeds(service.graunt("configure", denmark.series(), "--check-shock=off", "--wait"));
        denmark.publish("1974-2012", "--wait");

        assertThat(service.graunt("export", denmark.series(), "--format=json")
                        .json()
                        .get("warnings")
                        .toString())
                .contains("The check shock was switched off.");
    }

    @Test
    void aChangeAfterARejectionBuildsOnTheSettingsOfTheCurrentScale() {
        Denmark denmark = new Denmark(service, "rejected-settings");
        denmark.publish("1974-2012", "--wait");
        String series = denmark.series();
        assertThat(service.graunt("configure", series, "--long-term-rate=6%", "--wait")
                        .out())
                .contains("refresh 2 held");

        assertThat(succeeds(service.graunt("reject", series, "--refresh=2", "--reason=Too high"))
                        .out())
                .contains("its settings are put back");

        assertThat(succeeds(service.graunt("configure", series, "--seed=2", "--wait"))
                        .out())
                .contains("models = none", "refresh 4 published")
                .doesNotContain("long-term-rate");
    }
}
