package dev.graunt.benchmarks;

import dev.graunt.app.Main;
import dev.graunt.client.Cluster;
import dev.graunt.embedded.broker.Loopback;
import dev.graunt.schemas.RestRegistry;
import dev.graunt.schemas.Topics;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** {@code graunt serve} in a process of its own, on a fresh folder and on free ports of the loopback address. */
final class ServeProcess implements AutoCloseable {
    private static final Pattern LIVE_BYTES = Pattern.compile("Total +\\d+ +(\\d+)");

    private final Path folder = Files.createTempDirectory("graunt-benchmark");
    private final Cluster cluster;
    private final Process process;

    ServeProcess() throws IOException {
        List<String> ports = Stream.generate(Loopback::freePort)
                .distinct()
                .limit(3)
                .map(String::valueOf)
                .toList();
        String kafka = ports.get(0);
        String registry = ports.get(1);
        cluster = new Cluster(
                "127.0.0.1:" + kafka,
                Map.of(),
                new RestRegistry(URI.create("http://127.0.0.1:" + registry)),
                Topics.DEFAULT);
        process = new ProcessBuilder(
                        tool("java"),
                        // What bin/graunt gives a service on two cores.
                        "-XX:+UseSerialGC",
                        "-Xms512m",
                        "-Xmn256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "serve",
                        "--data",
                        folder.toString(),
                        "--port",
                        ports.get(2),
                        "--kafka-port",
                        kafka,
                        "--registry-port",
                        registry)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (process.inputReader(StandardCharsets.UTF_8).readLine() == null) {
            throw new IOException("the service did not start");
        }
    }

    Cluster cluster() {
        return cluster;
    }

    /** The objects that survive a full collection, the broker's and monitoring's among them. */
    double liveMegabytes() throws IOException {
        Process histogram =
                new ProcessBuilder(tool("jcmd"), Long.toString(process.pid()), "GC.class_histogram").start();
        Matcher total =
                LIVE_BYTES.matcher(new String(histogram.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        if (!total.find()) {
            throw new IOException("jcmd gave no histogram of the service's heap");
        }
        return Long.parseLong(total.group(1)) / 1e6;
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        Utils.delete(folder.toFile());
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}
