package dev.graunt.formats.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One table of a file as it stands, by age or by age and year, before it is taken as a scale or as a base table. */
final class RateTable {
    /** The year under which a table by age alone is kept. As a scale's only column it then serves every year. */
    static final int ANY_YEAR = Cell.FIRST_YEAR;

    private record Value(double rate, String place) {}

    final String name;
    final List<Map.Entry<String, String>> facts = new ArrayList<>();

    /** What the file says that it holds. */
    Content content = Content.UNSTATED;

    /** The words in which the file gives its type, as XTbML does; empty if it gives none. */
    String type = "";

    /** Its oldest row, if it came from a sheet. */
    @Nullable
    OpenEnd end;

    /** The heading over its values, and the titles, which may state a unit. */
    String heading = "";

    String titles = "";

    /** Whether its values have their own per cent signs, and so are fractions already. */
    boolean hasSigns;

    /** The sex by which it is chosen among a file's tables: that of its heading, its title or its series. */
    @Nullable
    Sex sex;

    /** The sex that the file gives elsewhere, as in a row "Sex: male". It rules no table out, but is compared. */
    @Nullable
    Sex statedSex;

    /** Why it cannot be used, which matters only if it is chosen. */
    @Nullable
    String unsupported;

    /** The name of its column, or for a matrix that of its sheet. */
    String label = "";

    /** What one of our exports holds beside this, its central scale. */
    final Map<Companion, RateTable> companions = new EnumMap<>(Companion.class);

    private final Map<Integer, Value> values = new TreeMap<>();

    /** Years without rates count too: dropping the last would make the one before it repeat for ever. */
    private final IntSummaryStatistics years = new IntSummaryStatistics();

    RateTable(String name) {
        this.name = name;
    }

    /** NaN leaves the cell without a value. */
    void put(int age, int year, double rate, String place) {
        if (age < 0 || age > AgeRange.MAX_AGE || year < Cell.FIRST_YEAR || year > Cell.LAST_YEAR) {
            throw new IllegalArgumentException(place + ": ages lie within 0-" + AgeRange.MAX_AGE + " and years within "
                    + Cell.FIRST_YEAR + "-" + Cell.LAST_YEAR + ", got " + cell(age, year));
        }
        years.accept(year);
        Value earlier = Double.isNaN(rate) ? null : values.putIfAbsent(key(age, year), new Value(rate, place));
        if (earlier != null && earlier.rate != rate) {
            throw new IllegalArgumentException(place + ": " + cell(age, year) + " has the rate " + rate + " here and "
                    + earlier.rate + " at " + earlier.place);
        }
    }

    boolean isEmpty() {
        return values.isEmpty() && unsupported == null;
    }

    void setType(String words) {
        type = words;
        Content stated = Content.ofType(words);
        content = stated == Content.UNSTATED ? content : stated;
    }

    /** What it holds by its type or an outright heading, else by its shape, else by a hint in its heading. */
    Content likelyContent() {
        if (isOurs() || fact(Facts.JUMP_OFF_YEAR) != null) {
            return Content.IMPROVEMENT;
        }
        if (content == Content.OTHER
                || Content.ofType(type) != Content.UNSTATED
                || Content.isOutright(heading, content)) {
            return content;
        }
        try {
            Surface rates = surface();
            return Content.growsLikeMortality(rates)
                    ? Content.MORTALITY
                    : Content.fallsInOldAge(rates) ? Content.IMPROVEMENT : content;
        } catch (IllegalArgumentException unusable) {
            // It is said if the table is chosen.
            return content;
        }
    }

    boolean mayHold(Content wanted) {
        Content likely = likelyContent();
        return likely == wanted || likely == Content.UNSTATED;
    }

    @Nullable
    String fact(String key) {
        return facts.stream()
                .filter(fact -> fact.getKey().equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** The values of a fact that may come several times. */
    List<String> facts(String key) {
        return facts.stream()
                .filter(fact -> fact.getKey().equals(key))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Whether it is one of our exports, which all give their basis. */
    boolean isOurs() {
        return fact(Facts.BASIS) != null;
    }

    /** The rates on the smallest grid around them, which must have no hole. */
    Surface surface() {
        if (unsupported != null) {
            throw new IllegalArgumentException(unsupported);
        }
        IntSummaryStatistics ages =
                values.keySet().stream().mapToInt(key -> key / 10_000).summaryStatistics();

        if (values.isEmpty()) {
            throw new IllegalArgumentException("it has no rates");
        }
        return Surface.of(
                new AgeRange(ages.getMin(), ages.getMax()),
                new YearRange(years.getMin(), years.getMax()),
                (age, year) -> {
                    Value value = values.get(key(age, year));
                    if (value == null) {
                        throw new IllegalArgumentException(
                                "there is no rate for " + cell(age, year) + "; a table needs one for every single age"
                                        + (year == ANY_YEAR ? "" : " and year") + " between its ends");
                    }
                    return value.rate;
                });
    }

    private static int key(int age, int year) {
        return age * 10_000 + year;
    }

    private static String cell(int age, int year) {
        return "age " + age + (year == ANY_YEAR ? "" : " in " + year);
    }
}
