package dev.graunt.app.processing;

import dev.graunt.schemas.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.streams.StreamsConfig;

/** The configuration of Kafka Streams: the topology's own settings, and the user's over them. */
public final class StreamsSettings {
    private static final List<String> PREFIXES = List.of("", "producer.", "consumer.", "main.consumer.");

    /** What exactly-once, the check for lost offsets and the names of the topics rest on. */
    private static final List<String> FIXED = List.of(
            StreamsConfig.APPLICATION_ID_CONFIG,
            StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
            StreamsConfig.STATE_DIR_CONFIG,
            StreamsConfig.GROUP_PROTOCOL_CONFIG,
            StreamsConfig.DEFAULT_CLIENT_SUPPLIER_CONFIG,
            ProducerConfig.TRANSACTIONAL_ID_CONFIG,
            ConsumerConfig.GROUP_ID_CONFIG,
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG);

    private static final Duration STREAMS_TRANSACTION_TIMEOUT = Duration.ofSeconds(10);

    private static final Duration KAFKAS_POLL_INTERVAL = Duration.ofMinutes(5);

    private final Properties properties = new Properties();

    /** A property that the user gives without a prefix also replaces a default that has one. An empty setting of topics is left to the broker. */
    public StreamsSettings(Properties defaults, Map<String, ?> user) {
        properties.putAll(defaults);
        user.keySet().forEach(key -> PREFIXES.forEach(prefix -> properties.remove(prefix + key)));
        properties.putAll(user);
        properties
                .entrySet()
                .removeIf(entry -> entry.getKey().toString().startsWith(StreamsConfig.TOPIC_PREFIX)
                        && entry.getValue().toString().isBlank());
        for (String key : FIXED) {
            PREFIXES.forEach(prefix -> properties.remove(prefix + key));
            if (defaults.containsKey(key)) {
                properties.put(key, defaults.get(key));
            }
        }
        // A thread must stay in its group for as long as a transaction may last, and commit well within that time.
        long timeout = transactionTimeout().toMillis();
        properties.putIfAbsent(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, (int)
                Math.max(KAFKAS_POLL_INTERVAL.toMillis(), 2 * timeout));
        if (!user.containsKey(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG)) {
            properties.computeIfPresent(
                    StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                    (key, millis) -> Math.min(Long.parseLong(millis.toString()), timeout / 8));
        } else if (Long.parseLong(String.valueOf(user.get(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG))
                        .strip())
                > timeout / 4) {
            throw new IllegalArgumentException("commit.interval.ms must be at most " + timeout / 4
                    + ", a quarter of transaction.timeout.ms, to leave a task its time");
        }
    }

    /** Refuses a value that Kafka's clients would refuse, before anything has been started. */
    public static void check(Map<String, String> user) {
        for (ConfigDef known :
                List.of(StreamsConfig.configDef(), ConsumerConfig.configDef(), ProducerConfig.configDef())) {
            user.forEach((key, value) -> {
                ConfigDef.ConfigKey rule =
                        known.configKeys().get(key.replaceFirst("^(main\\.consumer|consumer|producer)\\.", ""));
                try {
                    if (rule != null) {
                        Object parsed = ConfigDef.parseType(key, value, rule.type);
                        if (rule.validator != null) {
                            rule.validator.ensureValid(key, parsed);
                        }
                    }
                } catch (ConfigException e) {
                    throw new IllegalArgumentException("a Kafka property is wrong: " + e.getMessage(), e);
                }
            });
        }
    }

    /** The user's properties that the topology does not take. */
    public static List<String> ignored(Map<String, ?> user) {
        return FIXED.stream()
                .flatMap(key -> PREFIXES.stream().map(prefix -> prefix + key))
                .filter(user::containsKey)
                .toList();
    }

    /** Whether Kafka Streams has made this topic to carry the group's records from one stage to the next. */
    public static boolean isRepartitionTopic(String group, String topic) {
        return isInternalTopic(group, topic, "repartition");
    }

    /** Whether Kafka Streams has made this topic to hold one of the group's stores. */
    public static boolean isChangelogTopic(String group, String topic) {
        return isInternalTopic(group, topic, "changelog");
    }

    private static boolean isInternalTopic(String group, String topic, String kind) {
        return topic.matches(Pattern.quote(group) + "-[a-z-]+-" + kind);
    }

    public String applicationId() {
        return Objects.requireNonNull(properties.getProperty(StreamsConfig.APPLICATION_ID_CONFIG));
    }

    public Duration transactionTimeout() {
        String key = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
        Object millis = ofProducers(key, STREAMS_TRANSACTION_TIMEOUT.toMillis());
        if (!millis.toString().strip().matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException(key + " must be a number of milliseconds, got '" + millis + "'");
        }
        return Duration.ofMillis(Long.parseLong(millis.toString().strip()));
    }

    /** The largest record that the topology's producers send. */
    public int maxRequestBytes() {
        Object bytes = ofProducers(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_RECORD_BYTES);
        return Integer.parseInt(bytes.toString().strip());
    }

    /** A batch that a topic refuses is split and sent again, which is slow and fills the log. */
    public void keepBatchesWithin(int bytes) {
        properties.computeIfPresent(
                StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG),
                (key, size) -> Math.min(Integer.parseInt(size.toString().strip()), bytes));
    }

    private Object ofProducers(String key, Object fallback) {
        return properties.getOrDefault(StreamsConfig.producerPrefix(key), properties.getOrDefault(key, fallback));
    }

    Properties withState(Path folder) {
        Properties all = new Properties();
        all.putAll(properties);
        all.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        return all;
    }
}
