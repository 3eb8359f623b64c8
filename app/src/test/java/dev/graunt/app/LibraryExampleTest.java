package dev.graunt.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.graunt.testkit.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the example in docs/library.md true. The figures that it prints have their references in the engine's tests. */
class LibraryExampleTest {
    @Test
    void itUsesOnlyWhatIsSupportedAndPrintsWhatThePageSays(@TempDir Path folder)
            throws IOException, InterruptedException {
        // Between the fences come the program, a sentence, and its output.
        String page = Files.readString(Prerequisites.projectFile("docs/library.md"));
        String[] parts = page.substring(page.indexOf("```java")).split("```(java)?\\R");
        Path source = Files.writeString(folder.resolve("Example.java"), parts[1]);
        String classPath = System.getProperty("java.class.path");

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        List<Member> used = new ClassFileImporter()
                .importPath(folder).get("Example").getAccessesFromSelf().stream()
                        .filter(access -> access.getTargetOwner().getName().startsWith("dev.graunt."))
                        .map(LibraryExampleTest::target)
                        .toList();
        assertThat(used).isNotEmpty().allMatch(Signatures::isSupported);

        Process run = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        folder + File.pathSeparator + classPath,
                        "Example",
                        Prerequisites.projectFile("data/denmark.csv").toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertThat(run.inputReader().lines())
                .containsExactlyElementsOf(parts[3].lines().toList());
        assertThat(run.waitFor()).isZero();
    }

    private static Member target(JavaAccess<?> access) {
        return access.getTarget().resolveMember().orElseThrow().reflect();
    }
}
