package dev.graunt.formats.table;

import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.text.InputFile;
import dev.graunt.formats.text.Limits;
import dev.graunt.formats.text.Plain;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx workbook as rows. A formula gives its stored result, and a date its ISO form. */
final class Worksheets implements AutoCloseable {
    private static final Pattern DATE_FORMAT =
            Pattern.compile("[^\"]*(yy|mmm|d[-/.]m|m[-/.]d).*", Pattern.CASE_INSENSITIVE);

    private final InputFile file;
    private final ReadableWorkbook workbook;

    private Worksheets(InputFile file, ReadableWorkbook workbook) {
        this.file = file;
        this.workbook = workbook;
    }

    static Worksheets open(InputFile file) {
        if (guarded(file, () -> unpackedSize(file)) > Limits.UNPACKED_WORKBOOK_BYTES) {
            throw Limits.exceeded(file.name() + ", unpacked,", Limits.UNPACKED_WORKBOOK_BYTES >> 20, "MB");
        }
        return new Worksheets(
                file,
                guarded(
                        file,
                        () -> new ReadableWorkbook(
                                file.content().toFile(), new ReadingOptions(hasStyles(file), true))));
    }

    /** Styles say which numbers are dates. A program may leave them out, and the library then fails if asked for them. */
    private static boolean hasStyles(InputFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.content().toFile())) {
            return zip.stream()
                    .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).contains("styles"));
        }
    }

    /** Counts no further than the limit. The sizes that an archive declares can refuse it, but not clear it. */
    private static long unpackedSize(InputFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.content().toFile())) {
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            double declared = entries.stream()
                    .mapToDouble(entry -> (double) entry.getSize())
                    .sum();
            if (declared > Limits.UNPACKED_WORKBOOK_BYTES) {
                return (long) declared;
            }
            if (entries.stream()
                    .noneMatch(entry -> entry.getName().contains("workbook")
                            && entry.getName().endsWith(".xml"))) {
                throw new IOException("it is another kind of zip archive; unpack it, or save it as .xlsx or CSV");
            }
            long size = 0;
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : entries) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0 && size <= Limits.UNPACKED_WORKBOOK_BYTES; read = in.read(buffer)) {
                        size += read;
                    }
                }
            }
            return size;
        }
    }

    /** The library reports damage through exceptions of every kind. */
    private static <T extends @Nullable Object> T guarded(InputFile file, Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            String reason = e instanceof IOException ? e.getMessage() : null;
            throw new IllegalArgumentException(
                    file.name() + " cannot be read as an .xlsx workbook: "
                            + Objects.requireNonNullElse(reason, "it is damaged"),
                    e);
        }
    }

    List<Sheet> sheets() {
        return workbook.getSheets().<Sheet>map(Worksheet::new).toList();
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static Row convert(org.dhatim.fastexcel.reader.Row stored) throws IOException {
        if (stored.getCellCount() > Limits.COLUMNS) {
            throw new IOException("a row has more columns than a worksheet can");
        }
        String[] fields = new String[stored.getCellCount()];
        BitSet typed = new BitSet();
        for (int i = 0; i < fields.length; i++) {
            Cell cell = stored.getCell(i);
            if (cell == null) {
                fields[i] = "";
            } else if (cell.getValue() instanceof BigDecimal number) {
                String format = cell.getDataFormatString();
                boolean date = cell.getType() == CellType.NUMBER
                        && format != null
                        && format.length() < 200
                        && DATE_FORMAT.matcher(format).matches();
                fields[i] = date ? cell.asDate().toLocalDate().toString() : Decimals.shortest(number.doubleValue());
                typed.set(i, !date);
            } else if (cell.getValue() == null && cell.getFormula() != null) {
                fields[i] = "=" + cell.getFormula();
            } else {
                fields[i] = Objects.toString(cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), ""));
            }
        }
        return new Row(stored.getRowNum(), fields, typed);
    }

    private final class Worksheet implements Sheet {
        private final org.dhatim.fastexcel.reader.Sheet stored;

        Worksheet(org.dhatim.fastexcel.reader.Sheet stored) {
            this.stored = stored;
        }

        @Override
        public String name() {
            return Plain.of(Objects.requireNonNullElse(stored.getName(), ""));
        }

        @Override
        public String place() {
            return file.name() + ", sheet '" + name() + "'";
        }

        @Override
        public @Nullable Separator separator() {
            return null;
        }

        @Override
        public boolean isHidden() {
            return stored.getVisibility() != SheetVisibility.VISIBLE;
        }

        @Override
        public Rows open() {
            Stream<org.dhatim.fastexcel.reader.Row> stream = guarded(file, stored::openStream);
            Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
            return new Rows() {
                private boolean ended;

                @Override
                @Nullable
                Row read() {
                    ended = ended || !guarded(file, rows::hasNext);
                    return ended ? null : guarded(file, () -> convert(rows.next()));
                }

                @Override
                public void close() {
                    stream.close();
                }
            };
        }
    }
}
