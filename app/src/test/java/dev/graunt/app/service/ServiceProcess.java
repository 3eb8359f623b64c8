package dev.graunt.app.service;

import dev.graunt.app.Main;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code graunt serve} as a process of its own, which can be killed and started again on the same folder and ports. */
public final class ServiceProcess extends ServiceHandle {
    private final Path folder;
    private final List<String> command = new ArrayList<>(List.of("serve"));
    private ChildJava child;

    /** It is not started yet. The folder takes its data folder and its output. */
    public ServiceProcess(Path folder, List<String> clusterArguments, Object... options) {
        super(clusterArguments);
        this.folder = folder;
        command.addAll(serveArguments(options));
        command.addAll(List.of("--data", data().toString()));
    }

    /** An embedded service, once it is ready. */
    public static ServiceProcess embedded(Path folder) {
        return new ServiceProcess(folder, embedded(), "--partitions", 2)
                .launch()
                .awaitReady();
    }

    public Path data() {
        return folder.resolve("data");
    }

    /** Returns at once. A process of an earlier launch is killed first. */
    public ServiceProcess launch() {
        return launch(System.getProperty("java.class.path"), List.of());
    }

    /** Launches the build on this class path, with more options for this launch alone. */
    public ServiceProcess launch(String classPath, List<String> options) {
        close();
        List<String> arguments = new ArrayList<>(command);
        arguments.addAll(options);
        child = new ChildJava(folder, Main.class.getName(), arguments, Map.of("CLASSPATH", classPath));
        return this;
    }

    /** Launches it through another class that takes the command line. */
    public ServiceProcess launch(Class<?> main) {
        close();
        child = new ChildJava(folder, main, command);
        return this;
    }

    public ServiceProcess awaitReady() {
        child.awaitOutput("Graunt is ready");
        return this;
    }

    /** The process of the last launch, to stop, kill or pause. */
    public ChildJava process() {
        return child;
    }

    @Override
    public void close() {
        if (child != null) {
            child.close();
        }
    }
}
