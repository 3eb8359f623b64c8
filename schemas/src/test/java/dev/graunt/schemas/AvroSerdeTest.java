package dev.graunt.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Decision;
import dev.graunt.Grid;
import dev.graunt.Observation;
import dev.graunt.Ruling;
import dev.graunt.Sex;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class AvroSerdeTest {
    private final InMemoryRegistry registry = new InMemoryRegistry();
    private final AvroSerde<Observation> observations =
            Topics.DEFAULT.observations().serde(registry);

    @Test
    void writesConfluentsWireFormat() {
        // By hand from Avro's specification: zig-zag integers, little-endian doubles, a branch before each union.
        String expected = "00" + "00000001" // the magic byte and the schema's id
                + "04646b" + "02" + "b81f" + "8201" // "dk", FEMALE, 2012, 65
                + "02000000000000f83f" + "00" // 1.5 deaths, no exposure
                + "0000" + "000000" + "00"; // two flags, three nulls, a flag

        assertThat(HexFormat.of().formatHex(observations.encode(Samples.observation())))
                .isEqualTo(expected);
        assertThat(observations.decode(HexFormat.of().parseHex(expected))).isEqualTo(Samples.observation());
    }

    @Property(tries = 200, seed = "1")
    void whatIsWrittenReadsBack(
            @ForAll String population, @ForAll Sex sex, @ForAll int year, @ForAll double deaths, @ForAll long millis) {
        Observation written = new Observation(
                population,
                sex,
                year,
                0,
                deaths,
                null,
                true,
                false,
                population,
                year,
                Instant.ofEpochMilli(millis),
                false);

        assertThat(observations.decode(observations.encode(written))).isEqualTo(written);
    }

    @Property(tries = 100, seed = "3")
    void aGridHasTheBytesThatAvrosOwnWriterGives(@ForAll @Size(max = 5) List<@Size(max = 70) List<Double>> rows)
            throws IOException {
        Grid grid = new Grid(20, 1980, rows);
        assertThat(bytes(new GridWriter<>(grid.getSchema(), grid.getSpecificData()), grid))
                .isEqualTo(bytes(new SpecificDatumWriter<>(Grid.class), grid));
    }

    private static byte[] bytes(SpecificDatumWriter<Grid> writer, Grid grid) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writer.write(grid, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }

    @Test
    void nullStaysNullSoThatTombstonesWork() {
        assertThat(observations.serializer().serialize("any", null)).isNull();
        assertThat(observations.deserializer().deserialize("any", (byte[]) null))
                .isNull();
    }

    @Test
    void readsAWritersSchemaWithFewerMoreAndNarrowerFields() {
        Schema theirs = SchemaBuilder.record("dev.graunt.Observation")
                .fields()
                .requiredString("comment")
                .requiredInt("age")
                .requiredInt("year")
                .requiredString("population")
                .name("sex")
                .type(Sex.getClassSchema())
                .noDefault()
                .requiredFloat("deaths")
                .endRecord();
        GenericRecord record = new GenericRecordBuilder(theirs)
                .set("comment", "provisional")
                .set("age", 65)
                .set("year", 2012)
                .set("population", "dk")
                .set("sex", new GenericData.EnumSymbol(Sex.getClassSchema(), "FEMALE"))
                .set("deaths", 1.5f)
                .build();

        assertThat(observations.decode(Samples.framed(registry.register("s", theirs), record)))
                .isEqualTo(Samples.observation());
    }

    @Test
    void aNewEnumSymbolReadsAsUnknown() {
        // The new symbol comes first, so a reader that went by position would take it for an approval.
        Schema later = withSymbol(Decision.getClassSchema(), "APPROVE", "DEFER");
        GenericRecord record = new GenericRecordBuilder(later)
                .set("series", "dk.male")
                .set("refresh", 3)
                .set(
                        "ruling",
                        new GenericData.EnumSymbol(later.getField("ruling").schema(), "DEFER"))
                .set("decidedBy", "actuary")
                .set("reason", "next week")
                .build();

        Decision read = Topics.DEFAULT
                .decisions()
                .serde(registry)
                .decode(Samples.framed(registry.register("s", later), record));

        assertThat(read.getRuling()).isEqualTo(Ruling.UNKNOWN);
    }

    @Test
    void aNewSexIsABadRecordAndTheKnownOnesStillRead() {
        Schema later = withSymbol(Observation.getClassSchema(), "MALE", "OTHER");
        Schema sex = later.getField("sex").schema();
        int id = registry.register("s", later);
        GenericRecordBuilder record = new GenericRecordBuilder(later)
                .set("population", "dk")
                .set("year", 2012)
                .set("age", 65);
        byte[] other = Samples.framed(
                id, record.set("sex", new GenericData.EnumSymbol(sex, "OTHER")).build());
        byte[] male = Samples.framed(
                id, record.set("sex", new GenericData.EnumSymbol(sex, "MALE")).build());

        assertThatThrownBy(() -> observations.decode(other))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("OTHER");
        assertThat(observations.decode(male).getSex()).isEqualTo(Sex.MALE);
    }

    @Test
    void aRecordOfAnotherTopicIsABadRecord() {
        byte[] decision = Topics.DEFAULT
                .decisions()
                .serde(registry)
                .encode(new Decision("dk.male", 1, Ruling.APPROVE, "actuary", "fine", null));

        assertThatThrownBy(() -> observations.decode(decision))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("not a dev.graunt.Observation");
        // Its one required field is there, so only its name tells it from a reset of all the settings.
        assertThatThrownBy(() -> Topics.DEFAULT.settings().serde(registry).decode(decision))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("not a dev.graunt.SeriesSettings");
    }

    @Test
    void textAnUnknownIdAndLeftOverBytesAreEachNamed() {
        byte[] good = observations.encode(Samples.observation());

        assertThatThrownBy(() -> observations.decode("{\"age\":65}".getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("wire format");
        assertThatThrownBy(() -> observations.decode(Samples.framed(99, new byte[0])))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("id 99");
        assertThatThrownBy(() -> observations.decode(Arrays.copyOf(good, good.length + 1)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("left over");
    }

    @Test
    void everyTruncationIsABadRecord() {
        byte[] good = observations.encode(Samples.observation());
        for (int length = 0; length < good.length; length++) {
            byte[] cut = Arrays.copyOf(good, length);
            assertThatThrownBy(() -> observations.decode(cut)).isInstanceOf(BadRecordException.class);
        }
    }

    @Test
    void aDamagedLengthIsRefusedWithoutTheMemoryThatItAsksFor() {
        int id = registry.register("s", Observation.getClassSchema());
        // The population's length, as a zig-zag integer: two thousand million, then minus one.
        for (String length : List.of("80d0acf30e", "01")) {
            byte[] damaged = Samples.framed(id, HexFormat.of().parseHex(length + "646b"));
            assertThatThrownBy(() -> observations.decode(damaged)).isInstanceOf(BadRecordException.class);
        }
    }

    @Test
    void anEndlessArrayOfEmptyItemsIsRefused() {
        // Nulls take no bytes, so ten bytes announce 2^62 of them.
        Schema theirs = SchemaBuilder.record("dev.graunt.Observation")
                .fields()
                .name("padding")
                .type()
                .array()
                .items()
                .nullType()
                .noDefault()
                .endRecord();
        byte[] bytes =
                Samples.framed(registry.register("s", theirs), HexFormat.of().parseHex("8080808080808080800100"));

        Assertions.assertTimeoutPreemptively(
                Duration.ofMinutes(1),
                () -> assertThatThrownBy(() -> observations.decode(bytes)).isInstanceOf(BadRecordException.class));
    }

    @Property(tries = 300, seed = "2")
    void anyBytesGiveARecordOrABadRecord(
            @ForAll @IntRange(max = 10) int topicIndex, @ForAll @Size(max = 60) byte[] body) {
        Topic<?> topic = Topics.DEFAULT.all().get(topicIndex);
        byte[] bytes = Samples.framed(registry.register(topic.subject(), topic.schema()), body);
        try {
            assertThat(topic.serde(registry).decode(bytes)).isInstanceOf(topic.type());
        } catch (BadRecordException refused) {
            assertThat(refused.getMessage())
                    .contains(topic.schema().getFullName())
                    .doesNotEndWith("null");
        }
    }

    private static Schema withSymbol(Schema schema, String first, String added) {
        return new Schema.Parser()
                .parse(RestRegistry.portableText(schema)
                        .replace("[\"" + first + "\"", "[\"" + added + "\",\"" + first + "\""));
    }
}
