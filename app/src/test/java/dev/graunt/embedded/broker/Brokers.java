package dev.graunt.embedded.broker;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.testcontainers.DockerClientFactory;

/** A Kafka cluster whose nodes can be killed: containers where Docker runs, and local processes otherwise. */
public interface Brokers extends AutoCloseable {
    String bootstrapServers();

    int size();

    /** SIGKILL for a node; they count from 0. */
    void kill(int node);

    /** Starts a killed node on its old files, and returns at once. */
    void revive(int node);

    @Override
    void close();

    static Brokers start(int size, Path folder) {
        return useDocker() ? new DockerBrokers(size) : new LocalBrokers(size, folder);
    }

    /** {@code -Dgraunt.brokers=docker} or {@code embedded} decides; otherwise, whether a Docker engine answers. */
    static boolean useDocker() {
        String choice = System.getProperty("graunt.brokers");
        if (choice != null) {
            return choice.equals("docker");
        }
        boolean setUp = System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock"));
        return setUp && DockerClientFactory.instance().isDockerAvailable();
    }

    /** What both kinds of node are given: replicated internal topics, and quick notice of a death. */
    static Map<String, String> settings(int size) {
        Map<String, String> settings = new HashMap<>();
        settings.put("offsets.topic.replication.factor", "" + size);
        settings.put("offsets.topic.num.partitions", "" + size);
        settings.put("transaction.state.log.replication.factor", "" + size);
        settings.put("transaction.state.log.num.partitions", "" + size);
        settings.put("transaction.state.log.min.isr", "" + Math.min(2, size));
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("broker.session.timeout.ms", "5000");
        settings.put("replica.fetch.wait.max.ms", "100");
        settings.put("replica.fetch.backoff.ms", "100");
        settings.put("leader.imbalance.check.interval.seconds", "10");
        settings.put("log.flush.interval.messages", "" + Long.MAX_VALUE);
        settings.put("log.segment.delete.delay.ms", "1000");
        return settings;
    }
}
