package dev.graunt.topology;

import static dev.graunt.topology.Driver.START;
import static dev.graunt.topology.Driver.TOPICS;
import static dev.graunt.topology.Driver.last;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Observation;
import dev.graunt.Ruling;
import dev.graunt.refresh.data.CellUpdate;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.testkit.Prerequisites;
import dev.graunt.topology.wire.Codec;
import dev.graunt.topology.wire.RecordLimits;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.Schema;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users have stored must open in every later version. */
class StoredFormatTest {
    private static final List<String> STORES = List.of("windows", "deferred-tasks", "gates", "populations");
    private static final List<Observation> UNFINISHED =
            Cells.released("unfinished", START, old(Cells.years(2004, 2004)));

    @TempDir
    private Path folder;

    @Test
    void theNamesThatBecomeTopicsAreFixed() {
        TopologyDescription description = GrauntTopology.build(TOPICS, new InMemoryRegistry(), RecordLimits.DEFAULT)
                .describe();
        List<String> stages = description.subtopologies().stream()
                .map(part -> part.id() + " "
                        + part.nodes().stream()
                                .filter(TopologyDescription.Source.class::isInstance)
                                .flatMap(node -> ((TopologyDescription.Source) node).topicSet().stream())
                                .sorted()
                                .toList()
                        + " "
                        + part.nodes().stream()
                                .filter(TopologyDescription.Processor.class::isInstance)
                                .flatMap(node -> ((TopologyDescription.Processor) node).stores().stream())
                                .toList())
                .toList();
        assertThat(stages)
                .containsExactly(
                        "0 [graunt.decisions, graunt.observations, graunt.settings] []",
                        "1 [commands-repartition] [windows]",
                        "2 [tasks-repartition] [deferred-tasks]",
                        "3 [results-repartition] [gates]",
                        "4 [outlooks-repartition] [populations]");
        assertThat(GrauntTopology.properties(TOPICS)).containsEntry("application.id", "graunt.streams");
    }

    @Test
    void aNewerFormatIsRefused() {
        byte[] stored = Codec.encode(7);
        stored[0]++;
        assertThatIllegalStateException()
                .isThrownBy(() -> Codec.decode(stored, Integer.class))
                .withMessageContaining("format version " + (Codec.FORMAT_VERSION + 1));
    }

    @Test
    void aCellOfFormat1IsNotUngrouped() {
        byte[] stored = Codec.encode(Arrays.asList(2020, 65, 12.0, null, true, false, null, 7L));
        stored[0] = 1;
        assertThat(Codec.decode(stored, CellUpdate.class))
                .isEqualTo(new CellUpdate(2020, 65, 12.0, null, true, false, null, 7, false));
    }

    @Test
    void theStateOfFormat1GoesOn() throws IOException {
        assertGoesOn(
                Prerequisites.projectFile("topology/src/test/resources/stores-v1.gz"),
                new Schema.Parser()
                        .parse(Prerequisites.projectFile("schemas/avsc/v1/Refresh.avsc")
                                .toFile()));
    }

    /** The file that this leaves in {@code target} is the one to check in for a new format. */
    @Test
    void todaysStateGoesOn() throws IOException {
        Path file = Files.createDirectories(Path.of("target")).resolve("stores-v" + Codec.FORMAT_VERSION + ".gz");
        try (Driver driver = new Driver(folder, registry(TOPICS.refreshes().schema()));
                DataOutputStream out = new DataOutputStream(new GZIPOutputStream(Files.newOutputStream(file)))) {
            driver.configure(
                    "models",
                    "m5",
                    "paths",
                    "2",
                    "ages",
                    "65-79",
                    "model-ages",
                    "65-79",
                    "robustness-models",
                    "m3",
                    "check-thin-data",
                    "off");
            driver.release("first", 9, old(Cells.years(1983, 2002)));
            driver.release("shock", 8, old(Cells.scaled(2003, 1.3)));
            driver.send(UNFINISHED.subList(0, 5));
            for (String store : STORES) {
                try (var entries = driver.store(store).all()) {
                    while (entries.hasNext()) {
                        KeyValue<String, byte[]> entry = entries.next();
                        out.writeUTF(store);
                        out.writeUTF(entry.key);
                        out.writeInt(entry.value.length);
                        out.write(entry.value);
                    }
                }
            }
            out.writeUTF("");
        }
        assertGoesOn(file, TOPICS.refreshes().schema());
    }

    private void assertGoesOn(Path file, Schema held) throws IOException {
        try (Driver driver = new Driver(folder, registry(held));
                DataInputStream in = new DataInputStream(new GZIPInputStream(Files.newInputStream(file)))) {
            for (String store = in.readUTF(); !store.isEmpty(); store = in.readUTF()) {
                driver.store(store).put(in.readUTF(), in.readNBytes(in.readInt()));
            }
            driver.decide(2, Ruling.APPROVE);
            assertThat(last(driver.refreshes()).getShockYears()).containsExactly(2003);
            assertThat(last(driver.scales()).getLineage().getLastYear()).isEqualTo(2003);
            assertThat(driver.alerts("shock")).extracting(Alert::getState).containsExactly(AlertState.CLEARED);

            driver.send(UNFINISHED.subList(5, UNFINISHED.size()));
            assertThat(last(driver.outcomes()).getAdded()).isEqualTo(UNFINISHED.size());
            assertThat(last(driver.refreshes()).getLineage().getRefresh()).isEqualTo(3);
            assertThat(last(driver.refreshes()).getLineage().getFirstYear()).isEqualTo(1983);
            assertThat(last(driver.refreshes()).getShockYears()).isEmpty();
            assertThat(last(driver.refreshes()).getSettings()).containsEntry("models", "m5");
        }
    }

    /** A held refresh is stored under its schema's id, which is 1 here. */
    private static SchemaRegistry registry(Schema held) {
        SchemaRegistry registry = new InMemoryRegistry();
        registry.register(TOPICS.refreshes().subject(), held);
        return registry;
    }

    private static List<Observation> old(List<Observation> cells) {
        return cells.stream()
                .filter(cell -> cell.getAge() >= 65 && cell.getAge() <= 79)
                .toList();
    }
}
