package dev.graunt.formats.setting;

import dev.graunt.formats.layout.Words;
import dev.graunt.formats.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Splits a line of settings. Each line has its own separator: the first that it holds outside quotes. */
final class SettingLines {
    private static final String SEPARATORS = "=:,;\t|";

    private SettingLines() {}

    static List<String> split(String line, Predicate<String> isSetting) {
        String plain = Plain.of(line);
        String[] words = plain.split(" +", 2);
        if (words.length == 2
                && line.indexOf('\t') < 0
                && words[0].chars().noneMatch(c -> SEPARATORS.indexOf(c) >= 0)
                && SEPARATORS.indexOf(words[1].charAt(0)) < 0
                && (isSetting.test(words[0]) || Words.key(plain).endsWith("value"))
                && !isSetting.test(plain.split("[" + SEPARATORS + "]", 2)[0])) {
            return List.of(unquote(words[0]), unquote(words[1]));
        }
        String text = line.indexOf('=') < 0 ? line : plain;
        List<String> fields = new ArrayList<>();
        char separator = 0;
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"';
            // After an equals sign or a colon the rest of the line is the value.
            if (!quoted && (separator == 0 ? SEPARATORS.indexOf(c) >= 0 : c == separator && c != '=' && c != ':')) {
                separator = c;
                fields.add(unquote(text.substring(start, i)));
                start = i + 1;
            }
        }
        fields.add(unquote(text.substring(start)));
        while (fields.size() > 1 && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    /** All that follows the name, so that a list without quotes is kept whole or refused, never cut short. */
    static String value(List<String> fields, int name) {
        return String.join(
                ",",
                fields.stream()
                        .skip(name)
                        .dropWhile(String::isEmpty)
                        .skip(1)
                        .dropWhile(String::isEmpty)
                        .toList());
    }

    private static String unquote(String field) {
        String text = Plain.of(field);
        boolean wrapped = text.length() > 1
                && List.of("\"\"", "''", "[]", "\u201c\u201d")
                        .contains("" + text.charAt(0) + text.charAt(text.length() - 1));
        return wrapped ? text.substring(1, text.length() - 1).replace("\"", "").strip() : text;
    }
}
