package dev.graunt.formats.layout;

import dev.graunt.engine.data.Cell;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What stands where a calendar year is expected. */
public record YearLabel(Kind kind, int year) {
    /** The kinds of label. */
    public enum Kind {
        YEAR,
        /** "1959-": before a change of territory. */
        MINUS,
        /** "1959+": after a change of territory, or in a scale that year and all later. */
        PLUS,
        /** 1 January. */
        START,
        /** 30 June or 1 July. */
        MIDDLE,
        /** 31 December. */
        END,
        OTHER_DATE,
        /** "2010-2014" or "2010/11". */
        GROUP
    }

    private static final Pattern YEAR = Pattern.compile(
            "(?:[xy]|year ?|(mid)[- ])?(\\d)[., ]?(\\d{3})(?:[.,]0+)?([-+])?(?: ?\\*| ?[(\\[]?(?:[pre]|provisional)[)\\]]?)?");
    private static final Pattern GROUP = Pattern.compile("(\\d{4}) ?(?:[-/]|to) ?(?:\\d{4}|\\d{2})");
    private static final Pattern ISO_DATE =
            Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?:[ t]00:00[:0.]*z?)?");
    private static final Pattern DATE = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})");

    /** Null for text that is no year from 1500 to 2500. */
    public static @Nullable YearLabel parse(String text) {
        int plain = AgeLabel.whole(text, 4);
        if (plain >= 0 || text.length() < 4 || text.length() > 30) {
            return of(Kind.YEAR, plain);
        }
        Coded coded = Coded.parse(text);
        if (coded != null && coded.code().equals(coded.label())) {
            return parse(coded.label());
        }
        Matcher match = YEAR.matcher(text.toLowerCase(Locale.ROOT));
        if (match.matches()) {
            Kind kind = match.group(4) == null ? Kind.YEAR : match.group(4).equals("+") ? Kind.PLUS : Kind.MINUS;
            return of(match.group(1) == null ? kind : Kind.MIDDLE, Integer.parseInt(match.group(2) + match.group(3)));
        }
        if (match.usePattern(GROUP).matches()) {
            return of(Kind.GROUP, Integer.parseInt(match.group(1)));
        }
        if (match.usePattern(ISO_DATE).matches()) {
            return date(match.group(1), match.group(2), match.group(3));
        }
        return match.usePattern(DATE).matches() ? date(match.group(3), match.group(2), match.group(1)) : null;
    }

    /** The order of day and month does not matter for the days that counts refer to. */
    private static @Nullable YearLabel date(String year, String one, String other) {
        int a = Integer.parseInt(one);
        int b = Integer.parseInt(other);
        Kind kind = switch (Math.min(a, b) + "/" + Math.max(a, b)) {
            case "1/1" -> Kind.START;
            case "6/30", "1/7" -> Kind.MIDDLE;
            case "12/31" -> Kind.END;
            default -> Kind.OTHER_DATE;
        };
        return of(kind, Integer.parseInt(year));
    }

    private static @Nullable YearLabel of(Kind kind, int year) {
        return year >= Cell.FIRST_YEAR && year <= Cell.LAST_YEAR ? new YearLabel(kind, year) : null;
    }
}
