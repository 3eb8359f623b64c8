package dev.graunt.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.graunt.client.Causes;
import dev.graunt.client.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ClusterOptionsTest {
    @TempDir
    Path folder;

    @Test
    void aByteOrderMarkDoesNotHideTheFirstProperty() throws IOException {
        Cluster cluster = cluster("--kafka-config=" + file("\uFEFFbootstrap.servers=kafka-1:9093\r\n"));

        assertThat(cluster.bootstrapServers()).isEqualTo("kafka-1:9093");
    }

    @Test
    void aMalformedEscapeNamesItsFile() throws IOException {
        Path file = file("ssl.truststore.location=C:\\" + "users\n");

        assertThatThrownBy(() -> cluster("--kafka-config=" + file))
                .hasMessageContainingAll(file.toString(), "backslash");
    }

    @Test
    void anEmptyFileOfCredentialsIsRefused() throws IOException {
        Path file = file("\n");

        assertThatThrownBy(() -> cluster("--registry-credentials-file=" + file))
                .hasMessageContaining(file + " is empty");
    }

    @Test
    void aPropertyOnTheCommandLineReplacesBothSpellingsButNotTheRegistrysStores() throws IOException {
        Path file = file("schema.registry.bearer.auth.token=old\nschema.registry.ssl.protocol=TLSv1.2\n");

        Cluster cluster = cluster("--kafka-config=" + file, "-Xbearer.auth.token=new", "-Xssl.protocol=TLSv1.3");

        assertThat(cluster.kafkaProperties())
                .isEqualTo(Map.of(
                        "bearer.auth.token",
                        "new",
                        "schema.registry.ssl.protocol",
                        "TLSv1.2",
                        "ssl.protocol",
                        "TLSv1.3"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sasl.jaas.config=org.example.Missing required;",
                "sasl.client.callback.handler.class=org.example.Missing"
            })
    void aMissingClassPointsToTheClassPath(String property) {
        Cluster cluster = cluster("-Xsecurity.protocol=SASL_PLAINTEXT", "-Xsasl.mechanism=OWN", "-X" + property);

        Throwable thrown = catchThrowable(
                () -> Admin.create(cluster.clientConfig(Map.of())).close());

        assertThat(Causes.describe(thrown)).contains("org.example.Missing", "GRAUNT_CLASSPATH");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("client.properties"), text);
    }

    private static Cluster cluster(String... arguments) {
        return CommandLine.populateCommand(new ClusterOptions(), arguments).cluster();
    }
}
