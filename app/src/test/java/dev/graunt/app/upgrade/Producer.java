package dev.graunt.app.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.client.Cluster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A user's own producer, which writes under the schema that the service has registered and uses no class of Graunt's. */
final class Producer {
    private Producer() {}

    /** One year of Danish men aged 55 to 98 as a release, in the wire format. */
    static List<byte[]> release(Cluster cluster, String population, int year) throws IOException {
        URI latest = URI.create(cluster.registry() + "/subjects/"
                + cluster.topics().observations().subject() + "/versions/latest");
        JsonNode registered = new ObjectMapper()
                .readTree(ServiceHandle.send(HttpRequest.newBuilder(latest)).body());
        Schema schema = new Schema.Parser().parse(registered.get("schema").asText());
        List<String[]> rows = Files.readAllLines(Operator.DENMARK).stream()
                .filter(line -> line.startsWith("male," + year + ","))
                .map(line -> line.split(","))
                .filter(row -> !row[2].endsWith("+") && Integer.parseInt(row[2]) >= 55)
                .toList();
        List<byte[]> values = new ArrayList<>();
        for (String[] row : rows) {
            GenericData.Record cell = new GenericRecordBuilder(schema)
                    .set("population", population)
                    .set(
                            "sex",
                            new GenericData.EnumSymbol(schema.getField("sex").schema(), "MALE"))
                    .set("year", year)
                    .set("age", Integer.valueOf(row[2]))
                    .set("deaths", Double.valueOf(row[3]))
                    .set("exposure", Double.valueOf(row[4]))
                    .set("release", "year-" + year)
                    .set("releaseSize", rows.size())
                    .build();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            bytes.writeBytes(ByteBuffer.allocate(5)
                    .putInt(1, registered.get("id").asInt())
                    .array());
            new GenericDatumWriter<>(schema).write(cell, EncoderFactory.get().directBinaryEncoder(bytes, null));
            values.add(bytes.toByteArray());
        }
        return values;
    }

    /** Returns once the broker has them all. */
    static void send(Cluster cluster, String topic, String key, List<byte[]> values) {
        try (var producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of()), new ByteArraySerializer(), new ByteArraySerializer())) {
            List<Future<RecordMetadata>> sent = values.stream()
                    .map(value ->
                            producer.send(new ProducerRecord<>(topic, key.getBytes(StandardCharsets.UTF_8), value)))
                    .toList();
            for (Future<RecordMetadata> record : sent) {
                record.get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
