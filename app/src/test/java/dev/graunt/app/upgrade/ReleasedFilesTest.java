package dev.graunt.app.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Other tests hold the code to lists and copies in this checkout, which a change could renew along with the code. This
 * one holds those files to the released ones.
 */
@ParameterizedClass
@MethodSource("dev.graunt.app.upgrade.ReleasedCommit#all")
class ReleasedFilesTest {
    private final ReleasedCommit release;

    ReleasedFilesTest(ReleasedCommit release) {
        this.release = release;
    }

    @Test
    void theListsOfThePublicInterfaceKeepEveryReleasedLine() throws IOException {
        for (String file : released("api", ".*\\.txt")) {
            Set<String> listed = new HashSet<>(Files.readAllLines(Prerequisites.projectFile(file)));
            assertThat(Files.readAllLines(release.sources().resolve(file)).stream()
                            .filter(line -> !listed.contains(line)))
                    .as("gone from %s, although the release %s promises them to users", file, release)
                    .isEmpty();
        }
    }

    @Test
    void theReleasedAvroSchemasAreUnchanged() throws IOException {
        assertUnchanged(released("schemas/avsc", ".*\\.avsc"));
    }

    @Test
    void theReleasedShapesAndSamplesOfStoredRecordsAreUnchanged() throws IOException {
        assertUnchanged(released("topology/src/test/resources", "(shapes|stores)-v\\d+\\..*"));
    }

    private void assertUnchanged(List<String> files) throws IOException {
        for (String file : files) {
            assertThat(Prerequisites.projectFile(file))
                    .as("%s is part of the release %s; a change belongs in a new version beside it", file, release)
                    .hasSameBinaryContentAs(release.sources().resolve(file));
        }
    }

    /** The release's files under a folder whose names match, relative to the checkout. */
    private List<String> released(String folder, String names) throws IOException {
        Path root = release.sources();
        try (Stream<Path> files = Files.walk(root.resolve(folder))) {
            List<String> found = files.filter(
                            file -> file.getFileName().toString().matches(names))
                    .map(file -> root.relativize(file).toString())
                    .toList();
            assertThat(found).as("%s in the release %s", folder, release).isNotEmpty();
            return found;
        }
    }
}
