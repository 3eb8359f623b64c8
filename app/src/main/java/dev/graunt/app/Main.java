package dev.graunt.app;

import dev.graunt.app.check.CheckCommand;
import dev.graunt.app.client.ApproveCommand;
import dev.graunt.app.client.ConfigureCommand;
import dev.graunt.app.client.DeadLettersCommand;
import dev.graunt.app.client.ExportCommand;
import dev.graunt.app.client.PublishCommand;
import dev.graunt.app.client.RejectCommand;
import dev.graunt.app.client.StatusCommand;
import dev.graunt.app.decompose.DecomposeCommand;
import dev.graunt.app.decompose.RobustnessCommand;
import dev.graunt.app.fit.CompareCommand;
import dev.graunt.app.fit.FitCommand;
import dev.graunt.app.forecast.BacktestCommand;
import dev.graunt.app.forecast.ForecastCommand;
import dev.graunt.app.read.ReadCommand;
import dev.graunt.app.report.ReportCommand;
import dev.graunt.app.scale.ScaleCommand;
import dev.graunt.app.scale.ValueCommand;
import dev.graunt.app.score.DeriveCommand;
import dev.graunt.app.score.ScoreCommand;
import dev.graunt.app.sensitivity.SensitivityCommand;
import dev.graunt.app.service.DemoCommand;
import dev.graunt.app.service.ServeCommand;
import dev.graunt.engine.data.Lineage;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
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
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            PublishCommand.class,
            StatusCommand.class,
            ExportCommand.class,
            ApproveCommand.class,
            RejectCommand.class,
            ConfigureCommand.class,
            DeadLettersCommand.class,
            ReadCommand.class,
            FitCommand.class,
            CompareCommand.class,
            ForecastCommand.class,
            BacktestCommand.class,
            ScaleCommand.class,
            ValueCommand.class,
            ScoreCommand.class,
            SensitivityCommand.class,
            DecomposeCommand.class,
            RobustnessCommand.class,
            CheckCommand.class,
            ReportCommand.class,
            DeriveCommand.class);

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                args));
    }

    /** Runs one command with results on {@code out} and progress and warnings on {@code err}; gives the exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = commandLine(args);
        try {
            return line.setOut(out)
                    .setErr(err)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((e, ignored) -> Failures.usage(e))
                    .setExecutionExceptionHandler((e, command, ignored) -> Failures.report(e, command.getErr()))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            err.println("graunt: out of memory; ask for less, or give Java more with JAVA_OPTS=-Xmx4g");
            return CommandLine.ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The command that these arguments ask for, or else all the commands. */
    static CommandLine commandLine(String... args) {
        CommandLine line = new CommandLine(new Main());
        // Reading a command's annotations is most of the time to start, so only the one asked for is read.
        List<Class<?>> asked = COMMANDS.stream()
                .filter(command -> args.length > 0 && name(command).equals(args[0]))
                .toList();
        (asked.isEmpty() ? COMMANDS : asked).forEach(command -> line.addSubcommand(name(command), command));
        if (asked.isEmpty()) {
            line.addSubcommand("completion", new AutoComplete.GenerateCompletion());
        }
        return line;
    }

    /** A command is named after its class: DeadLettersCommand is dead-letters. */
    private static String name(Class<?> command) {
        return command.getSimpleName()
                .replaceFirst("Command$", "")
                .replaceAll("(?<=.)([A-Z])", "-$1")
                .toLowerCase(Locale.ROOT);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"graunt " + Lineage.ENGINE_VERSION};
        }
    }
}
