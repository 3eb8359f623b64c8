package dev.graunt.monitoring;

import dev.graunt.engine.data.Lineage;
import dev.graunt.monitoring.api.AccessRules;
import dev.graunt.monitoring.api.ApiServer;
import dev.graunt.monitoring.journal.Follower;
import dev.graunt.monitoring.metrics.Metrics;
import dev.graunt.monitoring.view.Views;
import io.javalin.http.Context;
import io.micrometer.core.instrument.Gauge;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Health, metrics and status. Unlike the other routes, they answer while Kafka does not. */
final class OperatorRoutes {
    private final MonitorConfig config;
    private final AccessRules access;
    private final Follower follower;
    private final Views views;
    private final Metrics metrics;

    OperatorRoutes(MonitorConfig config, AccessRules access, Follower follower, Views views, Metrics metrics) {
        this.config = config;
        this.access = access;
        this.follower = follower;
        this.views = views;
        this.metrics = metrics;
    }

    void addTo(ApiServer server) {
        Gauge.builder("graunt.healthy", () -> health().up() ? 1 : 0)
                .description("1 while /health answers 200.")
                .register(metrics.registry());
        server.open("/health", this::answerHealth);
        server.get("/api/status", this::answerStatus);
        server.get(
                "/metrics",
                context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(metrics.scrape(follower.isReady())));
    }

    private Health health() {
        Supplier<Health> source = config.health();
        Health topology = source == null ? new Health(true, "MONITORING", "") : source.get();
        if (!topology.up()) {
            return topology;
        }
        return follower.problem()
                .map(problem -> new Health(false, follower.isReady() ? "DISCONNECTED" : "LOADING", problem))
                .orElse(topology);
    }

    /** While the topics are not followed, a refresh may have ended unseen. */
    private Optional<Overdue> overdue() {
        return follower.problem().isPresent()
                ? Optional.empty()
                : Overdue.find(views, config.overdueAfter(), Instant.now());
    }

    private void answerHealth(Context context) {
        Health health = health();
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("status", health.up() ? "up" : "down");
        // A probe without the token learns no reason and no name.
        boolean reader = access.mayRead(context);
        if (reader) {
            body.put("state", health.state());
            body.put("reason", health.reason());
        }
        // One series' trouble must not take the service out of a load balancer, so it leaves the status alone.
        overdue().ifPresent(late -> body.put("overdue", reader ? late : Map.of("count", late.count())));
        context.status(health.up() ? 200 : 503).json(body);
    }

    private void answerStatus(Context context) {
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("health", health());
        body.put("overdue", overdue().orElse(null));
        body.put("ready", follower.isReady());
        body.put("writable", config.token() != null);
        body.put("engineVersion", Lineage.ENGINE_VERSION);
        body.put(
                "cluster",
                Map.of(
                        "bootstrapServers",
                        String.valueOf(config.kafka().get("bootstrap.servers")),
                        "schemaRegistry",
                        config.registry().toString(),
                        "topicPrefix",
                        config.topics().prefix()));
        body.put("totals", follower.isReady() ? views.totals() : null);
        context.json(body);
    }
}
