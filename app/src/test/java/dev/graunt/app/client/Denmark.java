package dev.graunt.app.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.app.Run;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.testkit.Prerequisites;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Danish men under a population name of a test's own, with settings that make a refresh quick. */
record Denmark(ServiceHandle service, String population) {
    static final Path FILE = Prerequisites.projectFile("data/denmark.csv");

    Denmark {
        succeeds(service.graunt(
                "configure",
                population + ".male",
                "--models",
                "none",
                "--ages",
                "55-98",
                "--route",
                "none",
                "--robustness-models",
                "none",
                "--band-replicates",
                0,
                "--wait"));
    }

    String series() {
        return population + ".male";
    }

    Run publish(String years, Object... more) {
        Stream<Object> fixed = Stream.of(
                "publish", FILE, "--population", population, "--sex", "male", "--ages", "55-98", "--years", years);
        return succeeds(service.graunt(Stream.concat(fixed, Arrays.stream(more)).toArray()));
    }

    /** Writes bytes as any producer might; gives their origin. */
    String send(String topic, Long timestamp, byte[] value, Header... headers)
            throws ExecutionException, InterruptedException {
        byte[] key = series().getBytes(StandardCharsets.UTF_8);
        try (var producer = new KafkaProducer<>(
                service.cluster().clientConfig(Map.of()), new ByteArraySerializer(), new ByteArraySerializer())) {
            RecordMetadata stored = producer.send(
                            new ProducerRecord<>(topic, null, timestamp, key, value, List.of(headers)))
                    .get();
            return topic + "/" + stored.partition() + "/" + stored.offset();
        }
    }

    static Run succeeds(Run run) {
        assertThat(run.status()).as(run.toString()).isZero();
        return run;
    }
}
