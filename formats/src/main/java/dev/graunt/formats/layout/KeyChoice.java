package dev.graunt.formats.layout;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.layout.Headings.Claim;
import dev.graunt.formats.table.Row;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Refuses a table whose headings leave in doubt which column has the age or the year of its values. */
public final class KeyChoice {
    private static final String BIRTH =
            "(years? of birth|birth years?|(birth )?cohorts?|geburtsjahr\\w*|annee de naissance|generation|geboortejaar)";
    private static final Pattern BY_BIRTH = Pattern.compile(
            "\\b(ages?|alter|leeftijd) (and |und |et |en |by )?" + BIRTH + "\\b|\\bby " + BIRTH + " and age\\b");
    private static final Pattern BY_CALENDAR = Pattern.compile("\\b(calendar|period|lexis|year of death)\\b");

    private final Table table;
    private final Labels labels;
    private final boolean advises;

    private KeyChoice(Table table, @Nullable Labels labels) {
        this.table = table;
        this.labels = Objects.requireNonNullElse(labels, Labels.NONE);
        advises = labels != null;
    }

    /** The user has chosen the columns of the keys in {@code named}. Without labels, the command has no such options. */
    public static void check(Table table, Set<Key> named, @Nullable Labels labels) {
        KeyChoice choice = new KeyChoice(table, labels);
        choice.checkCalendarYears();
        for (Key key : List.of(Key.AGE, Key.YEAR)) {
            Column chosen = table.header().column(key);
            if (chosen != null && !named.contains(key)) {
                choice.check(key, chosen);
            }
        }
    }

    /** A matrix has room for one kind of year, so its title or its corner says which. */
    private void checkCalendarYears() {
        Header header = table.header();
        if (!header.isMatrix() || header.column(Key.YEAR) != null) {
            return;
        }
        List<Row> titles = table.titles();
        String nearest = titles.isEmpty() ? "" : titles.get(titles.size() - 1).text();
        for (String caption : List.of(nearest, header.row().get(0))) {
            String words = String.join(" ", Words.of(caption));
            if (BY_BIRTH.matcher(words).find() && !BY_CALENDAR.matcher(words).find()) {
                throw new IllegalArgumentException(table.place() + ": " + quote(caption)
                        + " says that the years are years of birth; calendar years are needed");
            }
        }
    }

    private void check(Key key, Column chosen) {
        String option = " with --columns " + key.label() + "=HEADING or its number";
        Claim claim = Headings.claim(key, chosen.name());
        if (claim == Claim.OTHER) {
            throw new IllegalArgumentException(table.place() + ": " + quote(chosen.name()) + " does not look like the "
                    + key.label() + " of death; "
                    + (advises ? "name the column that is" + option : "head the column that is " + quote(key.label())));
        }
        for (Column other : table.header().others()) {
            if (key == Key.AGE ? hasOtherAges(chosen, claim, other) : hasOtherYears(chosen, claim, other)) {
                throw new IllegalArgumentException(table.place() + ": the columns " + (chosen.index() + 1) + " "
                        + quote(chosen.name()) + " and " + (other.index() + 1) + " " + quote(other.name())
                        + " both look like the " + key.label() + ", and differ; "
                        + (advises
                                ? "choose one" + option + ", or put tables that stand side by side under each other"
                                : "delete the one that is not"));
            }
        }
    }

    private boolean hasOtherAges(Column chosen, Claim claim, Column other) {
        Claim rival = Headings.claim(Key.AGE, other.name());
        if (rival == Claim.OTHER || claim == Claim.NONE) {
            return false;
        }
        boolean twins = rival == claim && (claim != Claim.WEAK || other.name().equalsIgnoreCase(chosen.name()));
        // R heads its row numbers X, which is also the actuary's letter for age.
        boolean rowNumbers = Headings.isLetterOrRow(chosen.name())
                && countsUp(chosen)
                && chosen.sample().get(0).equals("1")
                && (countsUp(other) || rival != Claim.NONE);
        return differ(chosen, other, (one, two) -> {
            AgeLabel own = labels.age(one);
            AgeLabel age = labels.age(two);
            if (age == null || age.equals(own)) {
                return false;
            }
            if (twins || rowNumbers || own == null || !own.isNumbered() || !age.isNumbered()) {
                return twins || rowNumbers;
            }
            return !overlap(own, age)
                    && (rival == claim || (rival != Claim.NONE && age.kind() == AgeLabel.Kind.GROUP))
                    && (age.kind() != AgeLabel.Kind.SINGLE || !Headings.namesGroups(other.name()));
        });
    }

    private static boolean overlap(AgeLabel one, AgeLabel other) {
        return (one.kind() == AgeLabel.Kind.OPEN || other.first() <= one.last())
                && (other.kind() == AgeLabel.Kind.OPEN || one.first() <= other.last());
    }

    private static boolean hasOtherYears(Column chosen, Claim claim, Column other) {
        Claim rival = Headings.claim(Key.YEAR, other.name());
        boolean twins = rival == claim
                && claim != Claim.NONE
                && (claim != Claim.WEAK || other.name().equalsIgnoreCase(chosen.name()));
        // A date that every row shares may be that of the extract.
        boolean stamp = Headings.stem(chosen.name()).equals("date")
                && Set.copyOf(chosen.sample()).size() == 1
                && Headings.mentionsYear(other.name());
        return differ(chosen, other, (one, two) -> {
            YearLabel own = YearLabel.parse(one);
            YearLabel year = YearLabel.parse(two);
            return year != null
                    && ((twins && !year.equals(own)) || (stamp && own != null && own.year() != year.year()));
        });
    }

    private static boolean differ(Column one, Column other, BiPredicate<String, String> fields) {
        return IntStream.range(0, one.sample().size())
                .anyMatch(i -> fields.test(one.sample().get(i), other.sample().get(i)));
    }

    private static boolean countsUp(Column column) {
        int[] numbers = column.sample().stream()
                .mapToInt(field -> AgeLabel.digits(field, 3))
                .toArray();
        return numbers.length > 2
                && numbers[0] >= 0
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    }
}
