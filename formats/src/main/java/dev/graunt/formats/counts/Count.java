package dev.graunt.formats.counts;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.AgeLabel;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.YearLabel;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Sheet;
import org.jspecify.annotations.Nullable;

/** One value of a file, with the cell that it is for and where it stands. NaN is a value marked as missing. */
record Count(
        @Nullable String population,
        @Nullable Sex sex,
        YearLabel year,
        AgeLabel age,
        Measure measure,
        double value,
        Source source,
        Row row) {
    /** The column that a value is from. */
    record Source(Table table, Column column, Splits splits) {}

    Sheet sheet() {
        return source.table.sheet();
    }

    String place() {
        return sheet().place(row.line());
    }

    /** The number of ages in a closed group, else 1. */
    int width() {
        return age.kind() == AgeLabel.Kind.GROUP ? age.last() - age.first() + 1 : 1;
    }

    String yearText() {
        return year.year()
                + (year.kind() == YearLabel.Kind.MINUS ? "-" : year.kind() == YearLabel.Kind.PLUS ? "+" : "");
    }

    String ageText() {
        return switch (age.kind()) {
            case REST -> "open";
            case OPEN -> age.first() + "+";
            case GROUP -> age.first() + "-" + age.last();
            default -> Integer.toString(age.first());
        };
    }

    /** Such as "the male deaths at age 65 in 2015". */
    String cellText() {
        return "the " + (sex == null ? "" : sex.label() + " ") + measure.noun() + " at age " + ageText() + " in "
                + yearText();
    }
}
