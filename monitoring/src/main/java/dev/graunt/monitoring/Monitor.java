package dev.graunt.monitoring;

import dev.graunt.monitoring.api.AccessRules;
import dev.graunt.monitoring.api.ApiServer;
import dev.graunt.monitoring.journal.Follower;
import dev.graunt.monitoring.journal.Journal;
import dev.graunt.monitoring.journal.KafkaJournal;
import dev.graunt.monitoring.metrics.Metrics;
import dev.graunt.monitoring.view.Catalogue;
import dev.graunt.monitoring.view.Views;
import dev.graunt.monitoring.webhook.Webhook;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** A running HTTP server over Graunt's topics. Until it has read their history, its API answers 503. */
public final class Monitor implements AutoCloseable {
    private final MonitorConfig config;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final Follower follower;
    private final Metrics metrics;
    private final ApiServer server;
    private final int port;

    /**
     * Binds the port and starts to read. It does not wait for Kafka.
     *
     * @throws IllegalArgumentException when the address is beyond loopback and there is no token
     * @throws java.io.UncheckedIOException when the address cannot be bound
     */
    public static Monitor start(MonitorConfig config) {
        return new Monitor(
                config,
                new AccessRules(config.host(), config.token()),
                () -> new KafkaJournal(config.kafka(), Views.followed(config.topics())));
    }

    Monitor(MonitorConfig config, AccessRules access, Supplier<Journal> journals) {
        this.config = config;
        try {
            Journal journal = journals.get();
            closers.push(journal::close);
            Views views = new Views(config.topics(), config.registry());
            follower = new Follower(journal, views::apply);
            metrics = new Metrics(views, Clock.systemUTC());
            closers.push(metrics::close);
            server = new ApiServer(access, follower, new Catalogue(views, journal), journal);
            new OperatorRoutes(config, access, follower, views, metrics).addTo(server);
            port = server.start(config.host(), config.port());
            closers.push(server::close);
            follower.start();
            closers.push(follower::close);
            Webhook.registerCounters(metrics.registry());
            if (config.webhook() != null) {
                closers.push(
                        Webhook.start(
                                config.webhook(),
                                config.kafka(),
                                config.topics(),
                                config.registry(),
                                metrics.registry())::close);
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public int port() {
        return port;
    }

    /** The dashboard's address, without a closing slash. */
    public URI address() {
        String host = config.host().matches("0\\.0\\.0\\.0|\\[?::]?") ? "localhost" : config.host();
        boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
        return URI.create("http://" + (bareIpv6 ? "[" + host + "]" : host) + ":" + port);
    }

    /** The dashboard's address with the token in its fragment, where the page finds it. Treat it as a secret. */
    public URI signInAddress() {
        String token = config.token();
        return token == null
                ? address()
                : URI.create(address() + "/#token=" + URLEncoder.encode(token, StandardCharsets.UTF_8));
    }

    /** Whatever is bound here appears at {@code /metrics}. */
    public MeterRegistry meters() {
        return metrics.registry();
    }

    /** Waits until the history has been read; false if it has not by then. */
    public boolean awaitReady(Duration timeout) {
        return follower.await(follower::isReady, timeout);
    }

    List<String> routes() {
        return server.routes();
    }

    @Override
    public synchronized void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
