package dev.graunt.app.service;

import dev.graunt.embedded.broker.EmbeddedBroker;
import java.io.PrintWriter;

/** Runs a service for a command, and stops it cleanly when the command is done or the process gets a signal. */
final class Foreground {
    /** What a command does once the service is ready. */
    interface Work {
        void with(Service service, StopSignal stop) throws InterruptedException;
    }

    private Foreground() {}

    static void run(ServiceOptions options, Service.Role role, PrintWriter err, Work work) {
        EmbeddedBroker.beforeFatalExit(cause -> err.println("graunt: The embedded broker has stopped on " + cause
                + "; check the disk, and see logs/graunt.log in the data folder."));
        try (StopSignal stop = StopSignal.ofProcess();
                Service service = Service.start(options, role, err::println, stop)) {
            work.with(service, stop);
        } catch (InterruptedException askedToStop) {
            // The service has been closed on the way here, and that is all that a stop asks for.
        }
    }
}
