package dev.graunt.embedded.broker;

import dev.graunt.app.log.ServiceLog;
import dev.graunt.app.service.ChildJava;
import dev.graunt.app.service.FreePorts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** The embedded broker's node, several times over, each in a process of its own. */
public final class LocalBrokers implements Brokers {
    private static final String STARTED = "The node has started.";

    private final Path folder;
    private final int[] ports;
    private final List<List<String>> arguments = new ArrayList<>();
    private final ChildJava[] nodes;

    LocalBrokers(int size, Path folder) {
        this.folder = folder;
        ports = IntStream.generate(FreePorts::next).limit(size).toArray();
        nodes = new ChildJava[size];
        int[] controllers = IntStream.generate(FreePorts::next).limit(size).toArray();
        String voters = IntStream.range(0, size)
                .mapToObj(node -> node + "@" + Loopback.ADDRESS + ":" + controllers[node])
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        for (int node = 0; node < size; node++) {
            Path files = folder.resolve("node-" + node).resolve("kafka");
            KafkaNode.format(files, node, clusterId);
            Map<String, String> settings = EmbeddedBroker.settings(node, files, ports[node], controllers[node]);
            settings.putAll(Brokers.settings(size));
            settings.put("controller.quorum.voters", voters);
            arguments.add(settings.entrySet().stream().map(Object::toString).toList());
            revive(node);
        }
        Arrays.stream(nodes).forEach(node -> node.awaitOutput(STARTED));
    }

    /** One node, with its settings as key=value. It runs until it is killed. */
    public static void main(String[] pairs) throws InterruptedException {
        Map<String, String> settings = new HashMap<>();
        Arrays.stream(pairs).map(pair -> pair.split("=", 2)).forEach(pair -> settings.put(pair[0], pair[1]));
        ServiceLog.open(Path.of(settings.get("log.dirs")).resolveSibling("kafka.log"), false);
        KafkaNode.start(settings, Time.SYSTEM);
        System.out.println(STARTED);
        new CountDownLatch(1).await();
    }

    @Override
    public String bootstrapServers() {
        return Arrays.stream(ports)
                .mapToObj(port -> Loopback.ADDRESS + ":" + port)
                .collect(Collectors.joining(","));
    }

    @Override
    public int size() {
        return nodes.length;
    }

    @Override
    public void kill(int node) {
        nodes[node].close();
    }

    @Override
    public void revive(int node) {
        nodes[node] = new ChildJava(folder.resolve("node-" + node), LocalBrokers.class, arguments.get(node));
    }

    @Override
    public void close() {
        Arrays.stream(nodes).forEach(ChildJava::close);
    }
}
