package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Sheet;
import java.util.List;

/** Accounts for each row of a sheet that is not empty: it is a heading, is read, or is skipped for a reason. */
final class RowLedger {
    private final Sheet sheet;
    private final Account account;
    private long headings;
    private long read;
    private long skipped;
    private long values;

    RowLedger(Sheet sheet, Account account) {
        this.sheet = sheet;
        this.account = account;
    }

    void heading() {
        headings++;
    }

    void skipped(Row row, String kind, boolean quoted) {
        skipped++;
        account.noteEach(sheet.place() + ": skipped " + kind, () -> at(row) + (quoted ? ", " + quote(row.text()) : ""));
    }

    /** A row with so many values, and what each of those is that gave no count. */
    void read(Row row, int size, List<String> unread) {
        if (unread.size() == size) {
            skipped(row, unread.get(0), false);
            return;
        }
        read++;
        values += size - unread.size();
        unread.forEach(
                kind -> account.noteEach(sheet.place() + ": in rows that were read, skipped " + kind, () -> at(row)));
    }

    void close() {
        if (read + skipped > 0 && headings + read > 0) {
            account.note(sheet.place() + ": of " + (headings + read + skipped) + " rows, " + read + " gave " + values
                    + " values, " + headings + " had headings and " + skipped + (skipped == 1 ? " was" : " were")
                    + " skipped");
        }
    }

    String at(Row row) {
        return (sheet.separator() == null ? "row " : "line ") + row.line();
    }
}
