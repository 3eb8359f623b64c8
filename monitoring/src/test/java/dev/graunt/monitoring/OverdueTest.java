package dev.graunt.monitoring;

import static dev.graunt.monitoring.Bench.BEARER;
import static dev.graunt.monitoring.Bench.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OverdueTest {
    private final Bench bench = new Bench();

    @AfterEach
    void stop() {
        bench.close();
    }

    private void started(String series, int refresh, int minutesAgo) {
        bench.write(
                TOPICS.releases(),
                series,
                Samples.started(series, refresh, Instant.now().minusSeconds(60L * minutesAgo)));
    }

    private JsonNode health(String... headers) {
        // This route reads up to the end of the topics, which /health does not wait for.
        assertThat(bench.get("/api/series", BEARER).status()).isEqualTo(200);
        Bench.Reply reply = bench.get("/health", headers);
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.json().get("status").asText()).isEqualTo("up");
        return reply.json();
    }

    @Test
    void aRefreshBeyondTheLimitIsNamedUntilItEnds() {
        bench.start(config -> config.withOverdueAfter(Duration.ofHours(1)), bench.journal)
                .ready();
        started("young.male", 1, 30);
        assertThat(health().has("overdue")).isFalse();

        started("usa.male", 4, 120);
        started("usa.male", 5, 90);
        // The same window again points to the running refresh, and does not make it younger.
        ReleaseOutcome unchanged = Samples.started("usa.male", 4, Instant.now());
        unchanged.setStatus(ReleaseStatus.UNCHANGED);
        bench.write(TOPICS.releases(), "usa.male", unchanged);

        JsonNode overdue = health().get("overdue");
        assertThat(overdue.get("count").asInt()).isEqualTo(1);
        assertThat(overdue.get("limitSeconds").asInt()).isEqualTo(3600);
        assertThat(overdue.findValuesAsText("series")).containsExactly("usa.male");
        assertThat(overdue.at("/refreshes/0/refresh").asInt()).isEqualTo(4);
        assertThat(overdue.at("/refreshes/0/ageSeconds").asInt()).isBetween(7200, 9000);
        assertThat(bench.get("/api/status").json().at("/overdue/count").asInt()).isEqualTo(1);

        bench.write(Samples.refresh("usa.male", 4, RefreshStatus.FAILED));
        assertThat(health().at("/overdue/refreshes/0/refresh").asInt()).isEqualTo(5);
        bench.write(Samples.refresh("usa.male", 5, RefreshStatus.PUBLISHED));
        assertThat(health().has("overdue")).isFalse();
    }

    @Test
    void readersGetTheOldestTwentyAndOthersTheCount() {
        bench.startBehind("0.0.0.0").ready();
        for (int i = 1; i <= 30; i++) {
            started("p" + i + ".male", 1, 10 * i);
        }

        assertThat(health()).hasToString("{\"status\":\"up\",\"overdue\":{\"count\":30}}");
        assertThat(health(BEARER).get("overdue").findValuesAsText("series"))
                .hasSize(20)
                .startsWith("p30.male")
                .endsWith("p11.male");
    }
}
