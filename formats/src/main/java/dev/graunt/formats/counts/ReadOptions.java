package dev.graunt.formats.counts;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.text.Plain;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a user says about files that do not speak for themselves. Immutable; each {@code with} gives a copy. */
public final class ReadOptions {
    public static final ReadOptions DEFAULTS = new ReadOptions();

    private static final List<String> ROLES =
            List.of("year", "age", "sex", "population", "measure", "deaths", "exposure", "rate", "value");

    Map<String, String> columns = Map.of();
    Map<String, String> where = Map.of();
    Map<String, String> labels = Map.of();
    List<String> sheets = List.of();
    List<Measure> measures = List.of();
    Set<Sex> sexes = Set.of();
    List<Measure> thousands = List.of();
    boolean sum;
    boolean ungroup;

    @Nullable
    String population;

    @Nullable
    Integer year;

    @Nullable
    ExposureKind exposure;

    @Nullable
    Charset encoding;

    @Nullable
    Character decimalMark;

    @Nullable
    Double dash;

    private ReadOptions() {}

    /** The heading, or the position from 1, of the column in each role, such as deaths=Claims. */
    public ReadOptions withColumns(Map<String, String> headings) {
        Map<String, String> byRole = new LinkedHashMap<>();
        headings.forEach((role, heading) -> byRole.put(role.strip().toLowerCase(Locale.ROOT), heading.strip()));
        for (String role : byRole.keySet()) {
            if (!ROLES.contains(role)) {
                throw new IllegalArgumentException("--columns takes ROLE=HEADING with a role from "
                        + String.join(", ", ROLES) + ", got the role " + Plain.quote(role));
            }
        }
        return with(copy -> copy.columns = byRole);
    }

    /** Reads only the rows that have these values in these columns. */
    public ReadOptions withWhere(Map<String, String> values) {
        return with(copy -> copy.where = new LinkedHashMap<>(values));
    }

    /** What the file's own labels for sexes, ages and measures stand for, such as 1=male. */
    public ReadOptions withLabels(Map<String, String> meanings) {
        return with(copy -> copy.labels = Map.copyOf(meanings));
    }

    /** Reads only the worksheets that have all the words of one of these names. */
    public ReadOptions withSheets(List<String> names) {
        return with(copy -> copy.sheets = List.copyOf(names));
    }

    /** What each file holds, in the order of the files: deaths, exposure, population or rate. */
    public ReadOptions withMeasures(List<String> names) {
        List<Measure> parsed = names.stream().map(Measure::named).toList();
        return with(copy -> copy.measures = parsed);
    }

    /** The sexes to keep, or none for all. A single one is also the sex of files that state none. */
    public ReadOptions withSexes(Collection<Sex> kept) {
        return with(copy -> copy.sexes = Set.copyOf(kept));
    }

    /** The population to keep from files that name several. */
    public ReadOptions withPopulation(@Nullable String name) {
        return with(copy -> copy.population = name);
    }

    /** The year of a table that states none. */
    public ReadOptions withYear(@Nullable Integer calendarYear) {
        return with(copy -> copy.year = calendarYear);
    }

    public ReadOptions withExposure(@Nullable ExposureKind kind) {
        return with(copy -> copy.exposure = kind);
    }

    public ReadOptions withEncoding(@Nullable Charset charset) {
        return with(copy -> copy.encoding = charset);
    }

    /** '.' or ','. */
    public ReadOptions withDecimalMark(@Nullable Character mark) {
        return with(copy -> copy.decimalMark = mark);
    }

    /** What a lone dash stands for: 0, or NaN for a missing value. */
    public ReadOptions withDash(@Nullable Double value) {
        return with(copy -> copy.dash = value);
    }

    /** Which of deaths and exposure are in thousands, where the files do not say so. */
    public ReadOptions withThousands(List<String> names) {
        List<Measure> parsed = new ArrayList<>();
        for (String name : names) {
            Measure measure = Measure.ofHeading(name);
            if (measure == null || !measure.isCount()) {
                throw new IllegalArgumentException(
                        "--thousands takes deaths, exposure or both, as in deaths,exposure; got " + Plain.quote(name));
            }
            parsed.add(measure.isAtRisk() ? Measure.EXPOSURE : measure);
        }
        return with(copy -> copy.thousands = parsed);
    }

    /** Whether to add the rows that are for one cell. */
    public ReadOptions withSum(boolean adds) {
        return with(copy -> copy.sum = adds);
    }

    /** Whether to spread groups of ages over single ages. */
    public ReadOptions withUngroup(boolean spreads) {
        return with(copy -> copy.ungroup = spreads);
    }

    private ReadOptions with(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.columns = columns;
        copy.where = where;
        copy.labels = labels;
        copy.sheets = sheets;
        copy.measures = measures;
        copy.sexes = sexes;
        copy.population = population;
        copy.year = year;
        copy.exposure = exposure;
        copy.encoding = encoding;
        copy.decimalMark = decimalMark;
        copy.dash = dash;
        copy.thousands = thousands;
        copy.sum = sum;
        copy.ungroup = ungroup;
        change.accept(copy);
        return copy;
    }
}
