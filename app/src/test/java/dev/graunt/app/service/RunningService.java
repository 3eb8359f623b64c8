package dev.graunt.app.service;

import dev.graunt.monitoring.AccessToken;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import picocli.CommandLine;

/** The service inside the test's process, on free ports. */
public final class RunningService extends ServiceHandle {
    private static final List<String> NOTICES = new CopyOnWriteArrayList<>();
    private static RunningService shared;

    private final Service service;

    private RunningService(Service.Role role, List<String> clusterArguments, Object... options) {
        super(clusterArguments);
        String[] arguments = serveArguments(options).toArray(String[]::new);
        try {
            service = Service.start(
                    CommandLine.populateCommand(new ServiceOptions(), arguments), role, NOTICES::add, new StopSignal());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** One embedded service for all test classes. Keep to populations of your own, and do not close it. */
    public static synchronized RunningService shared() {
        if (shared == null) {
            // As in the demo, the folder is a temporary one.
            shared = new RunningService(Service.Role.DEMO, embedded(), "--partitions", 2);
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    /** An embedded service of its own. */
    public static RunningService embedded(Path data) {
        return new RunningService(Service.Role.SERVE, embedded(), "--data", data, "--partitions", 2);
    }

    /** An instance on the cluster that the arguments name, with further options of {@code serve}. */
    public static RunningService on(List<String> clusterArguments, Object... options) {
        return new RunningService(Service.Role.SERVE, clusterArguments, options);
    }

    /** The options that name this service's broker and registry as an outside cluster. */
    public List<String> asOutsideCluster(String topicPrefix) {
        return List.of(
                "--bootstrap-servers",
                cluster().bootstrapServers(),
                "--schema-registry",
                cluster().registry().toString(),
                "--topic-prefix",
                topicPrefix);
    }

    /** What the HTTP API asks for before a write. */
    public String token() {
        return AccessToken.inFolder(service.dataFolder());
    }

    static RunningService monitoring(List<String> clusterArguments) {
        return new RunningService(Service.Role.MONITOR, clusterArguments);
    }

    /** What these services would have printed on standard error as they started. */
    static List<String> notices() {
        return NOTICES;
    }

    @Override
    public void close() {
        service.close();
    }
}
