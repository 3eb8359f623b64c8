package dev.graunt.schemas;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The servers of one registry. A request goes to the one that last answered, and on to the others if it fails. */
final class RegistryServers {
    static final String FORM_OF_ADDRESS =
            "a schema registry's address looks like http://localhost:8081, with commas between several";

    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final ObjectMapper JSON = new ObjectMapper();

    /** An HTTP status and its body, which is missing where it was not JSON. */
    record Answer(int status, JsonNode body) {
        static Answer to(HttpRequest.Builder request, HttpClient http) throws IOException, InterruptedException {
            // A request's own time-out ends with the headers; the longer one covers a body that never ends.
            HttpRequest sent = request.timeout(TIMEOUT).build();
            Future<HttpResponse<String>> pending = http.sendAsync(sent, HttpResponse.BodyHandlers.ofString());
            try {
                HttpResponse<String> response = pending.get(2 * TIMEOUT.toSeconds(), TimeUnit.SECONDS);
                JsonNode body = parse(response.body());
                if (body instanceof ObjectNode fields) {
                    // A server may quote the credentials that it refuses, and its words go into logs and the API.
                    for (String field : List.of("message", "error")) {
                        if (fields.path(field).isTextual()) {
                            fields.put(
                                    field,
                                    RegistryLogin.hide(sent, fields.path(field).asText()));
                        }
                    }
                }
                return new Answer(response.statusCode(), body);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
            } catch (TimeoutException e) {
                throw new HttpTimeoutException("the answer did not end");
            } finally {
                pending.cancel(true);
            }
        }

        private static JsonNode parse(String body) {
            try {
                return JSON.readTree(body);
            } catch (JsonProcessingException e) {
                return MissingNode.getInstance();
            }
        }

        boolean isRetriable() {
            return status >= 500 || status == 408 || status == 429;
        }

        /** A page of something else: a proxy whose registry has gone, a sign-in form, a redirection. */
        boolean isForeign() {
            return !body.isContainerNode() && !isRetriable() && status != 401 && status != 403;
        }

        /** Only the registry's own error codes count: a bare 404 may come from a proxy, or from a wrong address. */
        boolean isNotFound() {
            return status == 404 && body.path("error_code").asInt() / 100 == 404;
        }
    }

    private record Server(String address, RegistryLogin login) {}

    private final List<Server> servers;
    private final HttpClient http;
    private volatile int preferred;

    /** Without a login, an address may have {@code user:password@}. */
    RegistryServers(List<URI> addresses, RegistryLogin login, @Nullable SSLContext tls) {
        if (addresses.isEmpty() || !addresses.stream().allMatch(RegistryServers::isHttp)) {
            throw new IllegalArgumentException(FORM_OF_ADDRESS);
        }
        this.servers = addresses.stream()
                .map(address -> new Server(
                        withoutSecrets(address), login.isEmpty() ? RegistryLogin.basic(address.getUserInfo()) : login))
                .toList();
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT);
        this.http = (tls == null ? client : client.sslContext(tls)).build();
    }

    static boolean isHttp(URI address) {
        return address.getHost() != null
                && address.getPort() <= 65_535
                && ("http".equals(address.getScheme()) || "https".equals(address.getScheme()));
    }

    static String withoutSecrets(URI address) {
        return address.getScheme() + "://" + address.getHost() + (address.getPort() < 0 ? "" : ":" + address.getPort())
                + address.getRawPath().replaceAll("/+$", "");
    }

    /** Text as one part of a path or a query. */
    static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    Answer get(String path) {
        return send("GET", path, HttpRequest.BodyPublishers.noBody());
    }

    Answer post(String path, String schema) {
        String body = JSON.createObjectNode().put("schema", schema).toString();
        return send("POST", path, HttpRequest.BodyPublishers.ofString(body));
    }

    private Answer send(String method, String path, HttpRequest.BodyPublisher body) {
        int first = preferred;
        Answer unwell = null;
        Answer foreign = null;
        IOException failure = null;
        for (int i = 0; i < servers.size(); i++) {
            int index = (first + i) % servers.size();
            Server server = servers.get(index);
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.address() + path))
                    .header("Accept", MEDIA_TYPE + ", application/json")
                    .header("Content-Type", MEDIA_TYPE);
            try {
                Answer answer = signed(method.equals("GET") ? request.GET() : request.method(method, body), server);
                if (answer.isRetriable()) {
                    unwell = answer;
                } else if (answer.isForeign()) {
                    foreign = answer;
                } else {
                    preferred = index;
                    return answer;
                }
            } catch (IOException e) {
                // A server that is merely down may come back, whatever is wrong with another's certificate.
                failure = failure == null || isUntrusted(failure) ? e : failure;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new RegistryException("Interrupted while asking the schema registry at " + this + ".", false, e);
            }
        }
        if (unwell != null) {
            return unwell;
        } else if (foreign != null && failure == null) {
            return foreign;
        }
        throw silence("The schema registry at " + this, failure);
    }

    private Answer signed(HttpRequest.Builder request, Server server) throws IOException, InterruptedException {
        server.login().sign(request, http);
        Answer answer = Answer.to(request, http);
        if (answer.status() == 401 && server.login().renew()) {
            server.login().sign(request, http);
            return Answer.to(request, http);
        }
        return answer;
    }

    /** Why a server gave no answer. Waiting mends everything but a certificate. */
    static RegistryException silence(String who, @Nullable IOException failure) {
        if (failure != null && isUntrusted(failure)) {
            return new RegistryException(
                    who + " has a certificate that is not trusted (" + failure.getMessage()
                            + "); see schema.registry.ssl.truststore.location.",
                    false,
                    failure);
        }
        String tls = failure instanceof SSLException ? " over TLS (" + failure.getMessage() + ")" : "";
        return new RegistryException(who + " does not answer" + tls + ".", true, failure);
    }

    private static boolean isUntrusted(Throwable failure) {
        return failure instanceof CertificateException
                || (failure.getCause() != null && isUntrusted(failure.getCause()));
    }

    RegistryException refusal(String action, Answer answer) {
        return refusal(action, answer, "");
    }

    private static String usualAdvice(Answer answer) {
        if (answer.status() == 401) {
            return " Check --registry-credentials, basic.auth.user.info or bearer.auth.*.";
        }
        return answer.isForeign() || (answer.status() == 404 && !answer.isNotFound())
                ? " Check that the address is that of the registry's API; Apicurio's ends in /apis/ccompat/v6."
                : "";
    }

    RegistryException refusal(String action, Answer answer, String advice) {
        return new RegistryException(
                "The schema registry at " + this + " did not " + action + ": HTTP " + answer.status() + ", "
                        + answer.body().path("message").asText("no message").replaceFirst("\\.$", "") + "."
                        + (advice.isEmpty() ? usualAdvice(answer) : advice),
                answer.isRetriable(),
                null);
    }

    @Override
    public String toString() {
        return servers.stream().map(Server::address).collect(Collectors.joining(","));
    }
}
