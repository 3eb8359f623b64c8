package dev.graunt.monitoring;

import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topics;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Monitor} reads and where it listens.
 *
 * @param kafka client properties: the bootstrap servers and any security settings
 * @param port 0 takes a free one
 * @param token needed for writes, and for reads too beyond loopback; without one there are no writes
 * @param webhook where alerts are posted, if anywhere
 * @param health the topology's health; null when the monitor runs by itself
 * @param overdueAfter how long a refresh may run before {@code /health} tells of it
 */
public record MonitorConfig(
        Map<String, Object> kafka,
        Topics topics,
        SchemaRegistry registry,
        String host,
        int port,
        @Nullable String token,
        @Nullable URI webhook,
        @Nullable Supplier<Health> health,
        Duration overdueAfter) {
    private static final Duration OVERDUE_AFTER = Duration.ofSeconds(150);

    public MonitorConfig {
        kafka = Map.copyOf(kafka);
        if (port < 0 || port > 65535) {
            throw new IllegalArgumentException("a port is from 0 to 65535, got " + port);
        }
        if (token != null && !token.matches("[!-~]{1,1024}")) {
            throw new IllegalArgumentException("a token is 1 to 1024 printable ASCII characters without spaces");
        }
        if (webhook != null
                && (webhook.getHost() == null
                        || !String.valueOf(webhook.getScheme()).matches("(?i)https?"))) {
            throw new IllegalArgumentException("a webhook's address starts with http:// or https:// and names a host");
        }
    }

    /** On a free port of loopback, with no token, webhook or topology. */
    public static MonitorConfig of(Map<String, ?> kafka, Topics topics, SchemaRegistry registry) {
        return new MonitorConfig(Map.copyOf(kafka), topics, registry, "127.0.0.1", 0, null, null, null, OVERDUE_AFTER);
    }

    public MonitorConfig withAddress(String newHost, int newPort) {
        return new MonitorConfig(kafka, topics, registry, newHost, newPort, token, webhook, health, overdueAfter);
    }

    public MonitorConfig withToken(@Nullable String newToken) {
        return new MonitorConfig(kafka, topics, registry, host, port, newToken, webhook, health, overdueAfter);
    }

    public MonitorConfig withWebhook(@Nullable URI newWebhook) {
        return new MonitorConfig(kafka, topics, registry, host, port, token, newWebhook, health, overdueAfter);
    }

    public MonitorConfig withHealth(Supplier<Health> newHealth) {
        return new MonitorConfig(kafka, topics, registry, host, port, token, webhook, newHealth, overdueAfter);
    }

    public MonitorConfig withOverdueAfter(Duration limit) {
        return new MonitorConfig(kafka, topics, registry, host, port, token, webhook, health, limit);
    }

    /** Leaves out the token, the client properties and the webhook, each of which may hold a secret. */
    @Override
    public String toString() {
        return "MonitorConfig[" + host + ":" + port + ", " + topics.prefix() + "]";
    }
}
