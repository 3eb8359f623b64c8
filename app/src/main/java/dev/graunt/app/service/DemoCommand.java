package dev.graunt.app.service;

import dev.graunt.client.ServiceClient;
import java.io.PrintWriter;
import java.nio.file.Files;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code graunt demo}. */
@Command(
        description = {
            "Start the service on a fresh folder and replay the bundled Danish data.",
            "1974-2002 come as one release, then each year to 2012 as its own, for both sexes. It prints a line for"
                    + " each refresh and stays up, so that you can look at the dashboard."
        },
        footer = {"", "Examples:", "  graunt demo", "  graunt demo --shock", "  graunt demo --exit"})
public final class DemoCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--shock", description = "Add a simulated year with 15%% more deaths, to show a hold.")
    private boolean shock;

    @Option(names = "--exit", description = "Stop after the replay.")
    private boolean exit;

    @Mixin
    private ServiceOptions options;

    @Override
    public void run() {
        if (options.cluster.namesKafka() || options.cluster.namesRegistry()) {
            throw new IllegalArgumentException("the demo runs on its own broker; to put the Danish data on your"
                    + " cluster, use 'graunt publish data/denmark.csv --population denmark'");
        }
        if (options.data != null && Files.exists(options.data.resolve("kafka"))) {
            throw new IllegalArgumentException("the demo needs a fresh folder, and " + options.data
                    + " has been used; 'graunt serve --data' starts it again");
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        err.println("Starting Kafka, the schema registry and the topology.");
        Foreground.run(options, Service.Role.DEMO, err, (service, stop) -> {
            err.println("Replaying Denmark's deaths and exposures; watch at " + service.address());
            try (ServiceClient client = ServiceClient.connect(service.cluster(), err::println)) {
                new Replay(client, out, stop).run(shock);
            }
            if (!exit) {
                out.println();
                service.directions().forEach(out::println);
                out.println("Ctrl-C stops it.");
                stop.await();
            }
        });
    }
}
