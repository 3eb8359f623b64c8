package dev.graunt.formats.text;

import java.util.Locale;

/** The most that is read. Each is far above any real file. */
public final class Limits {
    public static final long FILE_BYTES = 1L << 30;

    /** For XTbML, JSON and settings, which are held in memory. */
    public static final long DOCUMENT_BYTES = 16L << 20;

    public static final long UNPACKED_WORKBOOK_BYTES = 512L << 20;
    public static final int LINES = 20_000_000;
    public static final int LINE_CHARACTERS = 1_000_000;
    public static final int COLUMNS = 16_384;
    public static final int NOTES = 10_000;
    public static final int CELLS = 20_000_000;
    public static final int SERIES = 100_000;

    private Limits() {}

    /** The refusal of something past a limit, such as "big.csv is past the limit of 1,024 MB". */
    public static IllegalArgumentException exceeded(String place, long limit, String unit) {
        return new IllegalArgumentException(
                String.format(Locale.ROOT, "%s is past the limit of %,d %s", place, limit, unit));
    }
}
