package dev.graunt.app.service;

import com.sun.net.httpserver.HttpContext;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Passes calls on to a registry, by default the shared service's, so that a test can put access control in front of it. */
final class RegistryProxy {
    private RegistryProxy() {}

    static HttpServer start(Consumer<HttpContext> guard) throws IOException {
        return start(URI.create(RunningService.shared().cluster().registry().toString()), guard);
    }

    /** A server on a free port, not yet started. */
    static HttpServer listen() throws IOException {
        return HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    }

    static HttpServer start(URI target, Consumer<HttpContext> guard) throws IOException {
        HttpServer proxy = listen();
        guard.accept(proxy.createContext("/", call -> {
            HttpResponse<String> answer =
                    ServiceHandle.send(HttpRequest.newBuilder(target.resolve(call.getRequestURI()))
                            .method(
                                    call.getRequestMethod(),
                                    HttpRequest.BodyPublishers.ofByteArray(
                                            call.getRequestBody().readAllBytes())));
            byte[] body = answer.body().getBytes(StandardCharsets.UTF_8);
            call.sendResponseHeaders(answer.statusCode(), body.length);
            call.getResponseBody().write(body);
            call.close();
        }));
        proxy.start();
        return proxy;
    }
}
