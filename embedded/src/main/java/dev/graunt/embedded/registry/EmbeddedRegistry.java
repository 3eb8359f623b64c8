package dev.graunt.embedded.registry;

import dev.graunt.embedded.broker.Loopback;
import dev.graunt.monitoring.api.WholeBodies;
import io.javalin.Javalin;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A schema registry on loopback. It answers 503 until {@link #load} has read its topic. */
public final class EmbeddedRegistry implements AutoCloseable {
    private static final int MAX_BODY_BYTES = 1_000_000;

    private final Javalin server;
    private volatile @Nullable Subjects subjects;
    private @Nullable SchemaLog log;

    private EmbeddedRegistry() {
        Routes routes = new Routes(this::subjects);
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.jetty.modifyServer(jetty -> jetty.setHandler(new WholeBodies(MAX_BODY_BYTES)));
            routes.addTo(config.routes);
        });
    }

    /** Listens on the port, or on a free one for 0. */
    public static EmbeddedRegistry listen(int port) {
        EmbeddedRegistry registry = new EmbeddedRegistry();
        registry.server.start(Loopback.ADDRESS, port);
        return registry;
    }

    /** Reads the topic, which must exist and have no other writer, and starts to answer. */
    public void load(String bootstrapServers, String topic) {
        SchemaLog opened = new SchemaLog(bootstrapServers, topic);
        log = opened;
        answerFrom(new Subjects(opened.read(), opened::append));
    }

    void answerFrom(Subjects contents) {
        subjects = contents;
    }

    public URI address() {
        return URI.create("http://localhost:" + server.port());
    }

    private Subjects subjects() {
        Subjects loaded = subjects;
        if (loaded == null) {
            throw new Refusal(Refusal.NOT_READY, "The registry has not read its schemas yet.");
        }
        return loaded;
    }

    @Override
    public void close() {
        server.stop();
        if (log != null) {
            log.close();
        }
    }
}
