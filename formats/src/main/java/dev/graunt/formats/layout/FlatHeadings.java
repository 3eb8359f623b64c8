package dev.graunt.formats.layout;

import dev.graunt.formats.table.Row;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The flat files of GENESIS number their variables, and name each in a column of its own: under "2_variable_label"
 * stands "Geschlecht", and two columns on, under "2_variable_attribute_label", stands "männlich".
 */
final class FlatHeadings {
    private static final Pattern ATTRIBUTE = Pattern.compile("(?i)\\d_(?:variable_attribute|auspraegung)_label");
    private static final Pattern VALUE = Pattern.compile("[A-Z0-9]+__(.+)__(?!q$)(.+)");

    private FlatHeadings() {}

    /** The headings with each variable's own name, except those that the user refers to. */
    static Row named(Row headings, Row first, Collection<String> kept) {
        Row named = headings;
        for (int i = 2; i < headings.size(); i++) {
            int index = i;
            String heading = headings.get(i);
            if (heading.indexOf('_') < 0 || kept.stream().anyMatch(one -> HeaderFinder.isNamed(heading, index, one))) {
                continue;
            }
            Matcher value = VALUE.matcher(heading);
            if (value.matches()) {
                named = named.with(i, value.group(1) + (value.group(2).equals("1000") ? " in " : " ") + value.group(2));
            } else if (ATTRIBUTE.matcher(heading).matches() && !first.get(i - 2).isEmpty()) {
                named = named.with(i, first.get(i - 2));
            }
        }
        return named;
    }
}
