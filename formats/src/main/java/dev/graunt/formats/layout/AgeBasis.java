package dev.graunt.formats.layout;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Ways to count age other than in completed years on the day of death. */
public enum AgeBasis {
    YEAR_END(
            "31 (st )?(of )?(de[czs]|dic|12)\\w*|dec\\w* 31|end of (the )?(calendar )?year|year ?end|eoy|reached|atteint"
                    + "|jahresende|erreicht\\w*|fin d\\w* (l )?ann?\\w+|arets (slut|udgang|utgang)\\w*|utgangen",
            "half a year younger"),
    YEAR_START(
            "0?1 (st |er )?(of )?jan\\w*|jan\\w* 0?1|(start|beginning) of (the )?(calendar )?year|year start|jahresanfang",
            "half a year older"),
    NEAREST_BIRTHDAY("nearest|anb", "half a year younger"),
    NEXT_BIRTHDAY("next", "a year younger");

    private static final Pattern AGE_IN_TITLE = Pattern.compile("\\b(age|alter|alder) (on |at |am |vid |ved )?(the )?");

    private final Pattern words;
    private final String shift;

    AgeBasis(String words, String shift) {
        this.words = Pattern.compile("\\b(" + words + ")\\b");
        this.shift = shift;
    }

    /** The basis that an age column's heading states, if any. */
    public static @Nullable AgeBasis ofHeading(String heading) {
        String spaced = String.join(" ", Words.of(heading));
        for (AgeBasis basis : values()) {
            if (basis.words.matcher(spaced).find()) {
                return basis;
            }
        }
        return null;
    }

    /** The basis that a title states right after its word for age, if any. */
    public static @Nullable AgeBasis ofTitle(String title) {
        String spaced = String.join(" ", Words.of(title));
        for (AgeBasis basis : values()) {
            if (AGE_IN_TITLE
                    .matcher(spaced)
                    .results()
                    .anyMatch(age ->
                            basis.words.matcher(spaced.substring(age.end())).lookingAt())) {
                return basis;
            }
        }
        return null;
    }

    /** How the deaths at an age compare on average with those of that age last birthday: "half a year younger". */
    public String shift() {
        return shift;
    }
}
