package dev.graunt.formats.table;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A sheet with each of its rows changed as it is read. */
public record MappedSheet(Sheet sheet, UnaryOperator<Row> change) implements Sheet {
    @Override
    public String name() {
        return sheet.name();
    }

    @Override
    public String place() {
        return sheet.place();
    }

    @Override
    public @Nullable Separator separator() {
        return sheet.separator();
    }

    @Override
    public boolean isHidden() {
        return sheet.isHidden();
    }

    @Override
    public Rows open() {
        Rows rows = sheet.open();
        return new Rows() {
            @Override
            @Nullable
            Row read() {
                Row row = rows.next();
                return row == null ? null : change.apply(row);
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }
}
