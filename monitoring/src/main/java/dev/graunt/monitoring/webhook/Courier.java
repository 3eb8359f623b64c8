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
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts one alert, with a time-out on each try and a fixed number of tries. It follows no redirect. */
final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final int NO_ANSWER = 0;

    private final URI receiver;
    private final Duration timeout;
    private final List<Duration> pauses;
    private final HttpClient client;

    /** There is one try more than there are pauses. */
    Courier(URI receiver, Duration timeout, List<Duration> pauses) {
        this.receiver = receiver;
        this.timeout = timeout;
        this.pauses = pauses;
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .build();
    }

    /** Whether the receiver took it. */
    boolean deliver(String id, Alert alert) throws InterruptedException {
        ObjectNode body = Json.MAPPER.valueToTree(alert);
        body.put("id", id).put("text", text(alert));
        HttpRequest request = HttpRequest.newBuilder(receiver)
                .header("Content-Type", "application/json")
                .header("Idempotency-Key", id)
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build();
        int status = post(request);
        for (int retry = 0; retry < pauses.size() && mayPass(status); retry++) {
            Thread.sleep(pauses.get(retry).toMillis());
            status = post(request);
        }
        if (status / 100 != 2) {
            // The rest of a webhook's address is often its secret.
            LOG.warn(
                    "The webhook at {} did not take the alert {}: {}",
                    receiver.getHost(),
                    id,
                    status == NO_ANSWER ? "no answer" : "status " + status);
        }
        return status / 100 == 2;
    }

    /** A line for chat tools, which read angle brackets as mentions and links. */
    private static String text(Alert alert) {
        String label = Json.label(alert.getState() == AlertState.CLEARED ? alert.getState() : alert.getSeverity());
        return ("[" + label + "] " + alert.getSeries() + ": " + alert.getMessage())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private static boolean mayPass(int status) {
        return status == NO_ANSWER || status == 408 || status == 429 || status >= 500;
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
