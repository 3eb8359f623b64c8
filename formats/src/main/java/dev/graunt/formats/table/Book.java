package dev.graunt.formats.table;

import dev.graunt.formats.text.InputFile;
import dev.graunt.formats.text.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file as sheets: those of a workbook, or the one of a text file. Its content decides which, not its name. */
public final class Book implements AutoCloseable {
    private final InputFile file;
    private final @Nullable TextFile text;
    private final @Nullable Worksheets workbook;
    private final List<Sheet> sheets;

    private Book(InputFile file, @Nullable Charset encoding) {
        this.file = file;
        if (file.isZip()) {
            text = null;
            workbook = Worksheets.open(file);
            sheets = workbook.sheets();
        } else {
            text = TextFile.of(file, encoding);
            workbook = null;
            sheets = List.of(new TextSheet(text));
        }
    }

    /** Opens a file; {@code encoding} is for text without a byte-order mark, and null detects it. */
    public static Book open(Path path, @Nullable Charset encoding) {
        InputFile file = InputFile.open(path);
        try {
            return new Book(file, encoding);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public InputFile file() {
        return file;
    }

    /** Null for a workbook. */
    public @Nullable TextFile text() {
        return text;
    }

    public List<Sheet> sheets() {
        return sheets;
    }

    /** Such as "UTF-8, separated by commas". */
    public String form() {
        if (text == null) {
            return "a workbook of " + sheets.size() + (sheets.size() == 1 ? " sheet" : " sheets");
        }
        return text.encoding() + ", separated by " + sheets.get(0).separator();
    }

    @Override
    public void close() {
        if (workbook != null) {
            workbook.close();
        }
        file.close();
    }
}
