package dev.graunt.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The two shell scripts, in a small checkout with stand-ins for Maven and Java that say how they were called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String MAVEN = """
            for argument; do case $argument in -Dlauncher.home=*) home=${argument#*=} ;; esac; done
            echo built >>"$BUILDS"
            echo "[INFO] chatter"
            if grep -q broken app/src/main/Main.java; then echo "[ERROR] Main.java: broken"; exit 1; fi
            mkdir -p "$home/maven/graunt-app" "$home/lib"
            cp app/src/main/Main.java "$home/maven/graunt-app/graunt-app.jar"
            """;

    /** Prints its process id, folder and arguments, and last its jar, which serve reads only after a line of input. */
    private static final String JAVA = """
            echo $$; pwd -P
            for argument; do echo "$argument"; case $argument in *.jar) jar=$argument ;; esac; done
            if [ "$argument" = serve ]; then echo started >&2; read -r line; fi
            cat "$jar"
            [ "$argument" != fail ] || exit 2
            """;

    @TempDir
    private Path folder;

    private Path launcher;
    private Path source;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void checkOut() throws IOException {
        Path root = folder.resolve("my checkout");
        for (String script : List.of("graunt", "app/src/main/archive/bin/graunt")) {
            write(root.resolve(script), Files.readString(Prerequisites.projectFile(script)));
        }
        launcher = root.resolve("graunt");
        source = write(root.resolve("app/src/main/Main.java"), "first");
        write(folder.resolve("tools/mvn"), "#!/bin/sh\n" + MAVEN);
        write(folder.resolve("a jdk/bin/java"), "#!/bin/sh\n" + JAVA);
        write(folder.resolve("a jdk/release"), "JAVA_VERSION=\"17.0.2\"\n");
        environment.put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
        environment.put("JAVA_HOME", folder.resolve("a jdk").toString());
        environment.put("BUILDS", folder.resolve("builds").toString());
    }

    @Test
    void buildsOnceAndAgainWhenContentsChangeWhateverTheDates() throws Exception {
        Run first = finish(start("read"));
        assertThat(first.out()).endsWith("first").doesNotContain("chatter", "Building");
        assertThat(first.err()).contains("Building");
        assertThat(finish(start("read")).err()).isEmpty();
        assertThat(builds()).isEqualTo(1);

        Files.setLastModifiedTime(write(source, "again"), FileTime.fromMillis(0));
        assertThat(finish(start("read")).out()).endsWith("again");
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void becomesJavaThroughALinkWithTheCallersFolderArgumentsAndExitStatus() throws Exception {
        launcher = Files.createSymbolicLink(folder.resolve("tools/link"), Path.of("../my checkout/graunt"));

        Process process = start("read", "two words", "*", "", "fail");
        Run run = finish(process);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out().lines())
                .startsWith(Long.toString(process.pid()), folder.toRealPath().toString())
                .containsSequence("dev.graunt.app.Main", "read", "two words", "*", "", "fail");
    }

    @Test
    void severalStartsAtOnceShareOneBuild() throws Exception {
        for (Process process : List.of(start("read"), start("read"), start("read"))) {
            assertThat(finish(process).out()).endsWith("first");
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void theLockOfAKilledBuildIsTakenOver() throws Exception {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        write(launcher.resolveSibling(".launcher/lock"), ended.pid() + "\n");

        assertThat(finish(start("read")).out()).endsWith("first");
    }

    @Test
    void aRunningServiceKeepsItsBuildUntilItEnds() throws Exception {
        finish(start("read"));
        Process service = start("serve");
        assertThat(service.errorReader().readLine()).isEqualTo("started");

        write(source, "second");
        assertThat(finish(start("read")).out()).endsWith("second");
        service.getOutputStream().close();
        assertThat(finish(service).out()).endsWith("first");

        write(source, "third");
        finish(start("read"));
        assertThat(launcher.resolveSibling(".launcher").toFile().list())
                .filteredOn(name -> name.startsWith("build-"))
                .hasSize(1);
    }

    @Test
    void aFailedBuildShowsItsErrorsAndRunsNothingOld() throws Exception {
        finish(start("read"));
        write(source, "broken");

        Run run = finish(start("read"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("[ERROR] Main.java: broken", "the build failed");
    }

    @Test
    void anOldOrMissingJavaGetsOneSentenceBeforeAnyBuild() throws Exception {
        write(folder.resolve("a jdk/release"), "JAVA_VERSION=\"1.8.0_392\"\n");
        assertThat(finish(start("read")).err()).hasLineCount(1).contains("Java 17 or later", "is Java 8");

        environment.put("JAVA_HOME", folder.toString());
        assertThat(finish(start("read")).err()).hasLineCount(1).contains("has no bin/java");
        assertThat(folder.resolve("builds")).doesNotExist();
    }

    @Test
    void theUsersJavaOptionsDisplaceThoseThatWouldClash() throws Exception {
        environment.put("JAVA_OPTS", "-XX:+UseZGC -Xmx48m");

        assertThat(finish(start("status")).out().lines())
                .contains("-Xmx48m")
                .noneMatch(option -> option.startsWith("-Xms"))
                .filteredOn(option -> option.endsWith("GC"))
                .containsExactly("-XX:+UseZGC");
    }

    @Test
    void furtherJarsFollowOursAndAMissingOneIsNamed() throws Exception {
        Path jar = write(folder.resolve("more jars/iam.jar"), "");
        environment.put("GRAUNT_CLASSPATH", jar + "::" + jar.getParent() + "/*");
        assertThat(finish(start("status")).out()).contains("graunt-app.jar:" + jar + ":" + jar.getParent() + "/*\n");

        environment.put("GRAUNT_CLASSPATH", jar + ":gone/*");
        Run run = finish(start("status"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains("gone/*, which does not exist");

        environment.put("GRAUNT_CLASSPATH", jar.getParent() + "*");
        assertThat(finish(start("status")).err()).contains("jars*, which does not exist");

        environment.put("GRAUNT_CLASSPATH", jar.getParent().toString());
        assertThat(finish(start("status")).err()).contains("write " + jar.getParent() + "/*");

        environment.put("GRAUNT_CLASSPATH", "*");
        assertThat(finish(start("status")).out()).contains("graunt-app.jar:*\n");
    }

    private Process start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        if (!process.waitFor(2, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError("the launcher did not end");
        }
        return new Run(
                process.exitValue(),
                String.join("\n", process.inputReader().lines().toList()),
                String.join("\n", process.errorReader().lines().toList()));
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.setPosixFilePermissions(
                Files.writeString(file, text), PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
