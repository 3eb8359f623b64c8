package dev.graunt.client;

import dev.graunt.DeadLetter;
import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.SeriesSettings;
import dev.graunt.records.InputRecords;
import dev.graunt.refresh.data.InputRules;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topics;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Sends dead letters back to their topics. A record that would fail again is not sent, so the dead letters do not
 * multiply. Each keeps its timestamp, so an old observation still rolls nothing back.
 */
public final class DeadLetterReplay {
    /** What became of one letter. The obstacle is why it was not sent, or null. */
    public record Result(String origin, @Nullable String obstacle) {}

    private final ServiceClient client;
    private final Topics topics;
    private final boolean named;
    private final AvroSerde<Observation> observations;
    private final AvroSerde<SeriesSettings> settings;
    private final AvroSerde<Decision> decisions;

    /** Old settings and decisions are replayed only if the user has named each record. */
    public DeadLetterReplay(ServiceClient client, boolean named) {
        this.client = client;
        this.topics = client.topics();
        this.named = named;
        this.observations = client.serde(topics.observations());
        this.settings = client.serde(topics.settings());
        this.decisions = client.serde(topics.decisions());
    }

    public static String origin(DeadLetter letter) {
        return letter.getTopic() + "/" + letter.getPartition() + "/" + letter.getOffset();
    }

    public static byte @Nullable [] bytes(@Nullable ByteBuffer buffer) {
        if (buffer == null) {
            return null;
        }
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return bytes;
    }

    public List<Result> send(List<DeadLetter> letters) {
        List<Result> results = new ArrayList<>();
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (DeadLetter letter : letters) {
            try {
                Headers headers = headers(letter);
                check(letter, headers);
                records.add(new ProducerRecord<>(
                        letter.getTopic(),
                        letter.getPartition(),
                        letter.getRecordTime().toEpochMilli(),
                        bytes(letter.getKey()),
                        bytes(letter.getValue()),
                        headers));
                results.add(new Result(origin(letter), null));
            } catch (BadRecordException | IllegalArgumentException e) {
                results.add(new Result(origin(letter), String.valueOf(e.getMessage())));
            }
        }
        client.send(records.stream());
        return results;
    }

    private Headers headers(DeadLetter letter) {
        Headers headers = new RecordHeaders();
        byte[] value = bytes(letter.getValue());
        TopicPartition partition = new TopicPartition(letter.getTopic(), letter.getPartition());
        if (letter.getHeaders() != null) {
            letter.getHeaders().forEach(header -> headers.add(header.getKey(), bytes(header.getValue())));
        } else if (value != null
                && client.reader().partitions(letter.getTopic()).contains(partition)) {
            // The letter is from before headers were kept, and one of them may name the schema.
            client.reader()
                    .read(partition, letter.getOffset())
                    .filter(original -> Arrays.equals(original.value(), value))
                    .ifPresent(original -> original.headers().forEach(headers::add));
        }
        return headers;
    }

    private void check(DeadLetter letter, Headers headers) {
        byte[] value = bytes(letter.getValue());
        String topic = letter.getTopic();
        if (value == null || letter.getTruncated()) {
            throw new IllegalArgumentException(value == null ? "it has no value" : "it is too long for the service");
        }
        if (topic.equals(topics.observations().name())) {
            Observation observation = observations.decode(value, headers);
            var unused = new SeriesId(observation.getPopulation(), observation.getSex());
            InputRecords.check(observation, Instant.now());
        } else if (!named) {
            throw new IllegalArgumentException(
                    "settings and decisions are replayed only by their origin, as they may be out of date");
        } else if (topic.equals(topics.settings().name())) {
            SeriesSettings change = settings.decode(value, headers);
            SeriesId.parse(change.getSeries());
            InputRules.acceptSettings(change.getId(), value.length, change.getValues());
        } else if (topic.equals(topics.decisions().name())) {
            SeriesId.parse(decisions.decode(value, headers).getSeries());
        } else {
            throw new IllegalArgumentException(topic + " is not one of the service's input topics");
        }
    }
}
