package dev.graunt.app.client;

import static dev.graunt.app.client.Denmark.succeeds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.service.RunningService;
import dev.graunt.app.service.ServiceHandle;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FewerAlertsTest {
    private final RunningService service = RunningService.shared();

    @Test
    void aWarningOnAModelNeedsAPersonOnceTheScaleIsMadeFromIt() {
        Denmark denmark = new Denmark(service, "triaged");
        // No model keeps every rate below half of that at an older age.
        configure("--models=m1", "--paths=20", "--limit-crossover=0.5");
        denmark.publish("1974-2012", "--wait");
        assertCrossover(false);
        assertThat(service.graunt("status", "triaged.male").out()).contains("Need a person  0 of ");

        configure("--method=model", "--model=m1");

        assertCrossover(true);
        assertThat(service.graunt("status", "triaged.male").out()).containsPattern("Need a person  [1-9].*crossover");
        assertThat(service.graunt("status").err()).containsPattern("need a person: [1-9]\\d* of");
    }

    private void configure(String... settings) {
        List<Object> command = new ArrayList<>(List.of("configure", "triaged.male", "--wait"));
        command.addAll(List.of(settings));
        succeeds(service.graunt(command.toArray()));
    }

    /** The command line and the API must agree. */
    private void assertCrossover(boolean needsPerson) {
        ServiceHandle.eventually().untilAsserted(() -> {
            JsonNode status =
                    service.graunt("status", "triaged.male", "--format=json").json();
            JsonNode listed = service.json("/api/alerts?series=triaged.male&state=open");
            for (JsonNode alerts : List.of(status.get("alerts"), listed)) {
                assertThat(alerts.findParents("kind"))
                        .filteredOn(alert -> alert.get("kind").asText().equals("crossover"))
                        .extracting(alert -> alert.get("needsPerson").asBoolean())
                        .containsExactly(needsPerson);
            }
            assertThat(service.json("/api/series/triaged.male")
                            .get("alertsNeedingPerson")
                            .asLong())
                    .isEqualTo(status.get("alertsNeedingPerson").asLong())
                    .isEqualTo(listed.findValues("needsPerson").stream()
                            .filter(JsonNode::asBoolean)
                            .count());
        });
    }
}
