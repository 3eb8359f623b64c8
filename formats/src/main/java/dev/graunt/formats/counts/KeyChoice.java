package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Headings;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Labels;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.YearLabel;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Refuses a table whose headings leave in doubt which column has the age or the year of its counts. */
final class KeyChoice {
    private KeyChoice() {}

    /** The user has chosen the columns of the keys in {@code named}. */
    static void check(Table table, Set<Key> named, Labels labels) {
        for (Key key : List.of(Key.AGE, Key.YEAR)) {
            Column chosen = table.header().column(key);
            if (chosen == null || named.contains(key)) {
                continue;
            }
            String advice = " with --columns " + key.label() + "=HEADING or its number";
            Headings.Claim claim = Headings.claim(key, chosen.name());
            if (claim == Headings.Claim.OTHER) {
                throw new IllegalArgumentException(table.place() + ": " + quote(chosen.name())
                        + " does not look like the " + key.label() + " of death; name the column that is" + advice);
            }
            Function<String, @Nullable Object> parse = key == Key.AGE ? labels::age : YearLabel::parse;
            for (Column other : table.header().others()) {
                boolean rival = Headings.claim(key, other.name()) == claim
                        && claim != Headings.Claim.NONE
                        && (claim != Headings.Claim.WEAK || other.name().equalsIgnoreCase(chosen.name()));
                if (rival
                        && IntStream.range(0, chosen.sample().size()).anyMatch(i -> {
                            Object value = parse.apply(other.sample().get(i));
                            return value != null
                                    && !value.equals(parse.apply(chosen.sample().get(i)));
                        })) {
                    throw new IllegalArgumentException(table.place() + ": the columns " + (chosen.index() + 1) + " "
                            + quote(chosen.name()) + " and " + (other.index() + 1) + " " + quote(other.name())
                            + " both look like the " + key.label() + ", and differ; choose one" + advice
                            + ", or put tables that stand side by side under each other");
                }
            }
        }
    }
}
