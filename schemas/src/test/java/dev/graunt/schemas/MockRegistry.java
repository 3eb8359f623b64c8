package dev.graunt.schemas;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.Schema;

/** A server that gives set answers: by method and path, by path and query, or by path, in that order. */
final class MockRegistry implements AutoCloseable {
    static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    static final Answer FORBIDDEN = new Answer(403, "{\"error_code\":40301,\"message\":\"Denied\"}");
    static final Answer NO_SCHEMA = new Answer(404, "{\"error_code\":40403,\"message\":\"Schema not found\"}");

    /** Status 0 stands for a registry that goes down before it answers. */
    record Answer(int status, String body) {
        static Answer of(ObjectNode body) {
            return new Answer(200, body.toString());
        }
    }

    record Request(String line, Headers headers, String body) {
        String authorization() {
            return headers.getFirst("Authorization");
        }
    }

    final Map<String, Answer> answers = new ConcurrentHashMap<>();
    final List<Request> requests = new CopyOnWriteArrayList<>();
    final HttpServer server;

    MockRegistry() {
        this(plain());
    }

    MockRegistry(HttpServer server) {
        this.server = server;
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            String line = exchange.getRequestMethod() + " " + path;
            requests.add(new Request(
                    line,
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
            Answer answer = List.of(line, path + "?" + exchange.getRequestURI().getQuery(), path).stream()
                    .filter(answers::containsKey)
                    .map(answers::get)
                    .findFirst()
                    .orElse(new Answer(404, "<h1>Not Found</h1>"));
            if (answer.status() != 0) {
                byte[] body = answer.body().getBytes(StandardCharsets.UTF_8);
                exchange.sendResponseHeaders(answer.status(), body.length);
                exchange.getResponseBody().write(body);
            }
            exchange.close();
        });
        server.start();
    }

    private static HttpServer plain() {
        try {
            return HttpServer.create(LOOPBACK, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ObjectNode entry(String schema) {
        return new ObjectMapper().createObjectNode().put("schema", schema);
    }

    static ObjectNode entry(Schema schema) {
        return entry(RestRegistry.portableText(schema));
    }

    String host() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    String address() {
        return "http://" + host();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
