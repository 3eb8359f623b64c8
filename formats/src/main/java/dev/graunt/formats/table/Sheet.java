package dev.graunt.formats.table;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A text file or one worksheet. Its rows are read from the file on each pass, never held. */
public interface Sheet {
    /** A worksheet's name; empty for text. */
    String name();

    /** The file, and the worksheet if it is one, for messages. */
    String place();

    /** Null for a worksheet. */
    @Nullable
    Separator separator();

    boolean isHidden();

    Rows open();

    default String place(int line) {
        return place() + (separator() == null ? ", row " : ", line ") + line;
    }

    default void forEach(Consumer<Row> visitor) {
        try (Rows rows = open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                visitor.accept(row);
            }
        }
    }
}
