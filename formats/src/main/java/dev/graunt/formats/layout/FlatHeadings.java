package dev.graunt.formats.layout;

import dev.graunt.formats.table.Row;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The flat files of GENESIS number their variables, and name each in a column of its own: under "2_variable_label"
 * stands "Geschlecht", and under "2_variable_attribute_label", stands "männlich".
 */
final class FlatHeadings {
    private static final Pattern CANDIDATE = Pattern.compile("^\\d[_ ]\\p{L}|__");
    private static final Pattern ATTRIBUTE = Pattern.compile("(\\d)(?:(variable)attribute|auspraegung)label");
    private static final Pattern VALUE = Pattern.compile("[A-Z0-9]+__(.+)__(?!q$)(.+)");

    private FlatHeadings() {}

    /** The headings with each variable's own name, except those that the user refers to. */
    static Row named(Row headings, Row first, Collection<String> kept) {
        Row named = headings;
        for (int i = 0; i < headings.size(); i++) {
            int index = i;
            String heading = headings.get(i);
            if (!CANDIDATE.matcher(heading).find()
                    || kept.stream().anyMatch(one -> HeaderFinder.isNamed(heading, index, one))) {
                continue;
            }
            Matcher attribute = ATTRIBUTE.matcher(Words.key(heading));
            Matcher value = VALUE.matcher(heading);
            if (value.matches()) {
                named = named.with(i, value.group(1) + (value.group(2).equals("1000") ? " in " : " ") + value.group(2));
            } else if (attribute.matches()) {
                String variable = attribute.group(1) + (attribute.group(2) == null ? "merkmal" : "variable") + "label";
                String name = IntStream.range(0, headings.size())
                        .filter(other -> Words.key(headings.get(other)).equals(variable))
                        .mapToObj(first::get)
                        .findFirst()
                        .orElse("");
                named = name.isEmpty() ? named : named.with(i, name);
            }
        }
        return named;
    }
}
