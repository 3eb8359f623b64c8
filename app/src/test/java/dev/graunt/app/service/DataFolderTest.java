package dev.graunt.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.app.Main;
import dev.graunt.client.CommandFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path folder;

    @Test
    void oneServiceHasItAtATime() {
        Path data = folder.resolve("my data");
        try (DataFolder held = DataFolder.open(data)) {
            assertThatThrownBy(() -> DataFolder.open(data.resolve("."))).hasMessageContaining("is in use");

            List<String> command =
                    new ArrayList<>(List.of("serve", "--data", data.toString(), "--port=" + FreePorts.next()));
            command.addAll(ServiceHandle.embedded());
            try (ChildJava other = new ChildJava(folder, Main.class, command)) {
                assertThat(other.awaitExit()).isEqualTo(1);
                assertThat(other.output().lines())
                        .containsExactly("graunt: The data folder " + held.root()
                                + " is in use by another Graunt (process "
                                + ProcessHandle.current().pid() + "); stop it, or choose another folder with --data.");
            }
        }
        DataFolder.open(data).close();
    }

    @Test
    void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
        Files.writeString(folder.resolve(DataFolder.FORMAT_FILE), "format=3\n");

        assertThatThrownBy(() -> DataFolder.open(folder))
                .isInstanceOf(CommandFailure.class)
                .hasMessageEndingWith(
                        "has format 3, from a newer Graunt, and this one reads up to format 2; upgrade Graunt.");
        assertThat(folder.toFile().list()).containsExactly(DataFolder.FORMAT_FILE);
    }

    @Test
    void aDamagedFormatAndAnotherProgramsFolderAreRefused() throws IOException {
        Files.createDirectory(folder.resolve("kafka"));
        assertThatThrownBy(() -> DataFolder.open(folder)).hasMessageContaining("is not Graunt's");

        Path format = Files.writeString(folder.resolve(DataFolder.FORMAT_FILE), "format=\\u12");
        assertThatThrownBy(() -> DataFolder.open(folder)).hasMessageContaining("does not give the folder's format");
        assertThatThrownBy(() -> DataFolder.open(format)).hasMessageEndingWith("is a file, not a folder");
    }

    @Test
    void aTemporaryFolderGoesOnClosing() {
        DataFolder temporary = DataFolder.temporary();
        assertThat(temporary.root().resolve(DataFolder.FORMAT_FILE)).content().contains("format=2");

        temporary.close();

        assertThat(temporary.root()).doesNotExist();
    }
}
