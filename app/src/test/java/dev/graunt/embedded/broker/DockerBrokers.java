package dev.graunt.embedded.broker;

import dev.graunt.app.service.FreePorts;
import dev.graunt.app.service.ServiceHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.lifecycle.Startables;
import org.testcontainers.utility.DockerImageName;

/** Apache's Kafka image, through Testcontainers. The ports are fixed, so that a revived node keeps its address. */
final class DockerBrokers implements Brokers {
    private static final DockerImageName IMAGE = DockerImageName.parse("apache/kafka:4.4.0");

    private final Network network = Network.newNetwork();
    private final List<GenericContainer<?>> nodes = new ArrayList<>();
    private final int[] ports;

    DockerBrokers(int size) {
        ports = IntStream.generate(FreePorts::next).limit(size).toArray();
        String voters = IntStream.range(0, size)
                .mapToObj(node -> node + "@kafka-" + node + ":9093")
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        for (int node = 0; node < size; node++) {
            Map<String, String> settings = Brokers.settings(size);
            settings.put("node.id", "" + node);
            settings.put("process.roles", "broker,controller");
            settings.put("controller.quorum.voters", voters);
            settings.put("controller.listener.names", "CONTROLLER");
            settings.put("inter.broker.listener.name", "BROKERS");
            settings.put("listeners", "CLIENTS://:9092,CONTROLLER://:9093,BROKERS://:9094");
            settings.put(
                    "advertised.listeners",
                    "CLIENTS://" + Loopback.ADDRESS + ":" + ports[node] + ",BROKERS://kafka-" + node + ":9094");
            settings.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT,BROKERS:PLAINTEXT");

            GenericContainer<?> container = new GenericContainer<>(IMAGE);
            container.withNetwork(network).withNetworkAliases("kafka-" + node).withEnv("CLUSTER_ID", clusterId);
            settings.forEach((key, value) ->
                    container.addEnv("KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), value));
            container.setPortBindings(List.of(Loopback.ADDRESS + ":" + ports[node] + ":9092"));
            container.setWaitStrategy(
                    Wait.forLogMessage(".*Kafka Server started.*", 1).withStartupTimeout(ServiceHandle.PATIENCE));
            nodes.add(container);
        }
        // No node is up until a majority is, so they start together.
        Startables.deepStart(nodes).join();
    }

    @Override
    public String bootstrapServers() {
        return Arrays.stream(ports)
                .mapToObj(port -> Loopback.ADDRESS + ":" + port)
                .collect(Collectors.joining(","));
    }

    @Override
    public int size() {
        return nodes.size();
    }

    @Override
    public void kill(int node) {
        GenericContainer<?> container = nodes.get(node);
        container.getDockerClient().killContainerCmd(container.getContainerId()).exec();
    }

    @Override
    public void revive(int node) {
        GenericContainer<?> container = nodes.get(node);
        container
                .getDockerClient()
                .startContainerCmd(container.getContainerId())
                .exec();
    }

    @Override
    public void close() {
        nodes.forEach(GenericContainer::stop);
        network.close();
    }
}
