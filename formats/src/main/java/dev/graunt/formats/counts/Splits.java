package dev.graunt.formats.counts;

import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Headings;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Labels;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.layout.YearLabel;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table that are neither keys nor counts. Rows for one cell that differ in them are parts of it. */
final class Splits {
    /** Which of the two cohorts that pass through an age in a year a row is for. */
    enum Triangle {
        WHOLE,
        LOWER,
        UPPER
    }

    /** These differ between two downloads of the same figures. */
    private static final Set<String> BOOKKEEPING = Words.set("lastupdate obsflag confstatus");

    private static final Set<String> COHORTS = Words.set(
            "cohort birthcohort yearofbirth birthyear yob generation geburtsjahr geburtsjahrgang anneedenaissance kohorte"
                    + " geboortejaar anodenacimiento annodinascita fodelsear");
    private static final Set<String> TRIANGLES = Words.set("triangle lexis lexistriangle");
    private static final Set<String> LOWER = Words.set("lower lowertriangle tl l");
    private static final Set<String> UPPER = Words.set("upper uppertriangle tu u");
    private static final Set<String> CAUSES =
            Words.set("cause causes icd diagnosis todesursache todesursachen causa doodsoorzaak doodsoorzaken");
    private static final Set<String> SEASONS =
            Words.set("month quarter week monat quartal woche mois trimestre mes mese maand");
    private static final Set<String> ESTIMATES =
            Words.set("expected expecteddeaths fitted predicted modelled modeled erwartet attendu");

    private final List<Column> columns;
    private final Labels labels;
    private final int cohortAt;
    private final int triangleAt;
    private final int unitAt;
    private final int yearAt;
    private final Map<String, Boolean> amounts = new HashMap<>();
    private final Map<String, Boolean> estimates = new HashMap<>();
    private final Map<String, Boolean> totals = new HashMap<>();

    /** A column of causes of death, beside which each row has the exposure of all. */
    final @Nullable Column cause;

    /** A column of months or the like, each with the population of its time. */
    final @Nullable Column season;

    Splits(Table table, List<Column> read, Labels labels) {
        this.labels = labels;
        Set<Integer> taken = read.stream().map(Column::index).collect(Collectors.toSet());
        columns = table.header().columns().stream()
                .filter(column ->
                        !taken.contains(column.index()) && !BOOKKEEPING.contains(Headings.stem(column.name())))
                .toList();
        cohortAt = position(COHORTS);
        triangleAt = position(TRIANGLES);
        unitAt = table.header().index(Key.UNIT);
        yearAt = table.header().index(Key.YEAR);
        cause = mentioning(CAUSES);
        season = mentioning(SEASONS);
    }

    private int position(Set<String> names) {
        return columns.stream()
                .filter(column -> names.contains(Words.key(column.name())))
                .mapToInt(Column::index)
                .findFirst()
                .orElse(-1);
    }

    Triangle triangle(Count count) {
        if (triangleAt >= 0) {
            String label = Words.key(count.row().get(triangleAt));
            if (LOWER.contains(label) || UPPER.contains(label)) {
                return LOWER.contains(label) ? Triangle.LOWER : Triangle.UPPER;
            }
        }
        YearLabel born = cohortAt < 0 ? null : YearLabel.parse(count.row().get(cohortAt));
        int older = born == null ? -1 : count.year().year() - count.age().first() - born.year();
        return older == 0 ? Triangle.LOWER : older == 1 ? Triangle.UPPER : Triangle.WHOLE;
    }

    /** A bit for each column in which the row says that it is a total. */
    long totals(Row row) {
        long bits = 0;
        for (int i = 0; i < columns.size(); i++) {
            bits |= isTotal(row.get(columns.get(i).index())) ? 1L << (i % Long.SIZE) : 0;
        }
        return bits;
    }

    boolean isTotal(String field) {
        if (field.isEmpty() || (labels.isEmpty() && Numbers.isNumber(field))) {
            return false;
        }
        return RowKeys.cached(totals, field, label -> labels.isTotal(label) && !Basis.isAmounts(label));
    }

    /** Whether the column of units, or with {@code anyColumn} another, says that the row is by amounts. */
    boolean saysAmounts(Row row, boolean anyColumn) {
        return isAmounts(row.get(unitAt))
                || (anyColumn && columns.stream().anyMatch(column -> isAmounts(row.get(column.index()))));
    }

    boolean isAmounts(String field) {
        return !Numbers.isNumber(field) && RowKeys.cached(amounts, field, Basis::isAmounts);
    }

    /** Whether a label marks values that were worked out, not observed. */
    boolean isEstimate(String field) {
        return !Numbers.isNumber(field)
                && RowKeys.cached(estimates, field, label -> ESTIMATES.contains(Words.key(label)));
    }

    private @Nullable Column mentioning(Set<String> words) {
        return columns.stream()
                .filter(column -> Words.of(column.name()).stream().anyMatch(words::contains))
                .findFirst()
                .orElse(null);
    }

    /** Gives each heading with the row's field under it, unless that is empty, a number or a total. */
    void forEachLabel(Row row, BiConsumer<String, String> visitor) {
        for (Column column : columns) {
            String field = row.get(column.index());
            if (!field.isEmpty() && !Numbers.isNumber(field) && !isTotal(field)) {
                visitor.accept(column.title(), field);
            }
        }
    }

    /** The columns in which two rows differ, those with words first. */
    List<Column> differing(Row one, Row other) {
        return columns.stream()
                .filter(column -> !one.get(column.index()).equalsIgnoreCase(other.get(column.index())))
                .sorted(Comparator.comparing(column -> Numbers.isNumber(other.get(column.index()))))
                .toList();
    }

    /** The same for tables with the same such columns. */
    int headingsHash() {
        return columns.stream().map(Column::name).toList().hashCode();
    }

    /** Two dates in one year tell flows apart too, but 31 December and 1 January give one population. */
    int fieldsHash(Count count) {
        boolean dated = count.year().kind() != YearLabel.Kind.YEAR
                && (count.measure() == Measure.DEATHS || count.measure() == Measure.EXPOSURE);
        return Long.hashCode(Repeats.hash(
                IntStream.concat(columns.stream().mapToInt(Column::index), IntStream.of(dated ? yearAt : -1))
                        .mapToObj(column -> count.row().get(column).toLowerCase(Locale.ROOT))));
    }
}
