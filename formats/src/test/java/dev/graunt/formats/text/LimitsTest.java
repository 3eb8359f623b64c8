package dev.graunt.formats.text;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.formats.Scratch;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.scale.Tables;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final String GOOD = "sex,year,age,deaths,exposure\nm,2010,60,1,90\n";

    @AutoClose
    private final Scratch scratch = new Scratch();

    private static void assertRefused(Path file, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CountsReader.read(List.of(file), ReadOptions.DEFAULTS))
                .withMessageContaining(message);
    }

    @Test
    void aFileTooLarge() throws IOException {
        Path file = scratch.file("a", GOOD);
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Limits.FILE_BYTES + 1);
        }

        assertRefused(file, "past the limit of 1,024 MB");
    }

    @Test
    void linesTooLongTooWideOrTooMany() {
        assertRefused(
                scratch.file("a", GOOD + "x".repeat(Limits.LINE_CHARACTERS + 1)),
                "line 3 is past the limit of 1,000,000 characters");
        assertRefused(
                scratch.file("b", GOOD + "x,".repeat(Limits.COLUMNS)), "line 3 is past the limit of 16,384 columns");
        assertRefused(scratch.file("c", GOOD + "\n".repeat(Limits.LINES)), "past the limit of 20,000,000 lines");
    }

    @Test
    void notesWithoutEnd() {
        assertRefused(scratch.file("a", GOOD + "note\n".repeat(Limits.NOTES + 1)), "10,000 rows of notes");
    }

    @Test
    void aWorkbookThatUnpacksTooFar() {
        byte[] book = Scratch.workbook("Sheet1", "a");
        int directory = new String(book, StandardCharsets.ISO_8859_1).indexOf("PK\u0001\u0002");
        ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, (int)
                Limits.UNPACKED_WORKBOOK_BYTES);

        assertRefused(scratch.file("a", book), "unpacked, is past the limit of 512 MB");
    }

    @Test
    void aDocumentTooLarge() {
        Path file = scratch.file("a", "<XTbML>" + " ".repeat((int) Limits.DOCUMENT_BYTES));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.anySex().scale(file, null))
                .withMessageContaining("limit of 16 MB");
    }
}
