package dev.graunt.monitoring.api;

import dev.graunt.Ruling;
import dev.graunt.monitoring.journal.Follower;
import dev.graunt.monitoring.journal.Journal;
import dev.graunt.monitoring.journal.UnavailableException;
import dev.graunt.monitoring.page.Assets;
import dev.graunt.monitoring.track.TrackRecords;
import dev.graunt.monitoring.view.Catalogue;
import dev.graunt.monitoring.view.Json;
import dev.graunt.schemas.RegistryException;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.json.JavalinJackson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.QoSHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The table of routes, and the server behind it. Every error is JSON: a status and a sentence. */
public final class ApiServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ApiServer.class);
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final int MAX_THREADS = 64;

    /** A read can wait for Kafka or for a slow client. Beyond this many, reads queue and leave threads for /health. */
    private static final int MAX_READS = 48;

    private static final int WRITE_THREADS = 8;

    private record Route(HandlerType method, String path, Handler handler) {}

    record Problem(int status, String error) {}

    private final AccessRules access;
    private final Follower follower;
    private final TrackRecords trackRecords;
    private final List<Route> routes = new ArrayList<>();
    /** Writes wait for Kafka here, and not on the server's threads. */
    private final ExecutorService writers = Executors.newFixedThreadPool(WRITE_THREADS, task -> {
        Thread thread = new Thread(task, "graunt-http-write");
        thread.setDaemon(true);
        return thread;
    });

    private @Nullable Javalin server;

    public ApiServer(AccessRules access, Follower follower, Catalogue catalogue, Journal journal) {
        this.access = access;
        this.follower = follower;
        this.trackRecords = new TrackRecords(catalogue);
        ReadRoutes reads = new ReadRoutes(catalogue, trackRecords);
        read("/api/series", reads::allSeries);
        read("/api/series/{id}", reads::series);
        read("/api/series/{id}/scale", new ScaleRoute(catalogue));
        read("/api/series/{id}/refreshes", reads::refreshes);
        read("/api/series/{id}/refreshes/{refresh}", reads::refresh);
        read("/api/series/{id}/releases", reads::releases);
        read("/api/series/{id}/models", reads::models);
        read("/api/series/{id}/models/{model}/parameters", reads::parameters);
        read("/api/series/{id}/models/{model}/forecast", reads::forecast);
        read("/api/series/{id}/stability", reads::stability);
        read("/api/series/{id}/track-record", reads::trackRecord);
        read("/api/alerts", reads::alerts);
        read("/api/dead-letters", reads::deadLetters);
        DecisionRoutes decisions = new DecisionRoutes(catalogue.views(), follower, journal, writers);
        write("/api/series/{id}/refreshes/{refresh}/approve", context -> decisions.decide(context, Ruling.APPROVE));
        write("/api/series/{id}/refreshes/{refresh}/reject", context -> decisions.decide(context, Ruling.REJECT));
        write("/api/series/{id}/refreshes/{refresh}/overlay-years", decisions::overlay);
        write("/api/series/{id}/refreshes/{refresh}/exclude-years", decisions::exclude);
        get("/api/openapi.json", context -> context.json(OpenApi.document()));
        open("/", context -> serve(context, "index.html"));
        open("/assets/{name}", context -> serve(context, context.pathParam("name")));
    }

    /** Adds a route for anyone who can reach the server. Call it before the start. */
    public void open(String path, Handler handler) {
        routes.add(new Route(HandlerType.GET, path, handler));
    }

    /** Adds a route for readers. Call it before the start. */
    public void get(String path, Handler handler) {
        open(path, context -> {
            access.requireReader(context);
            handler.handle(context);
        });
    }

    private void read(String path, Handler handler) {
        get(path, context -> {
            follower.catchUp();
            handler.handle(context);
        });
    }

    private void write(String path, Function<Context, CompletableFuture<DecisionRoutes.Answer>> handler) {
        routes.add(new Route(HandlerType.POST, path, context -> {
            access.requireWriter(context);
            context.future(() -> CompletableFuture.completedFuture(context)
                    .thenComposeAsync(handler, writers)
                    .thenAccept(answer -> context.status(answer.status()).json(answer)));
        }));
    }

    /** Each route as its method and path. */
    public List<String> routes() {
        return routes.stream()
                .map(route -> route.method().name() + " " + route.path())
                .toList();
    }

    /** Listens, and gives the port. */
    public int start(String host, int port) {
        ServerSocketChannel channel = bind(host, port);
        server = Javalin.create(config -> configure(config, channel)).start();
        return channel.socket().getLocalPort();
    }

    /** Bound here, so that a port in use is one sentence and no log of a failed server. */
    private static ServerSocketChannel bind(String host, int port) {
        try {
            ServerSocketChannel channel = ServerSocketChannel.open();
            try {
                return channel.bind(new InetSocketAddress(host, port), 256);
            } catch (IOException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot listen on " + host + ":" + port + ": " + e.getMessage(), e);
        }
    }

    private void configure(JavalinConfig config, ServerSocketChannel channel) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.jsonMapper(new JavalinJackson(Json.MAPPER, false));
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 4);
        threads.setName("graunt-http");
        config.jetty.threadPool = threads;
        QoSHandler reads = new QoSHandler();
        reads.setMaxRequestCount(MAX_READS);
        reads.includeMethod("GET", "HEAD");
        reads.excludePath("/health");
        WholeBodies bodies = new WholeBodies(DecisionRoutes.MAX_BODY_BYTES);
        bodies.setHandler(reads);
        config.jetty.modifyServer(jetty -> jetty.setHandler(bodies));
        config.jetty.addConnector((jetty, http) -> {
            ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
            try {
                connector.open(channel);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return connector;
        });
        config.routes.before(context -> {
            context.header("Content-Security-Policy", POLICY)
                    .header("X-Content-Type-Options", "nosniff")
                    .header("Referrer-Policy", "same-origin")
                    .header("Cross-Origin-Resource-Policy", "same-origin")
                    .header("Cache-Control", "no-store");
            access.requireOwnOrigin(context);
        });
        for (Route route : routes) {
            config.routes.addHttpHandler(route.method(), route.path(), route.handler());
            if (route.method().equals(HandlerType.GET)) {
                // Left alone, the framework answers any HEAD with 200, which would call a sick service healthy.
                config.routes.head(route.path(), route.handler());
            }
        }
        config.routes.exception(HttpResponseException.class, (e, context) -> fail(context, e));
        config.routes.exception(Exception.class, (e, context) -> fail(context, e));
    }

    private static void fail(Context context, Exception failure) {
        int status = 500;
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof Refusal refusal) {
            status = refusal.status();
        } else if (failure instanceof HttpResponseException response) {
            status = response.getStatus();
        } else if (failure instanceof UnavailableException || failure instanceof RegistryException) {
            status = 503;
            context.header("Retry-After", "1");
        } else {
            LOG.error("{} {} failed", context.method(), context.path(), failure);
            message = "the request failed inside the service; its log has the cause";
        }
        context.status(status).json(new Problem(status, message));
    }

    private static void serve(Context context, String name) {
        Assets.Asset asset = Assets.find(name).orElseThrow(() -> new Refusal(404, "there is no file '" + name + "'"));
        if (!Validators.isCurrent(context, asset.hash())) {
            context.contentType(asset.type()).result(asset.text());
        }
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop();
        }
        writers.shutdownNow();
        trackRecords.close();
    }
}
