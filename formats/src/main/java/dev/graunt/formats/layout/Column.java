package dev.graunt.formats.layout;

import dev.graunt.formats.table.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table.
 *
 * @param name its own heading, with any second line under it
 * @param group the heading that spans it from the row above
 * @param year the year that all its values are for, in a matrix with years across
 * @param age the same for ages across
 * @param sample its first few fields
 */
public record Column(
        int index,
        String name,
        String group,
        @Nullable YearLabel year,
        @Nullable AgeLabel age,
        List<String> sample) {
    public boolean isAcross() {
        return year != null || age != null;
    }

    /** Whether its first fields are numbers rather than text. Missing values count for neither. */
    public boolean isNumeric() {
        return isNumeric(sample);
    }

    static boolean isNumeric(List<String> sample) {
        long numbers = sample.stream().filter(Numbers::isNumber).count();
        return numbers
                >= sample.stream()
                                .filter(field -> !Numbers.isMissing(field) && !field.equals("-"))
                                .count()
                        - numbers;
    }

    /** A name for messages. */
    public String title() {
        return name.isEmpty() ? Integer.toString(index + 1) : name;
    }
}
