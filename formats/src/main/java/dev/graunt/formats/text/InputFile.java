package dev.graunt.formats.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/**
 * Bytes that can be read more than once. A pipe, standard input ("-") and a gzip file are copied to a temporary file,
 * which {@link #close} removes.
 */
public final class InputFile implements AutoCloseable {
    private static final String GZIP = "\u001f\u008b";

    private final String name;
    private final Path content;
    private final boolean temporary;
    private final String start;

    private InputFile(String name, Path content, boolean temporary) throws IOException {
        this.name = name;
        this.content = content;
        this.temporary = temporary;
        try (InputStream in = Files.newInputStream(content)) {
            start = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
        }
    }

    public static InputFile open(Path path) {
        boolean standardInput = path.toString().equals("-");
        String name = standardInput ? "standard input" : path.toString();
        if (!standardInput && Files.isDirectory(path)) {
            throw new IllegalArgumentException(name + " is a folder; name the files in it");
        }
        try {
            if (standardInput) {
                return copy(name, System.in);
            }
            if (Files.isRegularFile(path)) {
                if (Files.size(path) > Limits.FILE_BYTES) {
                    throw Limits.exceeded(name, Limits.FILE_BYTES >> 20, "MB");
                }
                InputFile file = new InputFile(name, path, false);
                if (!file.start.startsWith(GZIP)) {
                    return file;
                }
            }
            try (InputStream in = Files.newInputStream(path)) {
                return copy(name, in);
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public boolean hasContentOf(InputFile other) {
        try {
            return Files.mismatch(content, other.content) < 0;
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private static InputFile copy(String name, InputStream source) throws IOException {
        InputStream buffered = new BufferedInputStream(source) {
            // A pipe opened as a channel cannot say how much it holds; gzip asks before each further member.
            @Override
            public synchronized int available() {
                return 1;
            }

            @Override
            public synchronized int read(byte[] into, int offset, int length) throws IOException {
                return pos < count
                        ? super.read(into, offset, Math.min(length, count - pos))
                        : source.read(into, offset, length);
            }
        };
        buffered.mark(2);
        boolean packed = buffered.read() == GZIP.charAt(0) && buffered.read() == GZIP.charAt(1);
        buffered.reset();
        InputStream in = packed ? new GZIPInputStream(buffered, 1 << 16) : buffered;
        Path copy = Files.createTempFile("graunt-", ".input");
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
                if (size > Limits.FILE_BYTES) {
                    throw Limits.exceeded(name, Limits.FILE_BYTES >> 20, "MB");
                }
                out.write(buffer, 0, read);
            }
            return new InputFile(name, copy, true);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    /** The path as the user gave it, for messages. */
    public String name() {
        return name;
    }

    /** The name without its folders. */
    public String shortName() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** A regular file that holds the bytes. */
    public Path content() {
        return content;
    }

    public boolean isZip() {
        return start.startsWith("PK\u0003\u0004");
    }

    /** Refuses the formats that are often mistaken for those we read, by name. */
    void requireText() {
        if (start.isEmpty()) {
            throw new IllegalArgumentException(name + " is empty");
        }
        if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw new IllegalArgumentException(
                    name + " is an old Excel workbook (.xls) or one with a password; save it as .xlsx or CSV");
        }
        if (start.startsWith("%PDF")) {
            throw new IllegalArgumentException(name + " is a PDF; give the table as CSV or .xlsx");
        }
    }

    public IllegalArgumentException unreadable(IOException cause) {
        return unreadable(name, cause);
    }

    private static IllegalArgumentException unreadable(String name, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file"
                : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new IllegalArgumentException(
                "cannot read " + name + ": " + (reason == null ? "it is cut short" : reason), cause);
    }

    @Override
    public void close() {
        if (temporary && !content.toFile().delete()) {
            content.toFile().deleteOnExit();
        }
    }
}
