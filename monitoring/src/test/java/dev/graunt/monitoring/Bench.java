package dev.graunt.monitoring;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.Alert;
import dev.graunt.Refresh;
import dev.graunt.monitoring.api.AccessRules;
import dev.graunt.monitoring.journal.Journal;
import dev.graunt.monitoring.journal.MemoryJournal;
import dev.graunt.monitoring.view.Json;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;

/** A real server on loopback over topics in memory. Requests go over a bare socket, so that any header can be sent. */
final class Bench implements AutoCloseable {
    static final String TOKEN = "open-sesame";
    static final String BEARER = "Authorization: Bearer " + TOKEN;
    static final Topics TOPICS = Topics.DEFAULT;

    record Reply(int status, Map<String, String> headers, String body) {
        JsonNode json() {
            try {
                return Json.MAPPER.readTree(body);
            } catch (IOException e) {
                throw new AssertionError("not JSON: " + body, e);
            }
        }

        String error() {
            return status + " " + json().get("error").asText();
        }
    }

    final MemoryJournal journal = new MemoryJournal();
    final SchemaRegistry registry = new InMemoryRegistry();
    Monitor monitor;

    Bench start() {
        return start(config -> config, journal).ready();
    }

    Bench start(UnaryOperator<MonitorConfig> change, Journal through) {
        MonitorConfig config = change.apply(config());
        monitor = new Monitor(config, new AccessRules(config.host(), config.token()), () -> through);
        return this;
    }

    /** Listens on loopback under the rules for another address. */
    Bench startBehind(String host) {
        monitor = new Monitor(config(), new AccessRules(host, TOKEN), () -> journal);
        return this;
    }

    private MonitorConfig config() {
        return MonitorConfig.of(Map.of(), TOPICS, registry).withToken(TOKEN);
    }

    Bench ready() {
        if (!monitor.awaitReady(Duration.ofSeconds(60))) {
            throw new AssertionError("the history was not read");
        }
        return this;
    }

    <T extends SpecificRecord> void write(Topic<T> topic, String key, T record) {
        journal.append(topic.name(), key, topic.serde(registry).encode(record));
    }

    void write(Refresh refresh) {
        write(TOPICS.refreshes(), refresh.getLineage().getSeries(), refresh);
    }

    void write(Alert alert) {
        write(TOPICS.alerts(), alert.getSeries(), alert);
    }

    Reply get(String path, String... headers) {
        return send("GET", path, "", headers);
    }

    Reply send(String method, String path, String body, String... headers) {
        Map<String, String> all = new TreeMap<>(Map.of(
                "Host", "localhost:" + monitor.port(),
                "Content-Type", "application/json",
                "Content-Length", "" + body.getBytes(StandardCharsets.UTF_8).length));
        for (String header : headers) {
            all.put(header.split(": ", 2)[0], header.split(": ", 2)[1]);
        }
        StringBuilder request = new StringBuilder(method + " " + path + " HTTP/1.0\r\n");
        all.forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), monitor.port())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write((request + "\r\n" + body).getBytes(StandardCharsets.UTF_8));
            String[] parts =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            Map<String, String> received = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            parts[0].lines().skip(1).forEach(line -> received.put(line.split(": ", 2)[0], line.split(": ", 2)[1]));
            return new Reply(Integer.parseInt(parts[0].split(" ")[1]), received, parts[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (monitor != null) {
            monitor.close();
        }
    }
}
