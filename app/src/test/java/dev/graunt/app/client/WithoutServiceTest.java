package dev.graunt.app.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.app.Run;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.client.Cluster;
import dev.graunt.client.CommandFailure;
import dev.graunt.client.Reachability;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.SchemaRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on ports where nothing listens. Bad input is told before that is found out, so none of it is sent. */
class WithoutServiceTest {
    private final List<String> nowhere = ServiceHandle.embedded();

    @Test
    void theShellIsOfferedTheWordsThatTheCommandsTake() {
        assertThat(Run.graunt("completion").out())
                .contains("\"female\" \"male\" \"total\"", "\"list\" \"replay\"", "\"mp-2017\" \"mp-2020\"")
                .doesNotContain("FEMALE");
    }

    @Test
    void aServiceThatIsNotRunningGetsOneSentence() {
        Run run = graunt("status --port 18080");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains("not running", "localhost:" + nowhere.get(1), "graunt serve");
    }

    @Test
    void aServiceThatIsStartingIsWaitedForLongerThanOneThatIsNotThere() throws Exception {
        List<String> notices = new CopyOnWriteArrayList<>();
        Cluster plain = ServiceHandle.cluster(nowhere);
        StartingRegistry registry = new StartingRegistry();
        Cluster starting = new Cluster(plain.bootstrapServers(), Map.of(), registry, plain.topics());

        CompletableFuture<Void> waiting = CompletableFuture.runAsync(
                () -> new Reachability(starting, notices::add).awaitBroker(), task -> new Thread(task).start());
        assertThatThrownBy(() -> new Reachability(plain, notices::add).awaitBroker())
                .isInstanceOf(CommandFailure.class);

        ServiceHandle.eventually().until(() -> notices.contains("Waiting for the service to start."));
        try (ServerSocket broker =
                new ServerSocket(Integer.parseInt(nowhere.get(1)), 1, InetAddress.getLoopbackAddress())) {
            assertThat(waiting)
                    .as("once port %d is open", broker.getLocalPort())
                    .succeedsWithin(Duration.ofMinutes(1));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "publish FILE                                      | --population",
                "publish FILE --population dk --years 2050         | cover the years 1974-2012",
                "publish FILE --population dk --as-of 31/05/2024   | 2024-05-31",
                "publish FILE --population dk --as-of 2024-02-30   | 2024-05-31",
                "publish FILE --population dk --as-of 2999-01-01   | future",
                "publish FILE --population dk --wait --timeout 0   | --timeout",
                "status denmark                                    | .male",
                "configure dk.male --window-years many             | window-years",
                "configure dk.male --reset sede                    | no setting 'sede'",
                "configure dk.male --reset seed --seed 2           | both",
                "approve dk.male --refresh 1                       | --reason",
                "approve dk.male --refresh 0 --reason Fine         | counts from 1",
                "dead-letters replay                               | --all",
                "dead-letters purge                                | list or replay"
            })
    void badUsageIsNamed(String command, String message) {
        Run run = graunt(command);

        assertThat(run.status()).as(run.toString()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aFaultOnTheLastLineStopsTheWholeFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.csv"), Files.readString(Denmark.FILE) + "male,2013,65,-1,30000\n");

        Run run = graunt("publish FILE --population dk", file);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("bad.csv", "negative");
    }

    private Run graunt(String command) {
        return graunt(command, Denmark.FILE);
    }

    private Run graunt(String command, Path file) {
        List<Object> arguments = new ArrayList<>(List.of(command.split(" ")));
        arguments.replaceAll(word -> word.equals("FILE") ? file : word);
        arguments.addAll(nowhere);
        return Run.graunt(arguments.toArray());
    }

    private static final class StartingRegistry implements SchemaRegistry {
        @Override
        public int register(String subject, Schema schema) {
            throw new RegistryException("HTTP 503", true, null);
        }

        @Override
        public Optional<Schema> schema(int id) {
            throw new RegistryException("HTTP 503", true, null);
        }
    }
}
