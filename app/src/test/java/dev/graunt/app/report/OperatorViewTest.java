package dev.graunt.app.report;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.graunt.Decision;
import dev.graunt.Ruling;
import dev.graunt.app.service.RunningService;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.monitoring.Monitor;
import dev.graunt.monitoring.MonitorConfig;
import dev.graunt.schemas.Topic;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Metrics, alert rules and the webhook, against a real service. */
class OperatorViewTest {
    private static final Path PROMETHEUS = Prerequisites.projectFile("monitoring/prometheus");
    private static final Path GRAFANA = Prerequisites.projectFile("monitoring/grafana/dashboards/graunt.json");
    private static final Pattern METRIC = Pattern.compile("\\b(graunt|kafka|jvm)_[a-z_]+");

    private static String metrics;

    private static String metricsAfterARefresh() {
        if (metrics == null) {
            RunningService service = RunningService.shared();
            service.graunt("configure", "metered.male", "--models", "m5", "--ages", "55-89");
            service.graunt("publish", Denmark.FILE, "--population", "metered", "--sex", "male", "--wait");
            assertThat(service.json("/api/series/metered.male").get("models")).hasSize(1);
            // Kafka's meters are looked for again every minute, and a stream thread's may have come after the first
            // look.
            metrics = eventually()
                    .until(() -> service.get("/metrics").body(), text -> text.contains("kafka_stream_thread_"));
        }
        return metrics;
    }

    private static void promtool(String input, Object... arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(Prerequisites.program("promtool").toString()));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        Process process = new ProcessBuilder(command)
                .directory(PROMETHEUS.toFile())
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    @Test
    void promtoolAcceptsTheRulesAndTheDashboardsQueries(@TempDir Path folder) throws IOException, InterruptedException {
        StringBuilder queries = new StringBuilder("groups:\n- name: grafana\n  rules:\n");
        for (JsonNode query : new ObjectMapper().readTree(GRAFANA.toFile()).findValues("expr")) {
            queries.append("  - record: query" + queries.length() + "\n    expr: ")
                    .append(query.toString().replace("$__rate_interval", "1m") + "\n");
        }

        promtool("", "check", "config", "--syntax-only", "prometheus.yml");
        promtool("", "check", "rules", "rules.yml", Files.writeString(folder.resolve("queries.yml"), queries));
        promtool("", "test", "rules", "rules-test.yml");
    }

    @Test
    void promtoolAcceptsTheMetrics() throws IOException, InterruptedException {
        Prerequisites.program("promtool");

        promtool(metricsAfterARefresh(), "check", "metrics");
    }

    @Test
    void everyMetricThatIsNamedExistsAndEveryOneOfOursIsDocumented() throws IOException {
        List<String> served = metricsAfterARefresh()
                .lines()
                .map(line -> line.split("[{ ]")[0])
                .distinct()
                .toList();
        List<String> documented = named(Prerequisites.projectFile("docs/metrics.md"));

        assertThat(named(PROMETHEUS.resolve("rules.yml"))).isNotEmpty().isSubsetOf(served);
        assertThat(named(GRAFANA)).isNotEmpty().isSubsetOf(served);
        assertThat(served.stream().filter(name -> name.startsWith("graunt_")))
                .map(name -> name.replaceFirst("_(bucket|count|sum|max)$", ""))
                .isSubsetOf(documented);
    }

    private static List<String> named(Path file) throws IOException {
        return METRIC.matcher(Files.readString(file))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void twoInstancesSendAnAlertOnceAndNoOldOne() throws IOException {
        RunningService service = RunningService.shared();
        List<String> received = new CopyOnWriteArrayList<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            received.add(new ObjectMapper()
                    .readTree(exchange.getRequestBody())
                    .get("series")
                    .asText());
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        MonitorConfig config = MonitorConfig.of(
                        service.cluster().clientConfig(Map.of()),
                        service.cluster().topics(),
                        service.cluster().registry())
                .withWebhook(
                        URI.create("http://localhost:" + receiver.getAddress().getPort()));
        try {
            raiseAlert(service, "hook-before");
            try (Monitor first = Monitor.start(config);
                    Monitor second = Monitor.start(config)) {
                raiseAlert(service, "hook-during");
                eventually()
                        .until(() -> delivered(first) + delivered(second) > 0 && received.contains("hook-during.male"));
            }
            try (Monitor again = Monitor.start(config)) {
                raiseAlert(service, "hook-after");
                eventually().until(() -> delivered(again) > 0 && received.contains("hook-after.male"));
            }
        } finally {
            receiver.stop(0);
        }

        assertThat(received.stream().filter(series -> series.startsWith("hook-")))
                .containsExactly("hook-during.male", "hook-after.male");
    }

    private static double delivered(Monitor monitor) {
        return monitor.meters()
                .counter("graunt.webhook.alerts", "outcome", "delivered")
                .count();
    }

    /** A decision on a series that has no refresh is refused with an alert. */
    private static void raiseAlert(RunningService service, String population) {
        String series = population + ".male";
        Topic<Decision> topic = service.cluster().topics().decisions();
        try (Producer<String, Decision> producer = new KafkaProducer<>(
                service.cluster().clientConfig(Map.of()),
                new StringSerializer(),
                topic.serde(service.cluster().registry()).serializer())) {
            Decision decision = new Decision(series, 1, Ruling.APPROVE, "test", "None.", null);
            assertThat(producer.send(new ProducerRecord<>(topic.name(), series, decision)))
                    .succeedsWithin(ServiceHandle.PATIENCE);
        }
        eventually().until(() -> service.json("/api/alerts?series=" + series).size() == 1);
    }
}
