package dev.graunt.client;

import dev.graunt.schemas.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Clients on the operator's connection settings, without any identity that those give to the topology. */
public final class KafkaClients {
    public static final int TIMEOUT_MS = 10_000;

    private KafkaClients() {}

    /** A consumer of committed records that creates no topic and commits nothing by itself. */
    public static Consumer<String, byte[]> consumer(Map<String, ?> connection, Map<String, ?> own) {
        Map<String, Object> properties = shared(connection);
        properties.put("isolation.level", "read_committed");
        properties.put("enable.auto.commit", false);
        properties.put("allow.auto.create.topics", false);
        properties.put("auto.offset.reset", "earliest");
        properties.putAll(own);
        return new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
    }

    public static Producer<String, byte[]> producer(Map<String, ?> connection, Map<String, ?> own) {
        Map<String, Object> properties = shared(connection);
        properties.put("acks", "all");
        properties.put("linger.ms", 0);
        properties.put("max.request.size", Topics.MAX_RECORD_BYTES);
        properties.put("max.block.ms", TIMEOUT_MS);
        properties.put("request.timeout.ms", TIMEOUT_MS);
        properties.put("delivery.timeout.ms", 2 * TIMEOUT_MS);
        properties.putAll(own);
        return new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
    }

    public static Admin admin(Map<String, ?> connection) {
        Map<String, Object> properties = shared(connection);
        properties.put("request.timeout.ms", TIMEOUT_MS);
        properties.put("default.api.timeout.ms", TIMEOUT_MS);
        return Admin.create(properties);
    }

    private static Map<String, Object> shared(Map<String, ?> connection) {
        Map<String, Object> properties = new HashMap<>(connection);
        List.of("client.id", "group.id", "group.instance.id", "transactional.id")
                .forEach(properties::remove);
        properties.put("enable.metrics.push", false);
        return properties;
    }
}
