package dev.graunt.embedded.broker;

import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.LoggerFactory;

/** One KRaft node, broker and controller, run through Kafka's internal classes. */
final class KafkaNode implements AutoCloseable {
    static final String CONTROLLER_LISTENER = "CONTROLLER";

    private static final Duration FENCING_LIMIT = Duration.ofMinutes(2);

    private final KafkaRaftServer server;

    private KafkaNode(KafkaRaftServer server) {
        this.server = server;
    }

    /** Formatting writes this file last. */
    static boolean isFormatted(Path folder) {
        return Files.exists(folder.resolve("meta.properties"));
    }

    static boolean stoppedCleanly(Path folder) {
        return Files.exists(folder.resolve(".kafka_cleanshutdown"));
    }

    static void format(Path folder, int nodeId, String clusterId) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(nodeId)
                    .setClusterId(clusterId)
                    .setControllerListenerName(CONTROLLER_LISTENER)
                    .setMetadataLogDirectory(folder.toString())
                    .addDirectory(folder.toString())
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("cannot format " + folder + ": " + e.getMessage(), e);
        }
    }

    /** Returns once the broker takes requests. */
    static KafkaNode start(Map<String, String> settings, Time time) {
        KafkaRaftServer server = new KafkaRaftServer(config(settings), time);
        try {
            server.startup();
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
        return new KafkaNode(server);
    }

    /** Runs the only controller of a cluster, with no broker, until the metadata shows this node's broker as gone. */
    static void fenceBroker(Map<String, String> controllerSettings, InetSocketAddress address) {
        KafkaConfig config = config(controllerSettings);
        var folder = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaNode.class), "");
        ControllerServer controller = new ControllerServer(
                new SharedServer(
                        config,
                        folder._1(),
                        Time.SYSTEM,
                        new Metrics(),
                        CompletableFuture.completedFuture(Map.of(config.nodeId(), address)),
                        List.of(),
                        new StandardFaultHandlerFactory(),
                        ServerSocketFactory.INSTANCE),
                KafkaRaftServer.configSchema(),
                folder._2());
        try {
            controller.startup();
            // The cache is empty until the whole metadata log has been read.
            KRaftMetadataCache metadata = controller.metadataCache();
            long start = System.nanoTime();
            while (metadata.currentImage().isEmpty() || metadata.hasAliveBroker(config.nodeId())) {
                if (System.nanoTime() - start > FENCING_LIMIT.toNanos()) {
                    throw new IllegalStateException("the controller did not fence the broker of the last run");
                }
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
        } finally {
            controller.shutdown();
        }
    }

    /** Kafka ends the process on a fatal fault, such as a full disk. This is told first. */
    static void beforeFatalExit(Consumer<String> tell) {
        Exit.Procedure halt = (status, message) -> {
            tell.accept(message == null ? "a fatal fault" : message);
            Runtime.getRuntime().halt(1);
        };
        Exit.setHaltProcedure(halt);
        Exit.setExitProcedure(halt);
    }

    private static KafkaConfig config(Map<String, String> settings) {
        Properties properties = new Properties();
        properties.putAll(settings);
        return KafkaConfig.fromProps(properties, false);
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
