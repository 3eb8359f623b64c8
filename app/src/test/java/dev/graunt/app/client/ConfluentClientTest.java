package dev.graunt.app.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.ReleaseOutcome;
import dev.graunt.app.service.Committed;
import dev.graunt.app.service.RunningService;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.schemas.Topics;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Confluent's own client shares no code with ours, so this shows that the registry and the bytes are standard. */
class ConfluentClientTest {
    private static final Path FOLDER = Prerequisites.projectFile("app/src/test/node");

    @TempDir
    private Path scratch;

    @BeforeEach
    void requireTheClient() {
        Prerequisites.program("node");
        Prerequisites.require(
                Files.isDirectory(FOLDER.resolve("node_modules/@confluentinc/schemaregistry")),
                "Confluent's client is not installed; run: npm ci --ignore-scripts --prefix app/src/test/node");
    }

    @Test
    void itWritesAnObservationThatTheServiceTakesAndReadsTheScaleThatFollows() throws Exception {
        RunningService service = RunningService.shared();
        Topics topics = service.cluster().topics();
        Denmark denmark = new Denmark(service, "confluent");
        denmark.publish("1974-2012", "--wait");

        String written = confluent("encode", topics.observations().name(), """
                [{"population": "confluent", "sex": "MALE", "year": 2010, "age": 70, "deaths": 600.5,
                  "release": "from-node", "releaseSize": 1}]""");
        denmark.send(topics.observations().name(), null, Base64.getDecoder().decode(written.strip()));

        ServiceHandle.eventually()
                .until(() -> service.records(topics.scales(), denmark.series()).size() == 2);
        assertThat(service.records(topics.releases(), denmark.series()))
                .last()
                .extracting(ReleaseOutcome::getRelease, ReleaseOutcome::getRevised, ReleaseOutcome::getRefresh)
                .containsExactly("from-node", 1, 2);

        byte[] published = Committed.read(
                        service.cluster(), List.of(topics.scales().name()))
                .stream()
                .filter(record -> new String(record.key(), StandardCharsets.UTF_8).equals(denmark.series()))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .value();
        JsonNode scale = new ObjectMapper()
                .readTree(confluent(
                        "decode", topics.scales().name(), Base64.getEncoder().encodeToString(published)));
        JsonNode exported =
                service.graunt("export", denmark.series(), "--format", "json").json();

        // An export leaves out the facts that a scale does not have.
        assertThat((JsonNode) scale.withObject("/lineage").removeNulls()).isEqualTo(exported.get("lineage"));
        assertThat(scale.at("/scale/rates/rows")).isNotEmpty();
        assertThat(scale.at("/scale/rates/rows")
                        .equals(Comparator.comparingDouble(JsonNode::doubleValue), exported.get("rates")))
                .as("every rate, to the last bit")
                .isTrue();
    }

    @Test
    void everyReaderTakesItsSettingsWithTheSchemasGuidInAHeader() throws Exception {
        RunningService service = RunningService.shared();
        String topic = service.cluster().topics().settings().name();
        Denmark denmark = new Denmark(service, "headed");
        denmark.publish("1974-2012", "--wait");
        String[] written = confluent("headed", topic, """
                [{"series": "headed.male", "changedBy": "node", "reason": "", "id": "from-node", "values":
                  {"models": "none", "ages": "55-98", "route": "none", "robustness-models": "none",
                   "band-replicates": "0", "window-years": "37"}}]""").strip().split(" ", 2);

        denmark.send(
                topic,
                null,
                Base64.getDecoder().decode(written[1]),
                new RecordHeader("__value_schema_id", Base64.getDecoder().decode(written[0])));

        ServiceHandle.eventually()
                .untilAsserted(() -> assertThat(
                                service.records(service.cluster().topics().refreshes(), denmark.series()))
                        .last()
                        .returns(1976, refresh -> refresh.getLineage().getFirstYear()));
        assertThat(service.graunt("configure", denmark.series()).out()).containsPattern("window-years +37");
        ServiceHandle.eventually()
                .untilAsserted(() -> assertThat(service.json("/api/series/headed.male")
                                .at("/settings/window-years")
                                .asText())
                        .isEqualTo("37"));
    }

    private String confluent(String action, String topic, String input) throws IOException, InterruptedException {
        Path out = scratch.resolve("out");
        Path err = scratch.resolve("err");
        ProcessBuilder node = new ProcessBuilder(
                        Prerequisites.program("node").toString(),
                        FOLDER.resolve("confluent.js").toString(),
                        action,
                        RunningService.shared().cluster().registry().toString(),
                        topic)
                .redirectInput(Files.writeString(scratch.resolve("in"), input).toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // The registry is on loopback, where a proxy of the machine's could not reach it.
        node.environment().put("no_proxy", "localhost,127.0.0.1");
        Process process = node.start();
        try {
            assertThat(process.waitFor(ServiceHandle.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(err)).isZero();
            return Files.readString(out);
        } finally {
            process.destroyForcibly();
        }
    }
}
