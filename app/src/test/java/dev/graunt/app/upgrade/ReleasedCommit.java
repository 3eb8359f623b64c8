package dev.graunt.app.upgrade;

import dev.graunt.app.service.ServiceHandle;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A line of {@code releases.txt}. Its sources and its build are made once, and kept under {@code app/target/releases}.
 *
 * @param format that of the data folders which it writes
 */
record ReleasedCommit(String hash, int format) {
    private static final String LIST = "app/src/test/resources/releases.txt";

    static List<ReleasedCommit> all() throws IOException {
        return Files.readAllLines(Prerequisites.projectFile(LIST)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(ReleasedCommit::parse)
                .toList();
    }

    private static ReleasedCommit parse(String line) {
        if (!line.matches("[0-9a-f]{40} [1-9]\\d*")) {
            throw new AssertionError(LIST + " needs a whole commit hash and a format, got '" + line + "'");
        }
        return new ReleasedCommit(line.split(" ")[0], Integer.parseInt(line.split(" ")[1]));
    }

    /** The commit's files, out of the git history. */
    Path sources() throws IOException {
        try (FileChannel lock = lock("sources.lock")) {
            lock.lock();
            return unpackOnce();
        }
    }

    /** Builds the service and the example as the commit's own launcher does, which installs nothing. */
    ReleasedBuild build() throws IOException {
        try (FileChannel lock = lock("build.lock")) {
            lock.lock();
            return buildOnce();
        }
    }

    /** Tests run in several processes, which share the cache. */
    private FileChannel lock(String name) throws IOException {
        return FileChannel.open(cache().resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    private Path unpackOnce() throws IOException {
        Path sources = cache().resolve("sources");
        if (!Files.exists(sources)) {
            Path draft = Files.createTempDirectory(cache(), "sources");
            Path archive = cache().resolve("sources.zip");
            Path log = cache().resolve("git.log");
            String git = Prerequisites.program("git").toString();
            boolean found =
                    succeeds(Prerequisites.projectFile("."), log, List.of(git, "archive", "--output=" + archive, hash));
            Prerequisites.require(
                    found,
                    "the release " + this + " is not in this checkout's git history: "
                            + Files.readString(log).strip());
            unpack(archive, draft);
            Files.move(draft, sources, StandardCopyOption.ATOMIC_MOVE);
        }
        return sources;
    }

    private ReleasedBuild buildOnce() throws IOException {
        Path home = cache().resolve("build");
        Path finished = home.resolve("finished");
        if (!Files.exists(finished)) {
            List<String> maven =
                    new ArrayList<>(List.of(Prerequisites.program("mvn").toString(), "-Dlauncher.home=" + home));
            maven.addAll(List.of("-B -ntp -Dquick -Dmaven.test.skip=true -pl app,examples -am package".split(" ")));
            // Surefire says which repository the build of these tests uses.
            Stream.ofNullable(System.getProperty("localRepository"))
                    .forEach(repository -> maven.add("-Dmaven.repo.local=" + repository));
            Path log = cache().resolve("maven.log");
            if (!succeeds(sources(), log, maven)) {
                throw new AssertionError("the release " + this + " does not build:\n" + Files.readString(log));
            }
            Files.createFile(finished);
        }
        return new ReleasedBuild(sources(), home);
    }

    private Path cache() throws IOException {
        return Files.createDirectories(Prerequisites.projectFile("app/target/releases/" + hash));
    }

    private static void unpack(Path archive, Path folder) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path file = folder.resolve(entry.toString().substring(1));
                Files.createDirectories(file.getParent());
                Files.copy(entry, file);
            }
        }
        Files.delete(archive);
    }

    private static boolean succeeds(Path folder, Path log, List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(2 * ServiceHandle.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new AssertionError(command + " did not end:\n" + Files.readString(log));
            }
            return process.exitValue() == 0;
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            process.destroyForcibly();
        }
    }

    @Override
    public String toString() {
        return hash.substring(0, 7);
    }
}
