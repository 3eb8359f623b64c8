package dev.graunt.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.app.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServeCommandTest {
    @TempDir
    Path data;

    @ParameterizedTest
    @ValueSource(strings = {"--port", "--kafka-port", "--registry-port"})
    void aPortInUseGetsOneSentenceBeforeAnythingStarts(String option) throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run run = run("serve", Map.of(option, taken.getLocalPort()));

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err().lines())
                    .containsExactly("graunt: Port " + taken.getLocalPort()
                            + " is in use; stop what is using it, or choose another with " + option + ".");
            assertThat(data.resolve("kafka")).doesNotExist();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --port                 | 70000                | --port must be from 1 to 65535
            --partitions           | 0                    | --partitions must be from 1 to 1000
            --replication          | 3                    | --replication must be 1
            --topic-prefix         | a/b                  | a topic prefix is
            --bootstrap-servers    | localhost:1          | give both --bootstrap-servers and --schema-registry
            --bootstrap-servers    | localhost            | with a port for each host
            --token-file           | no-such-file         | --token-file: no-such-file does not exist
            --webhook              | a secret             | --webhook looks like
            --registry-credentials | secret               | look like USER:PASSWORD
            --kafka-property       | secret               | looks like KEY=VALUE
            --kafka-property       | commit.interval.ms=x | commit.interval.ms
            """)
    void aBadOptionIsNamedAndNoSecretIsRepeated(String option, String value, String message) {
        Run run = run("serve", Map.of(option, value));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("secret").hasLineCount(1);
        assertThat(data.resolve("kafka")).doesNotExist();
    }

    @Test
    void theDemoPublishesEachYearAndHoldsTheShock() {
        Run run = run("demo", Map.of("--exit", true, "--shock", true, "--partitions", 2));

        assertThat(run.status()).as(run.err()).isZero();
        for (String series : List.of("denmark.female", "denmark.male")) {
            List<String> lines =
                    run.out().lines().filter(line -> line.startsWith(series)).toList();
            assertThat(lines).hasSize(12);
            for (int i = 0; i < lines.size(); i++) {
                assertThat(lines.get(i))
                        .matches(series + " +" + (i + 1) + " +1974-" + (2002 + i) + " +-?\\d\\.\\d\\d% +"
                                + (i == 0 ? "-" : "[+-]?\\d\\.\\d\\d%") + " +"
                                + (i < 11 ? "published" : "held \\(simulated\\)"));
            }
        }
        assertThat(run("demo", Map.of("--exit", true)).err()).contains("the demo needs a fresh folder");
    }

    private Run run(String command, Map<String, Object> options) {
        Map<String, Object> all = new HashMap<>(Map.of(
                "--data",
                data,
                "--port",
                FreePorts.next(),
                "--kafka-port",
                FreePorts.next(),
                "--registry-port",
                FreePorts.next()));
        all.putAll(options);
        List<String> arguments = new ArrayList<>(List.of(command));
        all.forEach((option, value) -> arguments.add(value.equals(true) ? option : option + "=" + value));
        return Run.graunt(arguments.toArray());
    }
}
