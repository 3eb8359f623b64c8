package dev.graunt.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/**
 * What a test needs from outside the build. Where that is missing the test is skipped with a message; when
 * {@code GRAUNT_REQUIRE_ALL} is set, as in CI, it fails instead.
 */
public final class Prerequisites {
    private Prerequisites() {}

    /** A file of this checkout, such as "data/denmark.csv". */
    public static Path projectFile(String relative) {
        return Path.of(System.getProperty("graunt.root", ".."))
                .resolve(relative)
                .toAbsolutePath()
                .normalize();
    }

    /** A file of the reference data beside the checkout, which may not be redistributed: "data/tidy/usa.csv". */
    public static Path sharedFile(String relative) {
        Path file = projectFile("../shared").resolve(relative);
        require(Files.exists(file), "the reference data " + file + " is not there");
        return file;
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        Optional<Path> found = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    public static void require(boolean present, String whatIsMissing) {
        if (!present && System.getenv("GRAUNT_REQUIRE_ALL") != null) {
            throw new AssertionError(whatIsMissing);
        }
        Assumptions.assumeTrue(present, () -> "Skipped: " + whatIsMissing);
    }
}
