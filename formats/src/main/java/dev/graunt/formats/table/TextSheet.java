package dev.graunt.formats.table;

import dev.graunt.formats.text.Limits;
import dev.graunt.formats.text.TextFile;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Separated text as rows. */
final class TextSheet implements Sheet {
    /** Eurostat packs several keys into the first column: "unit,age,sex,geo\TIME_PERIOD". */
    private static final Pattern PACKED_KEYS = Pattern.compile("\\w++,[\\w,]++\\\\\\w++ *\t");

    private static final Pattern WEB_PAGE = Pattern.compile(
            "(?is)[\\s\"]*+(?:<\\?xml[^>]*+>\\s*+)?(?:<!--.{0,2000}?-->\\s*+){0,9}<(?:!doctype\\s+html|html|head|body|meta|table)\\b");

    private static final Pattern WIDE_GAP = Pattern.compile(" {2,}");

    private final TextFile text;
    private final Separator separator;
    private final boolean packedKeys;

    /** The number of columns in text that is aligned with wide gaps, so that a field may hold a single space; or 0. */
    private final int alignedColumns;

    TextSheet(TextFile text) {
        this.text = text;
        String head = text.head(1 << 16);
        if (WEB_PAGE.matcher(head).lookingAt()) {
            throw new IllegalArgumentException(text.file().name()
                    + " is a web page (HTML), not a data file; a site that wants a login sends one in place of the"
                    + " download. Fetch the file again, or save the page's table as CSV or .xlsx");
        }
        packedKeys = PACKED_KEYS.matcher(head).lookingAt();
        separator = packedKeys ? Separator.TABS : Separator.detect(head);
        alignedColumns = separator == Separator.SPACES ? alignedColumns(head) : 0;
    }

    /** The count of fields between wide gaps that a line of headings shares with the two lines under it. */
    private static int alignedColumns(String head) {
        List<String[]> lines = head.lines()
                .filter(line -> !line.isBlank())
                .limit(200)
                .map(TextSheet::betweenGaps)
                .toList();
        for (int i = 0; i + 2 < lines.size(); i++) {
            int size = lines.get(i).length;
            if (size > 2
                    && Arrays.stream(lines.get(i)).noneMatch(Numbers::isNumber)
                    && lines.subList(i + 1, i + 3).stream()
                            .allMatch(line ->
                                    line.length == size && Arrays.stream(line).anyMatch(Numbers::isNumber))) {
                return size;
            }
        }
        return 0;
    }

    private static String[] betweenGaps(String line) {
        return line.indexOf('"') < 0 ? WIDE_GAP.split(line.strip()) : new String[0];
    }

    @Override
    public String name() {
        return "";
    }

    @Override
    public String place() {
        return text.file().name();
    }

    @Override
    public Separator separator() {
        return separator;
    }

    @Override
    public boolean isHidden() {
        return false;
    }

    @Override
    public Rows open() {
        try {
            return separator == Separator.SPACES ? new Spaced(text.open()) : new Separated(text.open());
        } catch (IOException e) {
            throw text.file().unreadable(e);
        }
    }

    private Row row(int line, String[] fields) {
        if (fields.length > Limits.COLUMNS) {
            throw Limits.exceeded(place(line), Limits.COLUMNS, "columns");
        }
        return new Row(line, fields, null);
    }

    private abstract class TextRows extends Rows {
        private final Reader source;

        TextRows(Reader source) {
            this.source = source;
        }

        @Override
        public void close() {
            try {
                source.close();
            } catch (IOException e) {
                throw text.file().unreadable(e);
            }
        }
    }

    private final class Spaced extends TextRows {
        private final BufferedReader lines;
        private int line;

        Spaced(Reader source) {
            super(source);
            lines = new BufferedReader(source);
        }

        @Override
        @Nullable
        Row read() {
            try {
                String next = lines.readLine();
                if (next == null) {
                    return null;
                }
                String[] aligned = alignedColumns == 0 ? null : betweenGaps(next);
                return row(
                        ++line,
                        aligned != null && aligned.length == alignedColumns
                                ? aligned
                                : Separator.words(next, Limits.COLUMNS + 1).toArray(String[]::new));
            } catch (IOException e) {
                throw text.file().unreadable(e);
            }
        }
    }

    private final class Separated extends TextRows {
        private final CSVParser parser;
        private final Iterator<CSVRecord> records;
        private int line;
        private long sinceLastRow;

        Separated(Reader source) throws IOException {
            super(source);
            Reader watched = new FilterReader(source) {
                @Override
                public int read(char[] buffer, int offset, int length) throws IOException {
                    sinceLastRow += length;
                    if (sinceLastRow > 2L * Limits.LINE_CHARACTERS) {
                        throw openQuote(null);
                    }
                    return super.read(buffer, offset, length);
                }
            };
            parser = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator.character)
                    .setIgnoreEmptyLines(false)
                    .setIgnoreSurroundingSpaces(true)
                    .setTrailingData(true)
                    .get()
                    .parse(watched);
            records = parser.iterator();
        }

        @Override
        @Nullable
        Row read() {
            line = (int) parser.getCurrentLineNumber() + 1;
            sinceLastRow = 0;
            String[] fields;
            try {
                if (!records.hasNext()) {
                    return null;
                }
                fields = records.next().values();
            } catch (UncheckedIOException e) {
                IOException cause = Objects.requireNonNull(e.getCause());
                throw cause instanceof CSVException ? openQuote(e) : text.file().unreadable(cause);
            }
            if (parser.getCurrentLineNumber() > line && Arrays.stream(fields).anyMatch(this::holdsRows)) {
                throw openQuote(null);
            }
            if (packedKeys) {
                fields = Stream.concat(
                                Stream.of(fields[0].split(",", -1)),
                                Stream.of(fields).skip(1))
                        .toArray(String[]::new);
            }
            return row(line, fields);
        }

        /** Whether a field over several lines has swallowed rows of numbers, as it does between two stray quotes. */
        private boolean holdsRows(String field) {
            Pattern parts = Pattern.compile(String.valueOf(separator.character), Pattern.LITERAL);
            return field.lines()
                    .skip(1)
                    .anyMatch(within -> parts.splitAsStream(within)
                                    .map(String::strip)
                                    .filter(Numbers::isNumber)
                                    .count()
                            > 1);
        }

        private IllegalArgumentException openQuote(@Nullable Throwable cause) {
            return new IllegalArgumentException(place(line) + ": a quotation mark opens here and is not closed", cause);
        }
    }
}
