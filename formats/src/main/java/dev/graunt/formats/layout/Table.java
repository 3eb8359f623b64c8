package dev.graunt.formats.layout;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Sheet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One table of a sheet, before its rows are read.
 *
 * @param titles the rows between it and the table before, or the top of the sheet
 * @param section the sex that a row of its own announces within the table, such as "Males"
 */
public record Table(
        Sheet sheet,
        Header header,
        List<Row> titles,
        @Nullable Sex section) {
    public String place() {
        return sheet.place(header.row().line());
    }

    /** The column that the user means by a heading or by a position from 1. */
    public @Nullable Column column(String wanted) {
        return header.columns().stream()
                .filter(column -> HeaderFinder.isNamed(column.name(), column.index(), wanted)
                        || HeaderFinder.isNamed(header.row().get(column.index()), column.index(), wanted))
                .findFirst()
                .orElse(null);
    }

    /** The sex of the whole table by its section, its sheet's name or its titles. */
    public @Nullable Sex sex() {
        if (section != null) {
            return section;
        }
        Sex sex = sheet.name().isEmpty() ? null : Words.sex(sheet.name());
        sex = sex == null ? Words.sexWithin(sheet.name()) : sex;
        if (sex == null && !titles.isEmpty()) {
            sex = Words.sex(titles.get(titles.size() - 1).text());
        }
        return sex == null ? Words.sexWithin(titleText()) : sex;
    }

    /** A column's label in a row above a matrix that starts with the key's name, such as "Sex, Males, , Females"; or "". */
    public String above(Key key, Column column) {
        String label = "";
        for (Row row : column.isAcross() ? titles : List.<Row>of()) {
            if (row.width() > 1 && Headings.claim(key, row.get(0)) != Headings.Claim.NONE) {
                for (int i = 1; i <= column.index(); i++) {
                    label = row.get(i).isEmpty() ? label : row.get(i);
                }
            }
        }
        return label;
    }

    public String titleText() {
        return String.join(" ", titles.stream().map(Row::text).toList());
    }
}
