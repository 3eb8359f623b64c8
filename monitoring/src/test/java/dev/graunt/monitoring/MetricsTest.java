package dev.graunt.monitoring;

import static dev.graunt.monitoring.Bench.TOPICS;
import static dev.graunt.monitoring.Samples.refresh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.AlertState;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.TaskTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private final Bench bench = new Bench();

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void countsComeFromTheTopics() {
        bench.write(refresh("a.male", 1, RefreshStatus.HELD));
        bench.write(refresh("a.male", 1, RefreshStatus.APPROVED));
        bench.write(refresh("b.male", 1, RefreshStatus.HELD));
        bench.write(Samples.alert("b.male", "shock", AlertState.RAISED, Samples.NOON));
        bench.write(TOPICS.releases(), "a.male", Samples.outcome("a.male", "r1", ReleaseStatus.REFRESH));

        // Two refreshes of two seconds, each with a fit of a quarter of a second. The approval times nothing again.
        assertThat(bench.start().get("/metrics").body().lines())
                .contains(
                        "graunt_refreshes_total{outcome=\"held\"} 2.0",
                        "graunt_refreshes_total{outcome=\"approved\"} 1.0",
                        "graunt_refreshes_total{outcome=\"failed\"} 0.0",
                        "graunt_held_scales 1.0",
                        "graunt_open_alerts{severity=\"critical\"} 1.0",
                        "graunt_cells_total{outcome=\"added\"} 7.0",
                        "graunt_records_total{topic=\"refreshes\"} 3.0",
                        "graunt_fit_seconds_sum{model=\"m7\"} 0.5",
                        "graunt_release_to_scale_seconds_sum 4.0");
    }

    @Test
    void aRefreshThatHasNotEndedAges() {
        Instant now = Instant.now();
        for (int number = 1; number <= 3; number++) {
            ReleaseOutcome outcome = Samples.outcome("a.male", "r" + number, ReleaseStatus.REFRESH);
            outcome.setRefresh(number);
            outcome.setEndedAt(now.minus(Duration.ofDays(4 - number)));
            bench.write(TOPICS.releases(), "a.male", outcome);
        }
        bench.write(refresh("a.male", 1, RefreshStatus.PUBLISHED));
        assertThat(runningAge(bench.start())).isBetween(2 * 86_400.0, 2.5 * 86_400);
    }

    @Test
    void aRefreshThatHasEndedDoesNotAgeWhicheverRecordIsReadFirst() {
        for (String series : List.of("a.male", "b.male")) {
            ReleaseOutcome outcome = Samples.outcome(series, "r", ReleaseStatus.REFRESH);
            outcome.setRefresh(1);
            bench.write(refresh("a.male", 1, RefreshStatus.PUBLISHED));
            bench.write(TOPICS.releases(), series, outcome);
        }
        bench.write(refresh("b.male", 1, RefreshStatus.FAILED));
        assertThat(runningAge(bench.start())).isZero();
    }

    private static double runningAge(Bench started) {
        String name = "graunt_running_age_seconds ";
        return started.get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void labelsAreBounded() {
        for (int i = 0; i < 200; i++) {
            Refresh refresh = refresh("population" + i + ".male", 1, RefreshStatus.PUBLISHED);
            refresh.setTaskTimes(List.of(new TaskTime("model", "model" + i, 0.1)));
            bench.write(refresh);
        }

        String metrics = bench.start().get("/metrics").body();

        assertThat(metrics).contains("graunt_series 200.0").doesNotContain("population");
        assertThat(metrics.lines().filter(line -> line.startsWith("graunt_fit_seconds_count")))
                .hasSize(64);
    }
}
