package dev.graunt.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file as characters. A byte-order mark decides the encoding; without one it is the encoding given, else UTF-16 if
 * every other byte is zero, else UTF-8 unless its other bytes are all invalid as that, else Windows-1252. XML may declare its own.
 */
public final class TextFile {
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w-]*)");
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("efbbbf", "UTF-8"),
            Map.entry("fffe0000", "UTF-32LE"),
            Map.entry("0000feff", "UTF-32BE"),
            Map.entry("fffe", "UTF-16LE"),
            Map.entry("feff", "UTF-16BE"));

    private final InputFile file;
    private final Charset charset;
    private final int markLength;
    private boolean withinLimits;

    /** The first line that is not UTF-8 in a file that otherwise is, or 0. */
    private long strayLine;

    private TextFile(InputFile file, Charset charset, int markLength) {
        this.file = file;
        this.charset = charset;
        this.markLength = markLength;
    }

    public static TextFile of(InputFile file, @Nullable Charset given) {
        file.requireText();
        try (InputStream in = Files.newInputStream(file.content())) {
            byte[] head = in.readNBytes(1024);
            String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
            for (Map.Entry<String, String> mark : MARKS) {
                if (start.startsWith(mark.getKey())) {
                    return new TextFile(
                            file,
                            Charset.forName(mark.getValue()),
                            mark.getKey().length() / 2);
                }
            }
            return given == null ? detect(file, head) : new TextFile(file, given, 0);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static TextFile detect(InputFile file, byte[] head) throws IOException {
        int[] zeros = new int[2];
        int controls = 0;
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
            controls += head[i] >= 0 && head[i] < ' ' && !Character.isWhitespace(head[i]) ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > head.length / 3 && Math.min(zeros[0], zeros[1]) <= head.length / 20) {
            return new TextFile(file, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0);
        }
        if (controls > 4 + head.length / 16) {
            throw new IllegalArgumentException(file.name() + " is neither text nor an .xlsx workbook");
        }
        Matcher declared = XML_ENCODING.matcher(new String(head, StandardCharsets.ISO_8859_1));
        // A declaration that reads as ASCII cannot be UTF-16, whatever it says, and UTF-8 is tested like any text.
        if (declared.lookingAt()
                && !declared.group(1).regionMatches(true, 0, "utf", 0, 3)
                && Charset.isSupported(declared.group(1))) {
            return new TextFile(file, Charset.forName(declared.group(1)), 0);
        }
        return utf8OrWindows(file);
    }

    private static TextFile utf8OrWindows(InputFile file) throws IOException {
        long line = 1;
        long firstInvalidLine = 0;
        boolean validLetters = false;
        // The decoder's mark for invalid bytes is half a surrogate pair, as valid text may hold any whole character.
        CharsetDecoder decoder = StandardCharsets.UTF_8
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith("\uDC00");
        try (Reader text = new InputStreamReader(Files.newInputStream(file.content()), decoder)) {
            char[] buffer = new char[1 << 14];
            char previous = 0;
            for (int read = text.read(buffer); read >= 0; read = text.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    char c = buffer[i];
                    if (c == '\n') {
                        line++;
                    } else if (Character.isLowSurrogate(c) && !Character.isHighSurrogate(previous)) {
                        firstInvalidLine = firstInvalidLine == 0 ? line : firstInvalidLine;
                    } else if (c > 127) {
                        validLetters = true;
                    }
                    previous = c;
                }
            }
        }
        TextFile text = new TextFile(file, firstInvalidLine > 0 && !validLetters ? WINDOWS : StandardCharsets.UTF_8, 0);
        text.strayLine = validLetters ? firstInvalidLine : 0;
        return text;
    }

    /** For text whose labels name series: one name in two encodings would become two. */
    public void requireOneEncoding() {
        if (strayLine > 0) {
            throw new IllegalArgumentException(file.name() + ", line " + strayLine
                    + ": the file is partly UTF-8 and partly not; name its encoding with --encoding");
        }
    }

    public InputFile file() {
        return file;
    }

    /** Whether it is read as Windows-1252, which any bytes pass for. */
    public boolean isGuessed() {
        return charset.equals(WINDOWS);
    }

    /** Such as "UTF-8 with a byte-order mark". */
    public String encoding() {
        return charset.name() + (markLength > 0 ? " with a byte-order mark" : "");
    }

    /** The characters after any mark. A line, or a number of lines, past the limits is refused. */
    public Reader open() throws IOException {
        if (!withinLimits) {
            checkLines();
            withinLimits = true;
        }
        return unlimited();
    }

    /** A pass of its own, many times faster than parsing, so that a refusal comes at once. */
    private void checkLines() throws IOException {
        int lines = 0;
        int length = 0;
        char previous = 0;
        try (Reader text = unlimited()) {
            char[] buffer = new char[1 << 14];
            for (int read = text.read(buffer); read >= 0; read = text.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    char c = buffer[i];
                    if (c == '\r' || c == '\n') {
                        length = 0;
                        if ((c == '\r' || previous != '\r') && ++lines > Limits.LINES) {
                            throw Limits.exceeded(file.name(), Limits.LINES, "lines");
                        }
                    } else if (++length > Limits.LINE_CHARACTERS) {
                        throw Limits.exceeded(
                                file.name() + ", line " + (lines + 1), Limits.LINE_CHARACTERS, "characters");
                    }
                    previous = c;
                }
            }
        }
    }

    /** Up to so many characters from the start. */
    public String head(int length) {
        try (Reader text = unlimited()) {
            char[] buffer = new char[length];
            int size = 0;
            for (int read = 0; read >= 0 && size < length; read = text.read(buffer, size, length - size)) {
                size += read;
            }
            return new String(buffer, 0, size);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** The whole of a small document, whose lines may be of any length. */
    public String document() {
        try (Reader text = unlimited()) {
            if (Files.size(file.content()) > Limits.DOCUMENT_BYTES) {
                throw Limits.exceeded(file.name(), Limits.DOCUMENT_BYTES >> 20, "MB");
            }
            StringWriter all = new StringWriter();
            text.transferTo(all);
            return all.toString();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private Reader unlimited() throws IOException {
        InputStream in = Files.newInputStream(file.content());
        in.skipNBytes(markLength);
        return new InputStreamReader(in, charset);
    }
}
