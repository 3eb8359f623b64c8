package dev.graunt.app.cli;

import dev.graunt.engine.data.Labelled;
import dev.graunt.formats.counts.ExposureKind;
import dev.graunt.formats.counts.ReadOptions;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. An error that needs one names it. */
final class FileHints {
    static final String UNGROUP = "--ungroup";

    private enum Mark implements Labelled {
        POINT,
        COMMA
    }

    private enum Dash implements Labelled {
        ZERO,
        MISSING
    }

    @Option(
            names = "--columns",
            paramLabel = "ROLE=HEADING",
            split = ",",
            hideParamSyntax = true,
            description =
                    "Columns by heading or number, as in deaths=Claims,age=2, or with --sum deaths=4+5. The roles are year, age, sex, population,"
                            + " deaths, exposure, rate, measure and value.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--where",
            paramLabel = "HEADING=VALUE",
            description = "Read only the rows with this value. May be repeated.")
    private Map<String, String> where = new LinkedHashMap<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "Read only the sheets with these words in their names. May be repeated.")
    private List<String> sheets = new ArrayList<>();

    @Option(
            names = "--measures",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            description = "What each file holds, in order: deaths, exposure, population or rate.")
    private List<String> measures = new ArrayList<>();

    @Option(
            names = "--exposure",
            paramLabel = "KIND",
            description =
                    "What the exposure is: central, initial, or the population at mid-year, start-of-year or end-of-year.")
    private @Nullable String exposure;

    @Option(
            names = "--labels",
            paramLabel = "CODE=WORD",
            split = ",",
            hideParamSyntax = true,
            description = "What labels for sexes, ages or measures stand for, as in 1=male,2=female,Babies=0.")
    private Map<String, String> labels = new LinkedHashMap<>();

    @Option(names = "--sum", description = "Add the rows that are for one age and year, such as those of each product.")
    private boolean sum;

    @Option(names = UNGROUP, description = "Spread groups of ages, such as 60-64, over single ages by a smooth model.")
    private boolean ungroup;

    @Option(
            names = "--thousands",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            description = "The counts that are in thousands: deaths, exposure, or deaths,exposure.")
    private List<String> thousands = new ArrayList<>();

    @Option(names = "--year", paramLabel = "YEAR", description = "The year of a table that states none.")
    private @Nullable Integer year;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the numbers do not show it.")
    private @Nullable String decimal;

    @Option(names = "--dash", paramLabel = "zero|missing", description = "What a lone dash stands for.")
    private @Nullable String dash;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of text without a byte-order mark, such as windows-1251.")
    private @Nullable String encoding;

    ReadOptions options() {
        ReadOptions options = ReadOptions.DEFAULTS
                .withColumns(columns)
                .withWhere(where)
                .withSheets(sheets)
                .withMeasures(measures)
                .withLabels(labels)
                .withSum(sum)
                .withUngroup(ungroup)
                .withThousands(thousands)
                .withYear(year);
        if (exposure != null) {
            options = options.withExposure(choice("--exposure", ExposureKind.class, exposure));
        }
        if (decimal != null) {
            options = options.withDecimalMark(choice("--decimal", Mark.class, decimal) == Mark.POINT ? '.' : ',');
        }
        if (dash != null) {
            options = options.withDash(choice("--dash", Dash.class, dash) == Dash.ZERO ? 0 : Double.NaN);
        }
        return encoding == null ? options : options.withEncoding(charset(encoding));
    }

    private static <E extends Enum<E> & Labelled> E choice(String option, Class<E> type, String text) {
        try {
            return Labelled.parse(type, text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
        }
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--encoding: expected a name such as UTF-8 or windows-1251, got '" + name + "'", e);
        }
    }
}
