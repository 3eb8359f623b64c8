package dev.graunt.app.service;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import picocli.CommandLine;

/** {@code graunt serve}, with a session of the embedded broker that a test's pause can outlast. */
public final class ServeWithShortSession {
    public static final Duration SESSION = Duration.ofSeconds(8);

    private ServeWithShortSession() {}

    /** Takes the word {@code serve} and its options. */
    public static void main(String[] arguments) {
        ServiceOptions options =
                CommandLine.populateCommand(new ServiceOptions(), Arrays.copyOfRange(arguments, 1, arguments.length));
        options.brokerSettings = Map.of("broker.session.timeout.ms", "" + SESSION.toMillis());
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        Foreground.run(options, Service.Role.SERVE, err, (service, stop) -> {
            service.directions().forEach(System.out::println);
            stop.await();
        });
    }
}
