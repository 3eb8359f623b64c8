package dev.graunt.app.cli;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.counts.Reading;
import dev.graunt.formats.counts.Series;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The files of deaths and exposures that a command reads, and how to read them. */
public final class InputOptions {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Deaths and exposures, together or apart: CSV, text or xlsx; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--sex",
            paramLabel = "SEX",
            split = ",",
            hideParamSyntax = true,
            converter = Converters.Sexes.class,
            completionCandidates = Converters.Sexes.class,
            description = "female, male or total: the one to take, or the sex of a file that states none.")
    private List<Sex> sexes = new ArrayList<>();

    @Option(
            names = "--population",
            paramLabel = "NAME",
            description = "The population's name; in a file with several, the one to take.")
    private @Nullable String population;

    @ArgGroup(validate = false, heading = "%nFor files that do not speak for themselves:%n")
    private FileHints hints = new FileHints();

    private @Nullable Reading reading;

    public List<Path> files() {
        return List.copyOf(files);
    }

    /** The sexes asked for; empty if none was. */
    public List<Sex> sexes() {
        return List.copyOf(sexes);
    }

    public @Nullable String population() {
        return population;
    }

    public ReadOptions options() {
        return hints.options().withSexes(sexes).withPopulation(population);
    }

    /** The series of the sexes and population asked for. The first call reads the files and prints the warnings. */
    public Reading read() {
        if (reading == null) {
            reading = CountsReader.read(files, options());
            reading.warnings().forEach(this::warn);
        }
        return reading;
    }

    /** The one series asked for, or the only one there is. */
    public Series single() {
        List<Series> series = read().series();
        List<String> populations = series.stream()
                .map(one -> String.valueOf(one.population()))
                .distinct()
                .toList();
        if (populations.size() > 1) {
            throw new IllegalArgumentException("the files hold " + populations.size()
                    + " populations; choose one with --population: "
                    + String.join(", ", populations.subList(0, Math.min(30, populations.size()))));
        }
        if (series.size() > 1) {
            throw new IllegalArgumentException("this command takes one sex; choose with "
                    + String.join(
                            " or ",
                            series.stream()
                                    .map(one -> "--sex " + one.sex().label())
                                    .toList()));
        }
        return series.get(0);
    }

    /** The population's name in the files, else that of {@code --population}, else that of the file. */
    public String populationOf(Series series) {
        String stated = series.population() == null ? population : series.population();
        if (stated != null) {
            return stated;
        }
        // A pair of files is named for what each holds, so there the folder tells more.
        Path first = files.get(0).toAbsolutePath().normalize();
        Path named = files.size() > 1 && first.getNameCount() > 1 ? Objects.requireNonNull(first.getParent()) : first;
        String name = String.valueOf(named.getFileName()).replaceFirst("(?<=.)\\..*", "");
        return name.equals("-") ? "data" : name;
    }

    /** The id that the series would have in the service, such as denmark.male. */
    public String idOf(Series series) {
        String id = populationOf(series).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_-]+", "-");
        return (id.isEmpty() ? "data" : id.substring(0, Math.min(id.length(), 100))) + "."
                + series.sex().label();
    }

    /** Prints a warning on standard error. */
    public void warn(String sentence) {
        spec.commandLine().getErr().println("warning: " + sentence);
    }
}
