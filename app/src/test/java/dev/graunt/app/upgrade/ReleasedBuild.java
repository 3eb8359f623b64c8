package dev.graunt.app.upgrade;

import dev.graunt.app.Main;
import dev.graunt.app.Run;
import dev.graunt.app.service.ChildJava;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.testkit.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The programs of a released commit: its service, its command line and its example consumer. */
final class ReleasedBuild {
    private final Path sources;
    private final Path home;
    private final List<Path> jars = new ArrayList<>();
    private final ClassLoader classes;

    ReleasedBuild(Path sources, Path home) throws IOException {
        this.sources = sources;
        this.home = home;
        jars.add(home.resolve("maven/graunt-app/graunt-app.jar"));
        try (Stream<Path> libraries = Files.list(home.resolve("lib"))) {
            libraries.sorted().forEach(jars::add);
        }
        List<URL> addresses = new ArrayList<>();
        for (Path jar : jars) {
            addresses.add(jar.toUri().toURL());
        }
        classes = new URLClassLoader(addresses.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** For the service. Of today's classes it has only the tests', so that it can be given an interceptor. */
    String classPath() {
        return Stream.concat(jars.stream(), Stream.of(Prerequisites.projectFile("app/target/test-classes")))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }

    /**
     * Runs a command. It shares the tests' process and none of their classes, which spares each of some hundred
     * commands the start of a JVM.
     */
    Run graunt(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(classes);
        try {
            Object status = classes.loadClass(Main.class.getName())
                    .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
                    .invoke(null, new PrintWriter(out), new PrintWriter(err), words);
            return new Run((int) status, out.toString(), err.toString());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the released command line broke down on " + List.of(words), e);
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    /** The example consumer, which values its own book on the service's scales of {@code denmark.male}. */
    ChildJava startExample(Path folder, ServiceHandle service) {
        return new ChildJava(
                folder,
                "dev.graunt.examples.Main",
                List.of(
                        sources.resolve("examples/book.csv").toString(),
                        sources.resolve("examples/base-tables.csv").toString(),
                        "2013"),
                Map.of(
                        "CLASSPATH",
                        home.resolve("maven/graunt-examples/graunt-examples.jar")
                                .toString(),
                        "GRAUNT_BOOTSTRAP_SERVERS",
                        service.cluster().bootstrapServers(),
                        "GRAUNT_SCHEMA_REGISTRY",
                        service.cluster().registry().toString()));
    }
}
