package dev.graunt.client;

import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.RegistryException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * Tells a service that is not running from one that is starting, which Kafka's clients do not: they retry in silence
 * for a minute. The embedded registry opens its port before the broker starts, and answers 503 until it is ready.
 */
public final class Reachability {
    /** Enough for a service that was started a moment ago to open its first port. */
    private static final Duration TO_OPEN_A_PORT = Duration.ofSeconds(4);

    private static final Duration TO_CREATE_TOPICS = Duration.ofSeconds(10);
    private static final Duration TO_START = Duration.ofMinutes(3);
    private static final Duration RETRY = Duration.ofMillis(200);
    private static final int CONNECT_MILLIS = 2000;
    private static final int LIST_MILLIS = 5000;

    private final Cluster cluster;
    private final Consumer<String> notices;
    private final Deadline toStart = new Deadline(TO_START);
    private final Deadline quiet = new Deadline(Duration.ofSeconds(2));
    private boolean told;

    /** What stands in the way: {@code starting} when there is a sign that it will pass. */
    private record Obstacle(String message, boolean starting) {}

    private interface Probe {
        @Nullable
        Obstacle look();
    }

    public Reachability(Cluster cluster, Consumer<String> notices) {
        this.cluster = cluster;
        this.notices = notices;
    }

    /** Whether any of the bootstrap servers accepts a connection. */
    static boolean listens(Cluster cluster) {
        for (String server : cluster.bootstrapServers().split(",")) {
            String address = server.strip().replaceFirst("^\\w+://", "");
            int colon = address.lastIndexOf(':');
            try (Socket socket = new Socket()) {
                socket.connect(
                        new InetSocketAddress(
                                address.substring(0, colon), Integer.parseInt(address.substring(colon + 1))),
                        CONNECT_MILLIS);
                return true;
            } catch (IOException refused) {
                // The next one may answer.
            }
        }
        return false;
    }

    /** The cluster of the service that has this HTTP port on this machine. */
    public Cluster locate(int httpPort, boolean keepPrefix) {
        LocalService service = new LocalService(httpPort);
        await(TO_OPEN_A_PORT, () -> {
            if (service.ask()) {
                return null;
            }
            Obstacle registry = registry();
            return new Obstacle(
                    "the service is not running: nothing answers at localhost:" + httpPort
                            + " (start it with 'graunt serve').",
                    registry != null && registry.starting());
        });
        return service.cluster(cluster.kafkaProperties(), keepPrefix ? cluster.topics() : null);
    }

    public void awaitBroker() {
        await(TO_OPEN_A_PORT, () -> {
            if (listens(cluster)) {
                return null;
            }
            Obstacle registry = registry();
            return new Obstacle(
                    "the service is not running: nothing answers at " + cluster.bootstrapServers()
                            + " (start it with 'graunt serve', or give its --kafka-port or --bootstrap-servers).",
                    registry != null && registry.starting());
        });
    }

    void awaitTopicsAndRegistry(Admin admin) {
        await(TO_CREATE_TOPICS, () -> {
            Obstacle topics = topics(admin);
            Obstacle registry = topics == null ? null : registry();
            return topics == null ? null : new Obstacle(topics.message(), registry != null && registry.starting());
        });
        await(TO_OPEN_A_PORT, this::registry);
    }

    private @Nullable Obstacle topics(Admin admin) {
        try {
            Set<String> names = admin.listTopics(new ListTopicsOptions().timeoutMs(LIST_MILLIS))
                    .names()
                    .get();
            // An account may be allowed to see only the topics that it needs, so any one of ours will do.
            List<String> ours =
                    cluster.topics().all().stream().map(topic -> topic.name()).toList();
            return ours.stream().anyMatch(names::contains)
                    ? null
                    : new Obstacle(
                            "Kafka at " + cluster.bootstrapServers() + " shows no topic " + ours.get(0)
                                    + "; run 'graunt serve' on it first, or give the service's --topic-prefix.",
                            false);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RetriableException) {
                return new Obstacle(
                        cluster.bootstrapServers() + " does not answer as a Kafka broker; check the port and, for"
                                + " TLS or SASL, the client properties.",
                        false);
            }
            throw ServiceClient.failure(cluster, e);
        } catch (InterruptedException e) {
            throw Deadline.interrupted(e);
        }
    }

    private @Nullable Obstacle registry() {
        try {
            cluster.registry().schema(1);
            return null;
        } catch (RegistryException e) {
            Throwable cause = e.getCause();
            boolean accepts = cause == null
                    || (cause instanceof HttpTimeoutException && !(cause instanceof HttpConnectTimeoutException));
            // An account may be refused this schema and allowed those that it needs; if not, the real request says so.
            return e.isRetriable() ? new Obstacle(String.valueOf(e.getMessage()), accepts) : null;
        } catch (BadRecordException someoneElsesSchema) {
            return null;
        }
    }

    private void await(Duration patience, Probe probe) {
        Deadline deadline = new Deadline(patience);
        int looks = 1;
        for (Obstacle obstacle = probe.look(); obstacle != null; obstacle = probe.look(), looks++) {
            if (obstacle.starting()) {
                if (toStart.passed()) {
                    throw new CommandFailure("the service has not finished starting after " + TO_START.toMinutes()
                            + " minutes; see its log.");
                }
                if (!told && quiet.passed()) {
                    notices.accept("Waiting for the service to start.");
                    told = true;
                }
                deadline = new Deadline(patience);
            } else if (deadline.passed() && looks > 1) {
                // On a busy machine the first look can use up all the time, just in loading Kafka's classes.
                throw new CommandFailure(obstacle.message());
            }
            Deadline.pause(RETRY);
        }
    }
}
