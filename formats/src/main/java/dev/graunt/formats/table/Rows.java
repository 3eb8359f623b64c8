package dev.graunt.formats.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over a sheet's rows that are not empty, with a view ahead. */
public abstract class Rows implements AutoCloseable {
    private final List<Row> ahead = new ArrayList<>();

    Rows() {}

    /** The next row, empty or not; null at the end and ever after. */
    abstract @Nullable Row read();

    public final @Nullable Row next() {
        return ahead.isEmpty() ? readFilled() : ahead.remove(0);
    }

    /** Up to so many of the rows to come. */
    public final List<Row> peek(int count) {
        while (ahead.size() < count) {
            Row row = readFilled();
            if (row == null) {
                break;
            }
            ahead.add(row);
        }
        return List.copyOf(ahead.subList(0, Math.min(count, ahead.size())));
    }

    private @Nullable Row readFilled() {
        Row row = read();
        while (row != null && row.width() == 0) {
            row = read();
        }
        return row;
    }

    @Override
    public abstract void close();
}
