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

        /** A row that is not read, and what it is: "title", "note" or "total". */
        default void skipped(Row row, String kind) {}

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
    private final List<Row> pending = new ArrayList<>();
    private @Nullable Table table;
    private @Nullable Body body;
    private @Nullable DataRows data;
    private @Nullable Row stray;
    private int notes;

    private TableScan(Sheet sheet, Rows rows, Map<Key, String> named, Visitor visitor) {
        this.sheet = sheet;
        this.rows = rows;
        this.finder = new HeaderFinder(sheet.separator(), named);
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
            throw data.fault(stray);
        }
        flush("note");
        if (body != null) {
            data.checkWidth(row);
            body.row(keyed.row(), keyed.age(), keyed.year());
        }
        return true;
    }

    private boolean takeHeader(Row row) {
        if (row.width() < 2) {
            return false;
        }
        List<Row> following = rows.peek(HeaderFinder.SAMPLE);
        Header header = finder.find(
                pending.isEmpty() ? null : pending.get(pending.size() - 1), uncommented(row, following), following);
        boolean invented = header == null && table == null;
        header = invented ? finder.invent(row, following) : header;
        if (header == null) {
            return false;
        }
        start(new Table(sheet, header, List.copyOf(pending), null));
        return !invented || takeData(row);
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
        Sex sex = table == null || row.filled().size() > 1 ? null : Words.sex(row.text());
        if (table == null || sex == null || table.header().column(Key.SEX) != null) {
            return false;
        }
        List<Row> next = rows.peek(1);
        if (data == null || next.isEmpty() || data.keyed(next.get(0)) == null) {
            return false;
        }
        start(new Table(sheet, table.header(), table.titles(), sex));
        return true;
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
        data = new DataRows(next, body == null ? List.of() : body.values());
        if (body != null && next.section() == null) {
            for (Column column : next.header().strays()) {
                if (!body.values().contains(column)) {
                    visitor.doubtful(next.place() + ": the column " + quote(column.title())
                            + " has numbers under a heading that is no age or year, and was skipped");
                }
            }
        }
    }

    private void setAside(Row row) {
        if (data != null && body != null && !row.isComment()) {
            if (data.isTotal(row)) {
                visitor.skipped(row, "total");
                return;
            }
            if (data.isDamaged(row)) {
                throw data.fault(row);
            }
            if (stray == null && data.hasValues(row)) {
                stray = row;
            }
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
                                + quote(pending.get(i + 1).text());
            }
        }
        Row likeliest = pending.stream()
                .filter(row -> row.filled().size() > 1 && row.filled().stream().noneMatch(Numbers::isNumber))
                .findFirst()
                .orElse(pending.get(0));
        return sheet.place(likeliest.line()) + ": found no column of ages among " + quote(likeliest.filled());
    }
}
