package dev.graunt.formats.scale;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the one table of a file that is meant, or lists the choices. */
final class TableChoice {
    private static final int MOST_LISTED = 30;
    private static final int LONGEST_NAME = 120;

    private TableChoice() {}

    /** {@code choice} gives words of a name, or a number from 1. */
    static RateTable choose(
            String file, List<RateTable> all, Content wanted, @Nullable String choice, @Nullable Sex sex) {
        List<RateTable> left = new ArrayList<>(all);
        if (choice != null && choice.matches("\\d{1,3}") && Integer.parseInt(choice) <= all.size()) {
            left.removeIf(table -> all.indexOf(table) + 1 != Integer.parseInt(choice));
        }
        boolean numbered = left.size() < all.size() || (choice != null && choice.equals("1"));
        if (sex != null) {
            left.removeIf(table -> table.sex != null && table.sex != sex && table.sex != Sex.TOTAL);
        }
        if (choice != null && !numbered) {
            boolean exact =
                    left.stream().anyMatch(table -> Words.key(table.name).equals(Words.key(choice)));
            left.removeIf(table -> exact
                    ? !Words.key(table.name).equals(Words.key(choice))
                    : !Words.of(table.name + " " + (table.sex == null ? "" : table.sex.label()))
                            .containsAll(Words.of(choice)));
        }
        if (left.stream().anyMatch(table -> table.mayHold(wanted))) {
            left.removeIf(table -> !table.mayHold(wanted));
        }
        if (sex != null && left.stream().anyMatch(table -> table.sex == sex)) {
            // A column that says what it holds is not passed over for one that only says its sex.
            boolean sure = left.stream().anyMatch(table -> table.sex == sex && table.content == wanted);
            left.removeIf(table -> table.sex != sex && (sure || table.sex != null || table.content != wanted));
        }
        if (left.size() == 1) {
            return left.get(0);
        }
        throw new IllegalArgumentException(file + " has " + (left.isEmpty() ? "no table" : left.size() + " tables")
                + (choice == null ? "" : " named " + quote(choice))
                + (sex == null ? "" : " for the sex " + sex.label())
                + (all.isEmpty() ? "" : "; choose by words of a name or by number from " + list(all)));
    }

    /** Long names lose the words that all of them start with, and then their middles. */
    private static String list(List<RateTable> tables) {
        List<List<String>> names = tables.stream()
                .map(table -> List.of(Plain.of(table.name).split(" ", -1)))
                .toList();
        boolean fit = tables.stream().allMatch(table -> table.name.length() <= LONGEST_NAME / 2);
        int shared = 0;
        while (!fit && allGoOnAlike(names, shared)) {
            shared++;
        }
        int from = shared;
        return Plain.firstOf(
                IntStream.range(0, names.size())
                        .mapToObj(i -> (i + 1) + " '" + (from == 0 ? "" : "... ")
                                + shortened(String.join(
                                        " ",
                                        names.get(i).subList(from, names.get(i).size()))) + "'"),
                names.size(),
                MOST_LISTED);
    }

    /** The last two words always stay. */
    private static boolean allGoOnAlike(List<List<String>> names, int at) {
        return names.stream()
                .allMatch(words -> words.size() > at + 2
                        && Objects.equals(words.get(at), names.get(0).get(at)));
    }

    private static String shortened(String name) {
        return name.length() <= LONGEST_NAME
                ? name
                : name.substring(0, LONGEST_NAME / 2) + " ... " + name.substring(name.length() - LONGEST_NAME / 2);
    }
}
