package dev.graunt.app.client;

import static dev.graunt.app.client.Denmark.succeeds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.DeadLetter;
import dev.graunt.Observation;
import dev.graunt.ReleaseOutcome;
import dev.graunt.SeriesSettings;
import dev.graunt.Sex;
import dev.graunt.app.Run;
import dev.graunt.app.read.GroupedDenmark;
import dev.graunt.app.service.RunningService;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.client.DeadLetterReplay;
import dev.graunt.client.ServiceClient;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topics;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceCommandsTest {
    private final RunningService service = RunningService.shared();
    private final Topics topics = service.cluster().topics();
    private final SchemaRegistry registry = service.cluster().registry();

    @TempDir
    private Path folder;

    @Test
    void onePopulationColumnPublishesManySeriesWithoutTotalsOrEmptyCells() throws IOException {
        Path file = Files.writeString(folder.resolve("many.csv"), """
                country,sex,year,age,deaths,exposure
                many-a,male,2000,65,10,1000
                many-a,male,2000,66,NA,1000
                many-a,male,2000,67,NA,NA
                many-a,total,2000,65,20,2000
                many-b,total,2000,65,30,3000
                """);

        Run run = succeeds(service.graunt("publish", file, "--as-of", "2001-06-30", "--wait"));

        assertThat(run.out())
                .contains("many-a.male: too few years", "many-b.total: too few years")
                .doesNotContain("many-a.total");
        List<Observation> sent = service.records(topics.observations(), "many-a.male");
        assertThat(sent).extracting(Observation::getDeaths).containsExactly(10.0, null);
        assertThat(sent).extracting(Observation::getReleaseSize).containsOnly(2);
        assertThat(sent).extracting(Observation::getAsOf).containsOnly(Instant.parse("2001-06-30T00:00:00Z"));
        assertThat(service.graunt("export", "many-a.male").err()).contains("has no published scale", "no refresh");
        assertThat(succeeds(service.graunt("publish", file, "--sex", "total")).out())
                .contains("many-a.total: sent 1 cell");
    }

    @Test
    void ungroupedAgesAreNamedInTheLineageUntilSingleAgesReplaceThem() throws IOException {
        Denmark denmark = new Denmark(service, "grouped");
        Path file = GroupedDenmark.write(folder);
        succeeds(service.graunt(
                "publish",
                file,
                "--ungroup",
                "--population",
                "grouped",
                "--ages",
                "55-98",
                "--years",
                "1975-2005",
                "--as-of",
                "2006-06-30",
                "--wait"));
        denmark.publish("1975-2005", "--as-of", "2007-06-30", "--wait");

        assertThat(service.records(topics.refreshes(), denmark.series()))
                .extracting(refresh -> refresh.getLineage().getUngroupedYears())
                .startsWith("1975-2005")
                .endsWith((String) null);
    }

    @Test
    void configureChangesWhatIsNamedAndKeepsTheRest() throws Exception {
        Denmark denmark = new Denmark(service, "configured");
        String series = denmark.series();
        Path file = Files.writeString(folder.resolve("basis.txt"), "window-years = 30\nseed = 5\n");

        succeeds(service.graunt(
                "configure",
                series,
                "--settings",
                file,
                "--seed",
                7,
                "--reset",
                "ages,models,route,robustness-models"));
        Map<String, String> expected = Map.of("band-replicates", "0", "window-years", "30", "seed", "7");
        assertThat(service.records(topics.settings(), series))
                .last()
                .extracting(SeriesSettings::getValues)
                .isEqualTo(expected);

        // The service refuses these settings, so they must not become the base of the next change.
        denmark.send(
                topics.settings().name(),
                null,
                topics.settings()
                        .serde(registry)
                        .encode(new SeriesSettings(series, Map.of("sede", "2"), "", "", null)));
        assertThat(succeeds(service.graunt("configure", series, "--seed", 1, "--wait"))
                        .out())
                .contains("now band-replicates = 0, window-years = 30\n");

        assertThat(succeeds(service.graunt("configure", series)).out()).containsPattern("window-years +30 +41");
        assertThat(succeeds(service.graunt("configure", series, "--reset", "all", "--wait"))
                        .out())
                .contains("now the defaults");
    }

    @Test
    void replacingTheExcludedYearsWarnsOfThoseLetBackIn() {
        succeeds(service.graunt("configure", "excluding.male", "--exclude-years", "2020"));

        assertThat(succeeds(service.graunt("configure", "excluding.male", "--exclude-years", "2021"))
                        .err())
                .contains("no longer excludes 2020; to exclude that too, give --exclude-years 2020-2021.");
        assertThat(succeeds(service.graunt("configure", "excluding.male", "--exclude-years", "2020-2021"))
                        .err())
                .doesNotContain("no longer");
    }

    @Test
    void theLatestDeadLettersAreThoseWithTheLatestTimestamps() throws Exception {
        Denmark denmark = new Denmark(service, "buried");
        String topic = topics.observations().name();
        byte[] bad = topics.observations()
                .serde(registry)
                .encode(new Observation(
                        "buried", Sex.MALE, 2012, 70, -1.0, null, false, false, null, null, null, false));
        List<String> newestFirst = new ArrayList<>();
        for (long timestamp = 6; timestamp > 0; timestamp--) {
            newestFirst.add(denmark.send(topic, timestamp, bad));
        }

        ServiceHandle.eventually()
                .until(() -> service.graunt("dead-letters", "--series", "buried.male", "--format", "json")
                                .json()
                                .size()
                        == 6);
        assertThat(service.graunt("dead-letters", "--series", "buried.male", "--limit", 2, "--format", "json")
                        .json()
                        .findValuesAsText("origin"))
                .containsExactly(newestFirst.get(1), newestFirst.get(0));
    }

    @Test
    void whatTheServiceDoesNotHaveIsNamed() {
        Denmark denmark = new Denmark(service, "named");
        denmark.publish("1980-2012", "--wait");

        assertThat(List.of(
                        service.graunt("status", "naemd.male"),
                        service.graunt("export", "naemd.male"),
                        service.graunt("approve", "naemd.male", "--refresh", 1, "--reason", "Why not"),
                        service.graunt("export", "named.male", "--refresh", 2),
                        service.graunt("reject", "named.male", "--refresh", 1, "--reason", "Too late"),
                        service.graunt("dead-letters", "replay", "graunt.observations/0/999999999")))
                .allSatisfy(run -> {
                    assertThat(run.status()).as(run.toString()).isEqualTo(2);
                    assertThat(run.out()).isEmpty();
                    assertThat(run.err()).hasLineCount(1);
                });
        assertThat(service.graunt("status", "named.male", "--format", "json")
                        .json()
                        .get("status")
                        .asText())
                .isEqualTo("published");
        assertThat(succeeds(service.graunt("export", "named.male", "-o", folder.resolve("scale.xml")))
                        .out())
                .isEmpty();
        assertThat(folder.resolve("scale.xml")).content().contains("<XTbML", "named.male");
    }

    @Test
    void theHttpPortAloneFindsTheService() {
        new Denmark(service, "located");

        assertThat(succeeds(Run.graunt("status", "--port", service.address().getPort()))
                        .out())
                .contains("located.male");
    }

    @Test
    void aDeadLetterIsReplayedOnceItsSchemaIsKnownAndKeepsItsTimestamp() throws Exception {
        Denmark denmark = new Denmark(service, "replayed");
        String topic = topics.observations().name();
        // The embedded registry counts its ids, so the next one is known before it is given out.
        int nextId = registry.register("replay-test-first", documented("first")) + 1;
        byte[] early = topics.observations()
                .serde(registry)
                .encode(new Observation(
                        "replayed", Sex.MALE, 2012, 70, 1.0, null, false, false, "early", 1, null, false));
        ByteBuffer.wrap(early).putInt(1, nextId);
        String mendable =
                denmark.send(topic, Instant.parse("2013-01-01T00:00:00Z").toEpochMilli(), early);
        String hopeless = denmark.send(topic, null, "not Avro".getBytes(StandardCharsets.UTF_8));
        ServiceHandle.eventually()
                .until(() -> service.graunt("dead-letters", "list", mendable, hopeless)
                                .status()
                        == 0);

        JsonNode listed = service.graunt("dead-letters", "list", hopeless, "--format", "json")
                .json()
                .get(0);
        assertThat(listed.get("value").binaryValue())
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("not Avro");
        assertThat(service.graunt("dead-letters", "replay", mendable).out()).contains("not sent", "id " + nextId);

        denmark.publish("2012", "--wait");
        assertThat(registry.register("replay-test-second", documented("second")))
                .isEqualTo(nextId);
        Run replay = service.graunt("dead-letters", "replay", mendable, hopeless);

        assertThat(replay.status()).isEqualTo(2);
        assertThat(replay.out()).containsPattern(mendable + " +sent").containsPattern(hopeless + " +not sent");
        ServiceHandle.eventually()
                .untilAsserted(() -> assertThat(service.records(topics.releases(), denmark.series()))
                        .last()
                        .extracting(ReleaseOutcome::getRelease, ReleaseOutcome::getOlder)
                        .containsExactly("early", 1));
    }

    @Test
    void aDeadLetterKeepsItsHeadersAndOneWithoutThemGetsThemFromTheOriginal() throws Exception {
        Denmark denmark = new Denmark(service, "late");
        String topic = topics.observations().name();
        byte[] whole = topics.observations()
                .serde(registry)
                .encode(new Observation("late", Sex.MALE, 2012, 70, 1.0, null, false, false, "late", 1, null, false));
        byte[] nextId = ByteBuffer.allocate(5)
                .put((byte) 0)
                .putInt(registry.register("header-test-first", documented("third")) + 1)
                .array();
        String origin = denmark.send(
                topic,
                null,
                Arrays.copyOfRange(whole, 5, whole.length),
                new RecordHeader("trace", null),
                new RecordHeader("__value_schema_id", nextId));
        DeadLetter letter = ServiceHandle.eventually()
                .until(() -> service.records(topics.deadLetters(), origin), found -> !found.isEmpty())
                .get(0);
        JsonNode headers = service.graunt("dead-letters", "list", origin, "--format", "json")
                .json()
                .at("/0/headers");
        assertThat(headers.findValuesAsText("key")).containsExactly("trace", "__value_schema_id");
        assertThat(headers.at("/1/value").binaryValue()).isEqualTo(nextId);

        registry.register("header-test-second", documented("fourth"));
        succeeds(service.graunt("dead-letters", "replay", origin));
        ServiceHandle.eventually()
                .until(() -> service.records(topics.releases(), denmark.series()).stream()
                        .anyMatch(outcome -> "late".equals(outcome.getRelease())));

        letter.setHeaders(null);
        try (ServiceClient client = ServiceClient.connect(service.cluster(), notice -> {})) {
            assertThat(new DeadLetterReplay(client, true).send(List.of(letter)))
                    .containsExactly(new DeadLetterReplay.Result(origin, null));
        }
    }

    private static Schema documented(String note) {
        Schema schema = new Schema.Parser().parse(Observation.getClassSchema().toString());
        schema.addProp("note", note);
        return schema;
    }
}
