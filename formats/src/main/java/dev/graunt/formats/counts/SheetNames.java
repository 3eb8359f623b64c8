package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.layout.Words;
import dev.graunt.formats.table.Book;
import dev.graunt.formats.table.Sheet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Chooses worksheets by name, and finds the populations in names such as "UK male deaths". */
final class SheetNames {
    private static final Set<String> FILLERS = Words.set("table sheet data by age year and of mid");

    private SheetNames() {}

    /** The sheets asked for, or else those that are not hidden. */
    static List<Sheet> chosen(Book book, List<String> wanted) {
        if (book.text() != null || wanted.isEmpty()) {
            return book.sheets().stream().filter(sheet -> !sheet.isHidden()).toList();
        }
        List<Sheet> chosen = book.sheets().stream()
                .filter(sheet -> wanted.stream().anyMatch(name -> matches(book, sheet, name)))
                .toList();
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException(book.file().name() + " has no sheet " + quote(wanted) + "; it has "
                    + quote(book.sheets().stream().map(Sheet::name).toList()));
        }
        return chosen;
    }

    static boolean matches(Book book, Sheet sheet, String name) {
        boolean exact = book.sheets().stream().anyMatch(other -> other.name().equalsIgnoreCase(name));
        return exact
                ? sheet.name().equalsIgnoreCase(name)
                : !sheet.name().isEmpty() && Words.of(sheet.name()).containsAll(Words.of(name));
    }

    /** Whether the names tell populations apart: two or more of them, each with a sheet for two sexes or measures. */
    static boolean namePopulations(List<Sheet> sheets) {
        Map<String, Long> counts = sheets.stream()
                .map(Sheet::name)
                .filter(name -> Measure.within(name) != null || Words.sexWithin(name) != null)
                .collect(Collectors.groupingBy(SheetNames::population, Collectors.counting()));
        return counts.size() > 1
                && counts.entrySet().stream()
                        .allMatch(one ->
                                one.getValue() > 1 && one.getKey().chars().anyMatch(Character::isLetter));
    }

    /** A name without its words for sexes and measures. */
    static String population(String name) {
        return Words.of(name).stream()
                .filter(word -> Words.sex(word) == null && !Measure.isWord(word) && !FILLERS.contains(word))
                .collect(Collectors.joining("-"));
    }
}
