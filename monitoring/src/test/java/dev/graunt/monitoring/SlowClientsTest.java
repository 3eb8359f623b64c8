package dev.graunt.monitoring;

import static dev.graunt.monitoring.Bench.BEARER;
import static dev.graunt.monitoring.Bench.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Decision;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.monitoring.journal.Position;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Many more waiting requests than the server has threads. Each wait here is shorter than the 30 s after which it frees one. */
class SlowClientsTest {
    private static final int PATIENCE_SECONDS = 25;
    private static final String APPROVE = "POST /api/series/usa.male/refreshes/1/approve";
    private static final String BODY = "{\"reason\": \"Agreed\"}";
    private static final String LENGTH = "Content-Length: " + BODY.length();

    private final Bench bench = new Bench();
    private final List<Socket> sockets = new ArrayList<>();
    private final BlockingQueue<Decision> decisions = new LinkedBlockingQueue<>();
    private final Semaphore fetches = new Semaphore(0);
    private final CompletableFuture<Void> kafkaAnswers = new CompletableFuture<>();

    @BeforeEach
    void startWithoutATopology() {
        bench.start(config -> config, new Relay(bench.journal) {
                    @Override
                    public void append(String topic, String key, byte[] value) {
                        decisions.add(TOPICS.decisions().serde(bench.registry).decode(value));
                    }

                    @Override
                    public Optional<byte[]> fetch(Position position) {
                        fetches.release();
                        kafkaAnswers.join();
                        return super.fetch(position);
                    }
                })
                .ready();
        bench.write(Samples.refresh("usa.male", 1, RefreshStatus.HELD));
    }

    @AfterEach
    void stop() throws IOException {
        kafkaAnswers.complete(null);
        for (Socket socket : sockets) {
            socket.close();
        }
        bench.close();
    }

    @Test
    void aThousandHalfSentBodiesKeepNobodyWaitingAndMayStillBeFinished() throws Exception {
        for (int i = 0; i < 1000; i++) {
            boolean chunked = i % 2 == 1;
            Socket socket = open(APPROVE, chunked ? "Transfer-Encoding: chunked" : LENGTH, "Expect: 100-continue");
            // The server asks for the body, so it has taken the request up.
            assertThat(read(socket, 25)).isEqualTo("HTTP/1.1 100 Continue\r\n\r\n");
            write(socket, chunked ? "1\r\n{\r\n" : "{");
        }
        for (int i = 0; i < 100; i++) {
            write(open("GET /health", LENGTH), "{");
        }

        assertAnswers("/health", "/api/series", "/metrics", "/");

        write(sockets.get(0), BODY.substring(1));
        approve(decisions.poll(PATIENCE_SECONDS, TimeUnit.SECONDS));
        assertThat(status(sockets.get(0))).isEqualTo(200);
    }

    @Test
    void aBodyThatIsCutOffIsNeverTakenForWhole() throws IOException {
        Socket socket = open(APPROVE, "Content-Length: 99");
        write(socket, BODY);
        socket.shutdownOutput();

        assertThat(status(socket)).isBetween(400, 408);
        assertThat(decisions).isEmpty();
    }

    @Test
    void decisionsThatAwaitTheTopologyKeepNobodyWaiting() throws Exception {
        List<Decision> waiting = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            write(open(APPROVE, LENGTH), BODY);
            waiting.add(decisions.poll(PATIENCE_SECONDS, TimeUnit.SECONDS));
            assertThat(waiting).doesNotContainNull();
        }

        assertAnswers("/health", "/api/series");

        approve(waiting.get(199));
        assertThat(status(sockets.get(199))).isEqualTo(200);
    }

    @Test
    void readsThatWaitLeaveRoomForHealth() throws Exception {
        for (int i = 0; i < 200; i++) {
            open("GET /api/series/usa.male/refreshes/1");
        }
        assertThat(fetches.tryAcquire(48, PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();

        assertAnswers("/health");

        kafkaAnswers.complete(null);
        for (Socket socket : sockets.subList(0, 200)) {
            assertThat(status(socket)).isEqualTo(200);
        }
    }

    private void approve(Decision decision) {
        Refresh approved = Samples.refresh("usa.male", 1, RefreshStatus.APPROVED);
        approved.setDecision(decision);
        bench.write(approved);
    }

    private void assertAnswers(String... paths) throws IOException {
        for (String path : paths) {
            assertThat(status(open("GET " + path))).as(path).isEqualTo(200);
        }
    }

    /** Sends a request up to its body. */
    private Socket open(String request, String... headers) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), bench.monitor.port());
        sockets.add(socket);
        socket.setSoTimeout(1000 * PATIENCE_SECONDS);
        List<String> lines = new ArrayList<>(
                List.of(request + " HTTP/1.1", "Host: localhost", "Content-Type: application/json", BEARER));
        lines.addAll(List.of(headers));
        write(socket, String.join("\r\n", lines) + "\r\n\r\n");
        return socket;
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String read(Socket socket, int bytes) throws IOException {
        return new String(socket.getInputStream().readNBytes(bytes), StandardCharsets.UTF_8);
    }

    private static int status(Socket socket) throws IOException {
        return Integer.parseInt(read(socket, 12).substring(9));
    }
}
