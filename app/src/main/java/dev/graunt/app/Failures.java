package dev.graunt.app;

import dev.graunt.client.CommandFailure;
import dev.graunt.schemas.RegistryException;
import java.io.PrintWriter;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into one sentence and an exit status. {@code GRAUNT_DEBUG} adds the stack trace. */
final class Failures {
    private Failures() {}

    static int usage(ParameterException mistake) {
        PrintWriter err = mistake.getCommandLine().getErr();
        err.println("graunt: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    static int report(Exception failure, PrintWriter err) {
        boolean badInput = failure instanceof IllegalArgumentException;
        if (badInput || failure instanceof CommandFailure || failure instanceof RegistryException) {
            err.println("graunt: " + failure.getMessage());
        } else {
            err.println("graunt: unexpected " + failure + " (set GRAUNT_DEBUG=1 for the stack trace)");
        }
        if (System.getenv("GRAUNT_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }
}
