package dev.graunt.app.service;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A Java process on the tests' class path, with its output in a file. It does not outlive the tests. */
public final class ChildJava implements AutoCloseable {
    private final Process process;
    private final Path output;
    private final Thread reaper;

    /** The folder takes the output and the process's temporary files. */
    public ChildJava(Path folder, Class<?> main, List<String> arguments) {
        this(folder, main.getName(), arguments, Map.of());
    }

    /** With these variables in its environment. {@code CLASSPATH} among them replaces the tests' class path. */
    public ChildJava(Path folder, String main, List<String> arguments, Map<String, String> environment) {
        try {
            output = Files.createTempFile(Files.createDirectories(folder), main, ".out");
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    "-XX:-UsePerfData",
                    "-Xms256m",
                    "-Xmx768m",
                    "-Djava.io.tmpdir=" + folder,
                    main));
            command.addAll(arguments);
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("GRAUNT_"));
            builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** Standard output and standard error so far. */
    public String output() {
        try {
            return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void awaitOutput(String text) {
        ServiceHandle.eventually().until(() -> !process.isAlive() || output().contains(text));
        if (!output().contains(text)) {
            throw new AssertionError("ended with " + process.exitValue() + " before '" + text + "':\n" + output());
        }
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** The exit status. */
    public int awaitExit() {
        try {
            if (!process.waitFor(ServiceHandle.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new AssertionError("the process did not end:\n" + output());
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** SIGTERM; gives the exit status. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** SIGSTOP. */
    public void pause() {
        signal("STOP");
    }

    /** SIGCONT. */
    public void resume() {
        signal("CONT");
    }

    private void signal(String name) {
        try {
            String shell = Prerequisites.program("sh").toString();
            if (new ProcessBuilder(shell, "-c", "kill -" + name + " " + process.pid())
                            .start()
                            .waitFor()
                    != 0) {
                throw new AssertionError("SIG" + name + " was not sent:\n" + output());
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}
