package dev.graunt.app.service;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code graunt serve}. */
@Command(
        description = {
            "Run the service: the topology, the dashboard and the HTTP API.",
            "It starts its own Kafka broker and schema registry on loopback, unless you name yours. On your own"
                    + " cluster, instances with the same topic prefix share the work. Ctrl-C stops it cleanly."
        },
        footer = {
            "",
            "Examples:",
            "  graunt serve",
            "  graunt serve --data /var/lib/graunt --port 8090",
            "  graunt serve --bootstrap-servers kafka:9092 \\",
            "      --schema-registry http://registry:8081 --kafka-config client.properties"
        })
public final class ServeCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ServiceOptions options;

    @Option(
            names = "--monitoring-only",
            description = "Run only the dashboard and the HTTP API, on the topics of a service that runs elsewhere.")
    private boolean monitoringOnly;

    @Override
    public void run() {
        Service.Role role = monitoringOnly ? Service.Role.MONITOR : Service.Role.SERVE;
        Foreground.run(options, role, spec.commandLine().getErr(), (service, stop) -> {
            service.directions().forEach(spec.commandLine().getOut()::println);
            stop.await();
        });
    }
}
