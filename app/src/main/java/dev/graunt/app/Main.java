package dev.graunt.app;

import dev.graunt.engine.data.Lineage;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code graunt} command. The exit status is 0, 2 for bad input or usage, and 1 for anything else. */
@Command(
        name = "graunt",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Turns yearly deaths and exposures into checked mortality improvement scales.",
        footer = {"", "Examples:", "  graunt demo", "  graunt scale data/denmark.csv --sex male", "  graunt fit --help"
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                args));
    }

    /** Runs one command with results on {@code out} and progress and warnings on {@code err}; gives the exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new Main());
        Map<String, String> commands = commands();
        // Reading a command's annotations is most of the time to start, so only the one asked for is read.
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands.keySet().removeIf(name -> !name.equals(args[0]));
        } else {
            line.addSubcommand("completion", new AutoComplete.GenerateCompletion());
        }
        commands.forEach((name, type) -> {
            try {
                line.addSubcommand(name, Class.forName("dev.graunt.app." + type));
            } catch (ClassNotFoundException e) {
                err.println("graunt: the command " + name + " is not in this build");
            }
        });
        try {
            return line.setOut(out)
                    .setErr(err)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((e, ignored) -> Failures.usage(e))
                    .setExecutionExceptionHandler((e, command, ignored) -> Failures.report(e, command.getErr()))
                    .execute(args);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static Map<String, String> commands() {
        Map<String, String> commands = new LinkedHashMap<>();
        for (String type : new String[] {
            "service.Demo",
            "service.Serve",
            "client.Publish",
            "client.Status",
            "client.Export",
            "client.Approve",
            "client.Reject",
            "client.Configure",
            "client.DeadLetters",
            "read.Read",
            "fit.Fit",
            "fit.Compare",
            "forecast.Forecast",
            "forecast.Backtest",
            "scale.Scale",
            "scale.Value",
            "decompose.Decompose",
            "decompose.Robustness",
            "check.Check",
            "report.Report"
        }) {
            commands.put(
                    type.substring(type.indexOf('.') + 1)
                            .replaceAll("(?<=.)([A-Z])", "-$1")
                            .toLowerCase(Locale.ROOT),
                    type + "Command");
        }
        return commands;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"graunt " + Lineage.ENGINE_VERSION};
        }
    }
}
