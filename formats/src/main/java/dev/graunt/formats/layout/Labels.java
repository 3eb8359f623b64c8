package dev.graunt.formats.layout;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Sex;
import dev.graunt.formats.text.Plain;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the cells of key columns, with what the user says that the file's own labels stand for. */
public final class Labels {
    public static final Labels NONE = new Labels(Map.of());

    private final Map<String, String> exactly = new HashMap<>();
    private final Map<String, String> byWords = new HashMap<>();

    public Labels(Map<String, String> meanings) {
        meanings.forEach((label, meaning) -> {
            exactly.put(Plain.of(label).toLowerCase(Locale.ROOT), Plain.of(meaning));
            if (!Words.key(label).isEmpty()) {
                byWords.put(Words.key(label), Plain.of(meaning));
            }
        });
    }

    public boolean isEmpty() {
        return exactly.isEmpty();
    }

    /** What the user gave for a cell, or for its code or its label; else the cell itself. */
    public String meaning(String cell) {
        if (isEmpty()) {
            return cell;
        }
        String given = exactly.getOrDefault(cell.toLowerCase(Locale.ROOT), byWords.get(Words.key(cell)));
        Coded coded = Coded.parse(cell);
        if (given == null && coded != null) {
            given = byWords.getOrDefault(Words.key(coded.label()), byWords.get(Words.key(coded.code())));
        }
        return given == null ? cell : given;
    }

    /** Null for a cell that is no age. Codes for sexes, such as 3=total, leave the age 3 alone. */
    public @Nullable AgeLabel age(String cell) {
        AgeLabel own = AgeLabel.parse(cell);
        if (isEmpty()) {
            return own;
        }
        if (own == null || own.first() > AgeRange.MAX_AGE) {
            AgeLabel given = AgeLabel.parse(meaning(cell));
            return given == null ? own : given;
        }
        String given = exactly.getOrDefault(cell.toLowerCase(Locale.ROOT), "");
        return AgeLabel.isNumbered(given) ? AgeLabel.parse(given) : own;
    }

    /** Null for a cell that is no sex. A code before the word, and footnotes after it, do not count. */
    public @Nullable Sex sex(String cell) {
        return Words.sex(word(cell));
    }

    public boolean isUnknown(String cell) {
        return Words.isUnknown(word(cell));
    }

    /** Whether a cell stands for all the kinds in its column: "Total", "All products", "Smokers total". */
    public boolean isTotal(String cell) {
        return Words.mentionsTotal(word(cell));
    }

    private String word(String cell) {
        String meaning = meaning(cell);
        Coded coded = Coded.parse(meaning);
        return (coded == null ? meaning : coded.label()).replaceAll("^\\d\\d? (?=\\p{L})|(?<=\\D)( \\d\\d?){1,9}$", "");
    }
}
