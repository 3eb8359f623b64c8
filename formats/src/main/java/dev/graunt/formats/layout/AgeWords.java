package dev.graunt.formats.layout;

import dev.graunt.formats.layout.AgeLabel.Kind;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Ages in words, in the main European languages. The patterns are for lower case without accents. */
final class AgeWords {
    /** Below this age, "5-" is a group cut short rather than the Nordic way to write an open one. */
    private static final int FIRST_OPEN_BY_DASH = 80;

    private static final Pattern OLDER_IN_GERMAN = Pattern.compile("(?:und|oder|u\\.) ?ae?lter");
    private static final Pattern UNITS = Pattern.compile("(?<![a-z])(?:aged?|ages|years?|yrs?|old|of|jahr|jahren?"
            + "|jae?hriger?|alter|ans?|annees?|anos?|(?:de )?(?:edad|idade)|a?ar|ar[as]|arige|ann[io]|ani|jaar|jarigen?"
            + "|vuotta|vuotias|vuotiaat|lata?|rok[uy]?|rokov|let|ev|eves|[xy])(?![a-z])|[_()\\[\\]]");
    private static final Pattern SINGLE = Pattern.compile("(\\d{1,3})(?:[.,]0+)?[-*]?");
    private static final Pattern OPEN = Pattern.compile("(?:>=|≥|ge|ab|vanaf|apartirde)(\\d{1,3})|(?:de)?(\\d{1,3})-?"
            + "(?:and|or|&|und|oder|u\\.|et|ou|ed?|o|en|og|och|eller|el\\.|ja|tai|i|lub|a|nebo|es|si)?"
            + "(?:\\+|plus|over|older|above|more|greater|higher|up|upwards?|mehr|daruber|mas|mais|piu|oltre|ouder|meer|derover|darover"
            + "|eldre|aldre|ældre|eldri|mere?|yli|enemman|wiecej|vice|viac|starsi|tobb|idosebb|peste)");
    private static final String BELOW = "<|lt|under|below|unter|lessthan|youngerthan|wenigerals|moinsde?['’]?"
            + "|meno(?:s|r|res)de|menodi|jongerdan|minderdan|onder|yngreenn?d?|alle|ponizej|menenez";
    private static final Pattern UNDER = Pattern.compile("(?:(<=|≤)|" + BELOW + ")(\\d{1,3})");
    private static final Pattern FIRST_YEAR = Pattern.compile(
            "(?:" + BELOW + ")(?:one|un|uno|um|ein|einem|een|ett?)"
                    + "|infants?|(?:[io]n)?(?:the)?(?:1st|first)life|[io]n(?:the)?(?:1st|first)|(?:im)?(?:1\\.|erste[ns])lebensjahr|a1\\.ari");
    private static final Pattern GROUP = Pattern.compile(
            "(?:de|from)?(\\d{1,3})(?:-|to|t|bis|a|totenmet|(tot|(?:-|to|bis|a)(?:" + BELOW + ")))(\\d{1,3})");

    private static final Pattern REST = Pattern.compile("open(-endedclass)?|offenealtersklasse|classed['’]?ouverte");

    /** As R's cut and pandas write a group. "(60,65]" is left unread, as it may be of whole or of exact ages. */
    private static final Pattern INTERVAL = Pattern.compile("\\[(\\d{1,3})[,;-] ?(\\d{1,3}|[Ii]nf)[)\\[]");

    private AgeWords() {}

    /** Null for text that is no age. "Over 99" is none, as some mean 99+ by it and others 100+. */
    static @Nullable AgeLabel parse(String text) {
        Matcher interval = INTERVAL.matcher(text);
        if (interval.matches()) {
            int first = Integer.parseInt(interval.group(1));
            int end = AgeLabel.digits(interval.group(2), 3);
            return end < 0 ? new AgeLabel(Kind.OPEN, first, first) : span(first, end - 1);
        }
        String spaced = UNITS.matcher(OLDER_IN_GERMAN
                        .matcher(Words.bare(text))
                        .replaceAll("+")
                        .replaceAll("(?<=\\d)_(?=\\d)", "-"))
                .replaceAll(" ");
        String bare = spaced.replaceAll("(?<=\\d) +(?=\\d)", "?").replace(" ", "");
        Matcher match = SINGLE.matcher(bare);
        if (match.matches()) {
            int age = Integer.parseInt(match.group(1));
            return !text.endsWith("-")
                    ? span(age, age)
                    : age < FIRST_OPEN_BY_DASH ? null : new AgeLabel(Kind.OPEN, age, age);
        }
        if (match.usePattern(OPEN).matches()) {
            int age = Integer.parseInt(match.group(match.group(1) == null ? 2 : 1));
            return new AgeLabel(Kind.OPEN, age, age);
        }
        if (match.usePattern(UNDER).matches()) {
            return span(0, Integer.parseInt(match.group(2)) - (match.group(1) == null ? 1 : 0));
        }
        if (match.usePattern(FIRST_YEAR).matches()) {
            return span(0, 0);
        }
        if (match.usePattern(GROUP).matches()) {
            return span(
                    Integer.parseInt(match.group(1)),
                    Integer.parseInt(match.group(3)) - (match.group(2) == null ? 0 : 1));
        }
        if (REST.matcher(bare).matches()) {
            return new AgeLabel(Kind.REST, 0, 0);
        }
        boolean none = Words.isTotal(text) || Words.isUnknown(text) || bare.equals("median") || bare.equals("average");
        return none ? new AgeLabel(Kind.NONE, 0, 0) : null;
    }

    private static @Nullable AgeLabel span(int first, int last) {
        return last < first ? null : new AgeLabel(first == last ? Kind.SINGLE : Kind.GROUP, first, last);
    }
}
