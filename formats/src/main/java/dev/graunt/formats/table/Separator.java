package dev.graunt.formats.table;

import dev.graunt.formats.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What parts the fields of a line, in order of preference. */
public enum Separator {
    TABS('\t'),
    SEMICOLONS(';'),
    BARS('|'),
    COMMAS(','),
    SPACES(' ');

    private static final int SAMPLE_LINES = 120;
    private static final int SAMPLE_FIELDS = 12;
    private static final Pattern HINT = Pattern.compile("\"?sep=([\t;|,])\"?[\t;,]*", Pattern.CASE_INSENSITIVE);
    private static final Pattern ANY = Pattern.compile("[\\s;|,\"]+");
    private static final Pattern WORD = Pattern.compile(
            "\"([^\"]*+)\"(?!\\S)|\\d++ (?:years )?(?:and|or|&) (?:over|older|above|more)|not (?:applicable|available|stated)"
                    + "|both sexes|all ages|under 1(?!\\S)|\\S++",
            Pattern.CASE_INSENSITIVE);

    final char character;

    Separator(char character) {
        this.character = character;
    }

    /**
     * The separator that splits the most lines cleanly: into some numbers, and no field that is several numbers run
     * together. Spaces also split the lines of other files, so they must do twice as well as the rest.
     */
    static Separator detect(String head) {
        List<String> lines =
                head.lines().filter(line -> !line.isBlank()).limit(SAMPLE_LINES).toList();
        Matcher hint = HINT.matcher(lines.isEmpty() ? "" : lines.get(0));
        Separator best = COMMAS;
        double bestScore = 0;
        for (Separator separator : values()) {
            if (hint.matches() && hint.group(1).charAt(0) == separator.character) {
                return separator;
            }
            double score = lines.stream().mapToDouble(separator::score).sum() / (separator == SPACES ? 2 : 1);
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return best;
    }

    private double score(String line) {
        List<String> fields = this == SPACES ? words(line, SAMPLE_FIELDS) : leadingFields(line);
        if (fields.size() < 2 || line.startsWith("#")) {
            return 0;
        }
        long numbers = fields.stream().filter(Numbers::isNumber).count();
        if (numbers == 0 || (this == SPACES && 3 * numbers < fields.size())) {
            return 1e-6;
        }
        boolean clean = fields.stream().noneMatch(field -> !Numbers.isNumber(field) && numbersWithin(field) > 1);
        return clean ? 1 : numbers * 1e-3;
    }

    private List<String> leadingFields(String line) {
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length() && fields.size() < SAMPLE_FIELDS; i++) {
            if (i == line.length() || (line.charAt(i) == character && !quoted)) {
                String field = Plain.of(line.substring(start, i).replace("\"", ""));
                if (!field.isEmpty()) {
                    fields.add(field);
                }
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return fields;
    }

    /** How many numbers some text holds, whatever parts them. */
    public static long numbersWithin(String text) {
        return ANY.splitAsStream(text).limit(100).filter(Numbers::isNumber).count();
    }

    /** Splits at runs of blanks, keeping quoted text and phrases such as "90 and over" whole. */
    static List<String> words(String line, int most) {
        List<String> words = new ArrayList<>();
        Matcher word = WORD.matcher(line);
        while (words.size() < most && word.find()) {
            words.add(word.group(1) == null ? word.group() : word.group(1));
        }
        return words;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
