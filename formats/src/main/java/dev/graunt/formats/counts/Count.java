package dev.graunt.formats.counts;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.AgeLabel;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.YearLabel;
import dev.graunt.formats.table.Row;
import org.jspecify.annotations.Nullable;

/** One value of a file, with the cell that it is for and the row that it is in. NaN is a value marked as missing. */
record Count(
        @Nullable String population,
        @Nullable Sex sex,
        YearLabel year,
        AgeLabel age,
        Measure measure,
        double value,
        Table table,
        Row row) {
    String place() {
        return table.sheet().place(row.line());
    }

    String yearText() {
        return year.year()
                + (year.kind() == YearLabel.Kind.MINUS ? "-" : year.kind() == YearLabel.Kind.PLUS ? "+" : "");
    }

    String ageText() {
        return age.kind() == AgeLabel.Kind.REST ? "open" : age.first() + (age.kind() == AgeLabel.Kind.OPEN ? "+" : "");
    }
}
