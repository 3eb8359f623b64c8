package dev.graunt.formats.setting;

import static dev.graunt.formats.text.Plain.quote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.engine.setting.Setting;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.table.Book;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Sheet;
import dev.graunt.formats.text.JsonDocument;
import dev.graunt.formats.text.Limits;
import dev.graunt.formats.text.Plain;
import dev.graunt.formats.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads settings: a name and a value on each line of text ({@code name = value}, or separated in any usual way), in
 * each row of a workbook, or in a JSON object. A name that is no setting's is an error, so that a typing slip changes
 * nothing quietly; only titles above the settings and notes below them are passed over, each with a warning.
 */
public final class SettingsFile {
    private static final int MOST_LINES = 10_000;
    private static final Set<String> NAME_HEADINGS = Words.set("setting settings name key parameter option assumption");

    /** The fields of a line or a row; {@code assigned} if it has an equals sign. */
    private record Line(String place, List<String> fields, boolean assigned) {}

    private final Map<String, Setting<?>> declared = new HashMap<>();
    private final Map<String, String> values = new TreeMap<>();
    private final Map<String, String> places = new HashMap<>();
    private final Consumer<String> warnings;

    private SettingsFile(Collection<Setting<?>> settings, Consumer<String> warnings) {
        settings.forEach(setting -> declared.put(Words.key(setting.key()), setting));
        this.warnings = warnings;
    }

    /** The checked values by key, those equal to a default among them. */
    public static Map<String, String> read(Path file, Collection<Setting<?>> settings, Consumer<String> warnings) {
        SettingsFile reader = new SettingsFile(settings, warnings);
        try (Book book = Book.open(file, null)) {
            TextFile text = book.text();
            if (text == null) {
                List<List<Line>> sheets = book.sheets().stream()
                        .filter(sheet -> !sheet.isHidden())
                        .map(SettingsFile::lines)
                        .toList();
                List<List<Line>> used = sheets.stream()
                        .filter(lines -> lines.stream()
                                .flatMap(line -> line.fields.stream())
                                .anyMatch(reader::isSetting))
                        .toList();
                (used.isEmpty() ? sheets : used).forEach(reader::table);
            } else if (text.head(4096).matches("(?s)\\s*+(//[^\r\n]*+\\s*+){0,20}\\{.*")) {
                reader.json(book.file().name(), text.document());
            } else {
                reader.table(reader.lines(book.file().name(), text.document()));
            }
            if (reader.values.isEmpty()) {
                warnings.accept(book.file().name() + " names no setting");
            }
        }
        return reader.values;
    }

    private static List<Line> lines(Sheet sheet) {
        List<Line> lines = new ArrayList<>();
        sheet.forEach(row -> {
            if (lines.size() == MOST_LINES) {
                throw Limits.exceeded(sheet.place(), MOST_LINES, "rows of settings");
            }
            if (!row.isComment()) {
                lines.add(new Line(
                        sheet.place(row.line()),
                        IntStream.range(0, row.width()).mapToObj(row::get).toList(),
                        false));
            }
        });
        return lines;
    }

    private List<Line> lines(String file, String document) {
        List<String> all = document.lines().limit(MOST_LINES + 1).toList();
        if (all.size() > MOST_LINES) {
            throw Limits.exceeded(file, MOST_LINES, "lines of settings");
        }
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).length() > MOST_LINES) {
                throw Limits.exceeded(file + ", line " + (i + 1), MOST_LINES, "characters");
            }
            String text = all.get(i).replaceFirst("(^\"?|\\s)#.*", "");
            if (!Plain.of(text).matches("[,;\" ]*|sep=.?|---|```.*|\\[.*\\]|(//|!).*")) {
                lines.add(new Line(
                        file + ", line " + (i + 1), SettingLines.split(text, this::isSetting), text.contains("=")));
            }
        }
        return lines;
    }

    private void json(String file, String document) {
        for (Map.Entry<String, JsonNode> member :
                JsonDocument.parse(file, document).properties()) {
            StringJoiner value = new StringJoiner(",");
            Iterable<JsonNode> parts = member.getValue().isArray() ? member.getValue() : List.of(member.getValue());
            parts.forEach(part -> value.add(
                    part.isNull() ? "" : part.isDouble() ? Decimals.shortest(part.asDouble()) : part.asText()));
            put(file, member.getKey(), Plain.of(value.toString()));
        }
    }

    private void table(List<Line> lines) {
        int name = -1;
        int value = -1;
        int header = -1;
        int first = lines.size();
        int last = -1;
        for (int i = 0; i < lines.size(); i++) {
            List<String> keys = lines.get(i).fields.stream().map(Words::key).toList();
            if (last < 0 && keys.contains("value") && keys.stream().anyMatch(NAME_HEADINGS::contains)) {
                header = i;
                value = keys.indexOf("value");
                name = keys.indexOf(keys.stream()
                        .filter(NAME_HEADINGS::contains)
                        .findFirst()
                        .orElseThrow());
            } else if (isSetting(field(lines.get(i), name, 0))) {
                first = Math.min(first, i);
                last = i;
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            String given = field(line, name, 0);
            boolean outside = i < header
                    || (i != header
                            && (i < first || i > last)
                            && last >= 0
                            && isProse(line, given, field(line, value, 1)));
            if (outside) {
                warnings.accept(
                        line.place + " was skipped as a title or a note: " + quote(String.join(" ", line.fields)));
            } else if (i != header) {
                put(
                        line.place,
                        given,
                        header < 0
                                        || line.fields.size()
                                                > lines.get(header).fields.size()
                                ? SettingLines.value(line.fields, Math.max(0, name))
                                : field(line, value, 1));
            }
        }
    }

    /** The field in a column, or without a header the first or second that is not empty. */
    private static String field(Line line, int column, int otherwise) {
        List<String> fields = column >= 0
                ? line.fields
                : line.fields.stream().dropWhile(String::isEmpty).toList();
        int index = column >= 0 ? column : otherwise;
        return index < fields.size() ? fields.get(index) : "";
    }

    private boolean isProse(Line line, String name, String value) {
        boolean numeric = value.matches("[-+\\d.,% ]+") && !Words.isTotal(name);
        return !line.assigned
                && !numeric
                && nearest(name) == null
                && !name.matches("[a-z]+([-_][a-z]+){1,9}( .*)?|[a-z]+ [-+\\d]\\S*");
    }

    private boolean isSetting(String name) {
        return declared.containsKey(Words.key(name));
    }

    private void put(String place, String name, String text) {
        Setting<?> setting = declared.get(Words.key(name));
        if (setting == null) {
            String nearest = nearest(name);
            throw new IllegalArgumentException(place + ": there is no setting " + quote(name)
                    + (nearest == null ? "; a comment starts with #" : "; did you mean " + nearest + "?"));
        }
        if (text.isEmpty()) {
            throw new IllegalArgumentException(
                    place + ": " + setting.key() + " has no value; its default is " + setting.defaultText());
        }
        String value = checked(place, setting, text);
        String earlier = values.put(setting.key(), value);
        if (earlier != null && !setting.canonical(earlier).equals(setting.canonical(value))) {
            throw new IllegalArgumentException(place + ": " + setting.key() + " is " + quote(value) + " here and "
                    + quote(earlier) + " at " + places.get(setting.key()));
        }
        places.put(setting.key(), place);
    }

    /** The text as the setting takes it. A decimal comma counts only if the setting does not take the text as a list. */
    private static String checked(String place, Setting<?> setting, String text) {
        try {
            setting.parse(text);
            return text;
        } catch (IllegalArgumentException e) {
            OptionalDouble number = Numbers.certain(text);
            String plain = number.isPresent() ? Decimals.shortest(number.getAsDouble()) : text;
            if (plain.equals(text)) {
                throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
            }
            return checked(place, setting, plain);
        }
    }

    /** The setting whose name is at most two slips away. */
    private @Nullable String nearest(String name) {
        String key = Words.key(name);
        return declared.entrySet().stream()
                .filter(one -> key.length() > 2
                        && Math.abs(key.length() - one.getKey().length()) <= 2
                        && distance(key, one.getKey()) <= (key.length() < 7 ? 1 : 2))
                .map(one -> one.getValue().key())
                .sorted()
                .findFirst()
                .orElse(null);
    }

    private static int distance(String a, String b) {
        int[][] slips = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                slips[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                slips[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                                1 + Math.min(slips[i - 1][j], slips[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
                }
            }
        }
        return slips[a.length()][b.length()];
    }
}
