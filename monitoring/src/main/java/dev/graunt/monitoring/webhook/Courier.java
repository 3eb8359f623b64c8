package dev.graunt.monitoring.webhook;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.monitoring.view.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Posts one alert once, with a time-out. It follows no redirect. */
final class Courier {
    private static final int NO_ANSWER = 0;

    /** The receiver's HTTP status, or 0 for none. */
    record Answer(int status) {
        boolean isTaken() {
            return status / 100 == 2;
        }

        boolean mayChange() {
            return status == NO_ANSWER || status == 408 || status == 429 || status >= 500;
        }

        @Override
        public String toString() {
            return status == NO_ANSWER ? "no answer" : "status " + status;
        }
    }

    private final URI receiver;
    private final Duration timeout;
    private final HttpClient client;

    Courier(URI receiver, Duration timeout) {
        this.receiver = receiver;
        this.timeout = timeout;
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .build();
    }

    Answer deliver(String id, Alert alert) throws InterruptedException {
        ObjectNode body = Json.MAPPER.valueToTree(alert);
        body.put("id", id).put("text", text(alert));
        HttpRequest request = HttpRequest.newBuilder(receiver)
                .header("Content-Type", "application/json")
                .header("Idempotency-Key", id)
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build();
        return new Answer(post(request));
    }

    /** The rest of a webhook's address is often its secret. */
    String host() {
        return receiver.getHost();
    }

    /** A line for chat tools, which read angle brackets as mentions and links. */
    private static String text(Alert alert) {
        String label = Json.label(alert.getState() == AlertState.CLEARED ? alert.getState() : alert.getSeverity());
        return ("[" + label + "] " + alert.getSeries() + ": " + alert.getMessage())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private int post(HttpRequest request) throws InterruptedException {
        // A request's own time-out ends with the headers; this one covers a body that never ends.
        Future<HttpResponse<Void>> response = client.sendAsync(request, HttpResponse.BodyHandlers.discarding());
        try {
            return response.get(timeout.toMillis(), TimeUnit.MILLISECONDS).statusCode();
        } catch (ExecutionException | TimeoutException e) {
            return NO_ANSWER;
        } finally {
            response.cancel(true);
        }
    }
}
