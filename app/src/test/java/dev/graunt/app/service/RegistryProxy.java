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

/** Passes calls on to the shared service's registry, so that a test can put access control in front of it. */
final class RegistryProxy {
    private RegistryProxy() {}

    static HttpServer start(Consumer<HttpContext> guard) throws IOException {
        URI target = URI.create(RunningService.shared().cluster().registry().toString());
        HttpServer proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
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
