package dev.graunt.app.sensitivity;

import dev.graunt.app.scale.AnnuityOptions;
import dev.graunt.engine.data.Sex;
import dev.graunt.formats.scale.RateTables;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Base tables from files, one for each sex. */
final class BaseOptions {
    @Option(
            names = "--base",
            paramLabel = "TABLE",
            description = "A file with the base table of each sex. Default: tables set on the series' own last five"
                    + " ordinary years.")
    private @Nullable Path any;

    @Option(names = "--base-male", paramLabel = "TABLE", description = "The base table of males.")
    private @Nullable Path male;

    @Option(names = "--base-female", paramLabel = "TABLE", description = "The base table of females.")
    private @Nullable Path female;

    @Option(names = "--base-year", paramLabel = "YEAR", description = "The year that those tables stand for.")
    private @Nullable Integer year;

    @Option(
            names = "--base-table",
            paramLabel = "NAME",
            description = "In a file with several tables: words of the one's name, or its number.")
    private @Nullable String choice;

    /** The table of each of these sexes; empty if no file was named. */
    Map<Sex, Base> read(List<Sex> sexes, Consumer<String> warnings) {
        Map<Sex, Base> bases = new EnumMap<>(Sex.class);
        if (any == null && male == null && female == null) {
            if (year != null || choice != null) {
                throw new IllegalArgumentException("--base-year and --base-table are for a table from a file;"
                        + " name it with --base, or with --base-male and --base-female");
            }
            return bases;
        }
        if (year == null) {
            throw new IllegalArgumentException("a base table needs --base-year, the year that it stands for");
        }
        AnnuityOptions.checkYear("--base-year", year);
        for (Sex sex : sexes) {
            Path own = sex == Sex.MALE ? male : sex == Sex.FEMALE ? female : null;
            Path file = own == null ? any : own;
            if (file == null) {
                throw new IllegalArgumentException("there is no base table for the sex " + sex.label() + "; add --base"
                        + (sex == Sex.TOTAL ? "" : "-" + sex.label()) + ", or choose another with --sex");
            }
            // The reader's messages blame --sex, which the user may not have given.
            RateTables files = new RateTables(
                    sex, warning -> warnings.accept(warning.replace("--sex says", "is applied to the sex")));
            bases.put(sex, Base.given(files.baseFile(file, choice), year));
        }
        if (bases.values().stream().distinct().count() < bases.size()) {
            warnings.accept(
                    "one base table serves more than one sex; give each its own with --base-male and --base-female");
        }
        return bases;
    }
}
