package dev.graunt.monitoring.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageChecksTest {
    /** The scripts of package.json: Prettier, ESLint and the type check; then the tests of the page's arithmetic. */
    @ParameterizedTest
    @ValueSource(strings = {"check", "test"})
    void pagePasses(String script) throws IOException, InterruptedException {
        Path module = Prerequisites.projectFile("monitoring");
        Path npm = Prerequisites.program("npm");
        Prerequisites.require(
                Files.isDirectory(module.resolve("node_modules")),
                "the page's checks are not installed; run npm ci --prefix monitoring");

        Process process = new ProcessBuilder(npm.toString(), "run", "--silent", script)
                .directory(module.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
    }
}
