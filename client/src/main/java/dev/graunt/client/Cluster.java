package dev.graunt.client;

import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topics;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;

/**
 * A Kafka cluster with its registry, and Graunt's topics on it. Making one opens no connection.
 *
 * @param kafkaProperties the user's Kafka client properties, which may hold secrets
 */
public record Cluster(
        String bootstrapServers, Map<String, String> kafkaProperties, SchemaRegistry registry, Topics topics) {
    public Cluster {
        kafkaProperties = Map.copyOf(kafkaProperties);
    }

    /** The configuration of any Kafka client: the given defaults, the user's properties over them, and the address. */
    public Map<String, Object> clientConfig(Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(kafkaProperties);
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return config;
    }

    /** The addresses, without any secret. */
    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers + " and the registry at " + registry;
    }
}
