package dev.graunt.embedded.broker;

import dev.graunt.schemas.Topics;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A single Kafka node on loopback that has written to disk whatever it has acknowledged. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);
    private static final int NODE_ID = 1;

    private final KafkaNode node;
    private final int port;

    private EmbeddedBroker(KafkaNode node, int port) {
        this.node = node;
        this.port = port;
    }

    /** Starts on a new folder or on that of an earlier run, however it ended. Returns once clients can connect. */
    public static EmbeddedBroker start(Path folder, int port) {
        return start(folder, port, Map.of());
    }

    /** The same, with broker settings over Graunt's. The listener for clients is named {@code CLIENTS}. */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
        return start(folder, port, overrides, Time.SYSTEM);
    }

    static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides, Time system) {
        Path absolute = folder.toAbsolutePath();
        if (!KafkaNode.isFormatted(absolute)) {
            KafkaNode.format(absolute, NODE_ID, Uuid.randomUuid().toString());
        } else {
            fenceLastRun(absolute);
        }
        Map<String, String> settings = settings(NODE_ID, absolute, port, Loopback.freePort());
        settings.putAll(overrides);
        return new EmbeddedBroker(KafkaNode.start(settings, new RunningTime(system)), port);
    }

    /** Has the cause told before Kafka ends the process on a fatal fault, such as a full disk. */
    public static void beforeFatalExit(Consumer<String> tell) {
        KafkaNode.beforeFatalExit(tell);
    }

    /**
     * After a crash the metadata still names this broker as the leader of every partition. A broker that starts on it
     * can finish a half-committed transaction without writing all its markers, which blocks readers for good. So the
     * controller runs alone first, until it has taken the leadership away.
     *
     * <p>It does so at every start. A stop that looks clean may not have reached the controller, which would then
     * refuse the new broker until the old one's session ran out, and that takes weeks.
     */
    private static void fenceLastRun(Path folder) {
        if (!KafkaNode.stoppedCleanly(folder)) {
            LOG.info("The last run did not stop cleanly; recovering {}", folder);
        }
        int port = Loopback.freePort();
        Map<String, String> settings = controllerSettings(NODE_ID, folder, port);
        settings.put("broker.session.timeout.ms", "200");
        settings.put("broker.heartbeat.interval.ms", "50");
        KafkaNode.fenceBroker(settings, new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }

    private static Map<String, String> controllerSettings(int nodeId, Path folder, int controllerPort) {
        Map<String, String> settings = new HashMap<>();
        settings.put("process.roles", "controller");
        settings.put("node.id", String.valueOf(nodeId));
        settings.put("log.dirs", folder.toString());
        settings.put("controller.listener.names", KafkaNode.CONTROLLER_LISTENER);
        settings.put("controller.quorum.voters", nodeId + "@" + Loopback.ADDRESS + ":" + controllerPort);
        settings.put("listeners", KafkaNode.CONTROLLER_LISTENER + "://" + Loopback.ADDRESS + ":" + controllerPort);
        settings.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("controller.quorum.append.linger.ms", "0");
        // An idle service should leave the disk alone.
        settings.put("metadata.max.idle.interval.ms", "0");
        settings.put("metric.reporters", "");
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        return settings;
    }

    static Map<String, String> settings(int nodeId, Path folder, int port, int controllerPort) {
        Map<String, String> settings = controllerSettings(nodeId, folder, controllerPort);
        String clients = "CLIENTS://" + Loopback.ADDRESS + ":" + port;
        settings.put("process.roles", "broker,controller");
        settings.put("listeners", clients + "," + settings.get("listeners"));
        settings.put("advertised.listeners", clients);
        settings.put("inter.broker.listener.name", "CLIENTS");
        settings.put("broker.heartbeat.interval.ms", "500");
        // The only broker must never be fenced. Its partitions would have no leader, and the coordinator takes such a
        // partition for deleted and ends transactions without a marker there. RunningTime keeps pauses of the process
        // out of the session, and the longest time-out covers a broker that is merely slow.
        settings.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
        settings.put("initial.broker.registration.timeout.ms", "300000");

        // Kafka leaves durability to replication, which one node lacks.
        settings.put("log.flush.interval.messages", "1");
        // Data may come once a year. Losing the committed offsets meanwhile would have all input read again.
        settings.put("offsets.retention.minutes", String.valueOf(Integer.MAX_VALUE));
        settings.put("auto.create.topics.enable", "false");
        settings.put("socket.send.buffer.bytes", "-1");
        settings.put("socket.receive.buffer.bytes", "-1");
        settings.put("message.max.bytes", String.valueOf(Topics.MAX_RECORD_BYTES));

        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("offsets.topic.segment.bytes", String.valueOf(16 << 20));
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        // A write that meets the end of its producer's last transaction waits here; sent back, it makes the producer
        // spin.
        settings.put("add.partitions.to.txn.retry.backoff.max.ms", "2000");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("transaction.state.log.segment.bytes", String.valueOf(16 << 20));
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        settings.put("share.coordinator.state.topic.replication.factor", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("group.coordinator.threads", "1");
        settings.put("background.threads", "2");
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
        settings.put("log.segment.bytes", String.valueOf(64 << 20));
        settings.put("log.index.size.max.bytes", String.valueOf(1 << 20));
        return settings;
    }

    public String bootstrapServers() {
        return Loopback.ADDRESS + ":" + port;
    }

    /** What finds and ends transactions that lack a marker on this broker. */
    public HangingTransactions hangingTransactions() {
        return new HangingTransactions(port);
    }

    @Override
    public void close() {
        node.close();
    }
}
