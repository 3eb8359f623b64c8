package dev.graunt.formats.layout;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Rows;
import dev.graunt.formats.table.Separator;
import dev.graunt.formats.table.Sheet;
import dev.graunt.formats.text.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a sheet. Each row is a title, a header, data, a total or a note. A row that is none of these but has
 * numbers where the data do is an error, so that a slip of the keyboard drops no cell.
 */
public final class TableScan {
    /** Takes the tables of a sheet. */
    public interface Visitor {
        /** Starts a table; null passes over its rows. */
        @Nullable
        Body table(Table table);

        /** A row that is not read, and what it is: "title", "note", "total" or, in a table passed over, "unread". */
        default void skipped(Row row, String kind) {}

        /** A header, or a row that starts a section. Every row is this, skipped, or given to a body. */
        default void heading(Row row) {}

        /**
         * What the user says that labels stand for, or null if there is no way to say it. With a way, a last row or column
         * whose age does not read is an error like any other; without one it is {@link #doubtful}.
         */
        default @Nullable Labels labels() {
            return null;
        }

        /** A row under a table, or a column of a matrix, was skipped although it has numbers and so may be data. */
        void doubtful(String sentence);
    }

    /** Takes the rows of one table. */
    public interface Body {
        /** The columns that it reads numbers from. */
        List<Column> values();

        /** A row of data. The age or the year is null where the table has no such key column. */
        void row(Row row, @Nullable AgeLabel age, @Nullable YearLabel year);

        default void end() {}
    }

    private static final int MOST_TITLES = 200;

    private final Sheet sheet;
    private final Rows rows;
    private final HeaderFinder finder;
    private final Visitor visitor;
    private final Labels labels;
    private final boolean strict;
    private final List<Row> pending = new ArrayList<>();
    private @Nullable Table table;
    private @Nullable Body body;
    private @Nullable DataRows data;
    private @Nullable Row stray;
    private int notes;

    private TableScan(Sheet sheet, Rows rows, Map<Key, String> named, Visitor visitor) {
        this.sheet = sheet;
        this.rows = rows;
        this.labels = Objects.requireNonNullElse(visitor.labels(), Labels.NONE);
        this.strict = visitor.labels() != null;
        this.finder = new HeaderFinder(sheet.separator(), named, labels);
        this.visitor = visitor;
    }

    /**
     * Reads a sheet; {@code named} gives the user's headings for key columns.
     *
     * @return null, or why the sheet has no table
     */
    public static @Nullable String run(Sheet sheet, Map<Key, String> named, Visitor visitor) {
        try (Rows rows = sheet.open()) {
            return new TableScan(sheet, rows, named, visitor).run();
        }
    }

    private @Nullable String run() {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (!takeData(row) && !takeHeader(row) && !takeSection(row)) {
                setAside(row);
            }
            if (table == null && pending.size() >= MOST_TITLES) {
                break;
            }
        }
        if (table == null) {
            return whyNoTable();
        }
        flush("note");
        end();
        return null;
    }

    private boolean takeData(Row row) {
        if (data == null || row.isComment()) {
            return false;
        }
        DataRows.Keyed keyed = data.keyed(row);
        if (keyed == null) {
            return false;
        }
        if (stray != null) {
            throw data.fault(stray, strict);
        }
        flush("note");
        if (body != null) {
            data.checkWidth(row);
            body.row(keyed.row(), keyed.age(), keyed.year());
        } else {
            visitor.skipped(row, "unread");
        }
        return true;
    }

    private boolean takeHeader(Row row) {
        if (row.width() < 2) {
            return false;
        }
        List<Row> following = rows.peek(HeaderFinder.SAMPLE);
        Row above = pending.isEmpty() ? null : pending.get(pending.size() - 1);
        Header header = finder.find(above, uncommented(row, following), following);
        if (header == null && (table == null || hasNamelessAges(table.header()))) {
            header = finder.findWithoutKeys(above, row, following);
        }
        boolean invented = header == null && table == null;
        header = invented ? finder.invent(row, following) : header;
        if (header == null) {
            return false;
        }
        List<Row> titles = new ArrayList<>(pending);
        if (!invented) {
            visitor.heading(row);
            if (isYearSection(header, following.get(0))) {
                titles.add(Objects.requireNonNull(rows.next()));
                visitor.heading(following.get(0));
            }
        }
        start(new Table(sheet, header, List.copyOf(titles), null));
        return !invented || takeData(row);
    }

    private static boolean hasNamelessAges(Header header) {
        return !header.isMatrix() && header.row().get(header.index(Key.AGE)).isEmpty();
    }

    /** A year or a date on a row of its own holds for the rows under it, as the last of their titles. */
    private static boolean isYearSection(Header header, Row row) {
        return header.lacksYears() && row.width() == 1 && YearLabel.parse(row.text()) != null;
    }

    /** NumPy and gnuplot write the header as a comment, just above the data. */
    private Row uncommented(Row row, List<Row> following) {
        if (table != null
                || !row.isComment()
                || following.isEmpty()
                || following.get(0).filled().stream().noneMatch(Numbers::isNumber)) {
            return row;
        }
        List<String> fields = new ArrayList<>(row.filled());
        fields.set(0, fields.get(0).substring(1).strip());
        fields.remove("");
        Row bare = Row.of(row.line(), fields);
        return bare.size() == following.get(0).size() && fields.stream().noneMatch(Numbers::isNumber) ? bare : row;
    }

    private boolean takeSection(Row row) {
        if (table == null || data == null || row.filled().size() > 1) {
            return false;
        }
        Sex sex = table.header().column(Key.SEX) == null ? Words.sex(row.text()) : null;
        boolean year = isYearSection(table.header(), row);
        List<Row> next = sex != null || year ? rows.peek(1) : List.of();
        if (next.isEmpty() || (data.keyed(next.get(0)) == null && !isSection(table.header(), next.get(0)))) {
            return false;
        }
        List<Row> titles = new ArrayList<>(table.titles());
        if (year) {
            titles.removeIf(title -> title.width() == 1 && YearLabel.parse(title.text()) != null);
            titles.add(row);
        }
        visitor.heading(row);
        start(new Table(sheet, table.header(), List.copyOf(titles), year ? table.section() : sex));
        return true;
    }

    private static boolean isSection(Header header, Row row) {
        return isYearSection(header, row) || (header.lacksYears() && row.width() == 1 && Words.sex(row.text()) != null);
    }

    private void end() {
        if (body != null) {
            body.end();
        }
        if (stray != null) {
            visitor.doubtful(sheet.place(stray.line())
                    + " has numbers under a label that is no age or year, and was skipped: " + quote(stray.text()));
        }
    }

    private void start(Table next) {
        end();
        flush("title");
        table = next;
        stray = null;
        body = visitor.table(next);
        data = new DataRows(next, body == null ? List.of() : body.values(), labels);
        if (body != null && next.section() == null) {
            for (Column column : next.header().strays()) {
                if (!body.values().contains(column)) {
                    if (strict
                            && next.header().column(Key.AGE) == null
                            && (column.name().matches("\\d.*") || next.header().standsForAgeZero(column))) {
                        throw new IllegalArgumentException(next.place()
                                + ": expected a whole age such as 65 or 110+ over column " + (column.index() + 1)
                                + ", got " + quote(column.name()) + DataRows.labelAdvice(column.name()));
                    }
                    visitor.doubtful(next.place() + ": the column " + quote(column.title())
                            + " has numbers under a heading that is no age or year, and was skipped");
                }
            }
        }
    }

    private void setAside(Row row) {
        if (data != null && body != null && !row.isComment()) {
            if (data.isTotal(row, rows.peek(1))) {
                visitor.skipped(row, "total");
                return;
            }
            if (data.isDamaged(row) || (strict && data.hasValues(row) && data.continuesData(row))) {
                throw data.fault(row, strict);
            }
            if (stray == null && data.hasValues(row)) {
                stray = row;
            }
        }
        if (data != null && body != null && row.isComment() && data.looksLikeData(row)) {
            visitor.doubtful(
                    sheet.place(row.line()) + " starts with # and was skipped as a comment, though it reads as data");
        }
        if (++notes > Limits.NOTES) {
            throw Limits.exceeded(sheet.place(row.line()), Limits.NOTES, "rows of notes in a run");
        }
        if (pending.size() == MOST_TITLES) {
            visitor.skipped(pending.remove(0), "note");
        }
        pending.add(row);
    }

    private void flush(String kind) {
        if (!pending.isEmpty()) {
            pending.forEach(row -> visitor.skipped(row, kind));
            pending.clear();
            notes = 0;
        }
    }

    private String whyNoTable() {
        if (pending.isEmpty()) {
            return sheet.place() + " is empty";
        }
        for (int i = 0; i < pending.size(); i++) {
            Row row = pending.get(i);
            if (finder.namesAges(row) && row.filled().size() > 1 && (sheet.separator() != Separator.SPACES || i == 0)) {
                return i + 1 == pending.size()
                        ? sheet.place(row.line()) + ": there are no rows under this header"
                        : sheet.place(pending.get(i + 1).line()) + ": expected a row with an age under the header, got "
                                + quote(pending.get(i + 1).text())
                                + (strict ? "; --labels says what words for ages stand for" : "");
            }
        }
        Row likeliest = pending.stream()
                .filter(row -> row.filled().size() > 1 && row.filled().stream().noneMatch(Numbers::isNumber))
                .findFirst()
                .orElse(pending.get(0));
        return sheet.place(likeliest.line()) + ": found no column of ages among " + quote(likeliest.filled());
    }
}
