package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.Coded;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Labels;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.table.Row;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the labels of a row other than its age and year. Labels repeat, so each is worked out once. */
final class RowKeys {
    private static final Set<String> TRUE = Words.set("true yes y t 1");

    /** Statistics Canada adds it to the places of its deaths, but not to those of its populations. */
    private static final Pattern RESIDENCE = Pattern.compile(", (place of residence|lieu de résidence)$");

    private final Table table;
    private final Labels labels;
    private final Map<String, Optional<Sex>> sexes = new HashMap<>();
    private final Map<String, String> populations = new HashMap<>();
    private final Map<String, Optional<Measure>> measures = new HashMap<>();
    private final Map<String, Integer> powers = new HashMap<>();
    private final Map<String, Integer> ratePowers = new HashMap<>();
    private final Map<Sex, String> letters = new EnumMap<>(Sex.class);
    private final int notesAt;

    RowKeys(Table table, Labels labels) {
        this.table = table;
        this.labels = labels;
        Column notes = table.column("notes");
        notesAt = notes == null ? -1 : notes.index();
    }

    /** A name as series have them: "Côte d'Ivoire" is "cote-d-ivoire". Letters of other scripts leave a hash. */
    static String populationName(String label) {
        String lower = label.toLowerCase(Locale.ROOT);
        if (lower.matches("[a-z0-9_][a-z0-9_-]{0,99}")) {
            return lower;
        }
        String words = String.join("-", Words.of(lower))
                .replace("ø", "o")
                .replace("æ", "ae")
                .replace("ß", "ss");
        if (words.matches("[a-z0-9-]{1,100}")) {
            return words;
        }
        String latin = words.replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        String hash = Lineage.hash(lower.getBytes(StandardCharsets.UTF_8)).substring(0, 8);
        return latin.isEmpty() ? hash : latin.substring(0, Math.min(90, latin.length())) + "-" + hash;
    }

    /** CDC WONDER marks its subtotals in a column of notes, and leaves empty what they sum over. */
    boolean isSubtotal(Row row) {
        return row.get(notesAt).equalsIgnoreCase("total")
                && row.filled().size() < table.header().columns().size();
    }

    /** Null for a sex that is stated as unknown. */
    @Nullable
    Sex sex(Row row) {
        return cached(sexes, field(row, Key.SEX), label -> {
                    Sex sex = labels.sex(label);
                    if (sex == null && !labels.isUnknown(label)) {
                        throw new IllegalArgumentException(
                                table.sheet().place(row.line()) + ": expected a sex such as male, female or total, got "
                                        + quote(label) + "; say what codes stand for as in --labels 1=male,2=female");
                    }
                    if (sex != null && sex != Sex.TOTAL) {
                        checkLetter(row, label, sex);
                    }
                    return Optional.ofNullable(sex);
                })
                .orElse(null);
    }

    /** Where the user says that H is male, an M beside it is Spanish or Portuguese for female. */
    private void checkLetter(Row row, String label, Sex sex) {
        String other = letters.putIfAbsent(sex, label);
        if (other != null
                && Stream.of(label, other).allMatch(one -> one.matches("\\p{L}"))
                && labels.meaning(label).equals(label) != labels.meaning(other).equals(other)) {
            throw new IllegalArgumentException(table.sheet().place(row.line()) + ": " + quote(other) + " and "
                    + quote(label) + " would both be " + sex.label() + "; say what each stands for with --labels");
        }
    }

    String population(Row row) {
        return cached(populations, field(row, Key.POPULATION), label -> {
            // Where all keys come as "BE: Belgium", the code is the name, as it is in a download without labels.
            Coded coded = Coded.parse(label);
            boolean allCoded = Coded.parse(row.get(table.header().index(Key.AGE))) != null;
            return populationName(
                    coded != null && allCoded
                            ? coded.code()
                            : RESIDENCE.matcher(label).replaceFirst(""));
        });
    }

    /** Null for a measure that is none of ours, such as life expectancy. */
    @Nullable
    Measure measure(String label) {
        return cached(measures, label, text -> {
                    String meaning = labels.meaning(text);
                    Coded coded = Coded.parse(meaning);
                    return Optional.ofNullable(
                            meaning.startsWith("ESTAT:")
                                    ? Measure.within(meaning.replaceFirst("\\(.*", ""))
                                    : Measure.ofHeading(coded == null ? meaning : coded.label()));
                })
                .orElse(null);
    }

    /** The column of a key, if it says what each row's value is. */
    @Nullable
    Column measures(Key key) {
        Column column = table.header().column(key);
        return column != null && column.sample().stream().anyMatch(label -> measure(label) != null) ? column : null;
    }

    /** The power of ten that a column of units gives the row's counts. */
    int power(Row row) {
        return cached(
                powers, row.get(table.header().index(Key.UNIT)), unit -> Captions.power(Measure.POPULATION, unit));
    }

    /** The power of ten that a column of units gives the row's rates; 0 if its unit is not that of a rate. */
    int ratePower(Row row) {
        return cached(ratePowers, row.get(table.header().index(Key.UNIT)), unit -> Captions.power(Measure.RATE, unit));
    }

    boolean isOpen(Row row) {
        return TRUE.contains(row.get(table.header().index(Key.OPEN)).toLowerCase(Locale.ROOT));
    }

    private String field(Row row, Key key) {
        String field = row.get(table.header().index(key));
        if (field.isEmpty()) {
            throw new IllegalArgumentException(table.sheet().place(row.line()) + ": the row has no " + key.label());
        }
        return field;
    }

    static <T> T cached(Map<String, T> cache, String label, Function<String, T> work) {
        if (cache.size() > 10_000) {
            cache.clear();
        }
        return cache.computeIfAbsent(label, work);
    }
}
