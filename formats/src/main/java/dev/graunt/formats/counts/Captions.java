package dev.graunt.formats.counts;

import dev.graunt.formats.layout.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What titles, notes and headings say about the values: their date of release, their unit, and when they were counted. */
final class Captions {
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
    private static final Pattern RELEASE = Pattern.compile(
            "(?:last modified|last updated?|release date|released|query date|\\bstand):? (?:(\\d{4})-(\\d\\d)-(\\d\\d)"
                    + "|(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})|(\\d\\d?)[- ]([a-z]{3})[a-z]*[- ](\\d{4})|([a-z]{3})[a-z]* (\\d\\d?),? (\\d{4}))");
    private static final Pattern START = Pattern.compile(
            "\\b(0?1 (st |er |o )?(of |de )?(jan(uar[yi]?|vier|eiro)?|enero|gennaio)|jan(uary)? 0?1|pjan\\w*|d 2 jan|start of (the )?year)\\b");
    private static final Pattern END = Pattern.compile(
            "\\b(31 (st )?(of |de )?(de[cz](ember|embre|embro)?|dicie?mbre|dicembre|desember)|jahresende|dec(ember)? 31|end of (the )?year|year end)\\b");
    private static final Pattern MIDDLE = Pattern.compile(
            "\\b(mid|midyear|1 (st )?july|july 1|30 (th )?june|june 30|17100005(01)?|average|mean|media|moyenne|mittlere)\\b");
    private static final Pattern THOUSANDS = Pattern.compile(
            "\\b(thousands|thousand$|ths|in (tausend|tsd)|milliers|en miles|migliaia|milhares|x 1 ?000$|in 1 ?000|1 ?000 s|(?<!\\d )000( s)?)\\b");
    private static final String PER_SO_MANY =
            "\\b(?:per|je|pro|pour|por) (?:(thousand|mille|mil|tausend)|(100 k)|1(0{0,3}(?: ?000)+|00))\\b";
    private static final Pattern PER = Pattern.compile(PER_SO_MANY);
    private static final Pattern DEATHS_PER = Pattern.compile("\\bdeaths? " + PER_SO_MANY);

    private static final Pattern SLASH = Pattern.compile("(?<=[\\p{L}(])\\s?/\\s?(?=10{0,2}[,. ]?000)");

    private Captions() {}

    static @Nullable LocalDate releaseDate(String line) {
        Matcher date = RELEASE.matcher(line.toLowerCase(Locale.ROOT));
        if (!date.find()) {
            return null;
        }
        int[] groups = date.group(1) != null
                ? new int[] {1, 2, 3}
                : date.group(4) != null
                        ? new int[] {6, 5, 4}
                        : date.group(7) != null ? new int[] {9, 8, 7} : new int[] {12, 10, 11};
        String month = date.group(groups[1]);
        try {
            return LocalDate.of(
                    Integer.parseInt(date.group(groups[0])),
                    month.length() == 3 ? Math.floorDiv(MONTHS.indexOf(month), 4) + 1 : Integer.parseInt(month),
                    Integer.parseInt(date.group(groups[2])));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** When in the year a population was counted, if the text says. */
    static @Nullable ExposureKind countedAt(String text) {
        String words = spaced(text);
        if (MIDDLE.matcher(words).find()) {
            return ExposureKind.MID_YEAR;
        }
        return START.matcher(words).find()
                ? ExposureKind.START_OF_YEAR
                : END.matcher(words).find() ? ExposureKind.END_OF_YEAR : null;
    }

    /** The power of ten that turns a value into a plain count or rate: 3 for "thousands", -5 for "per 100,000". */
    static int power(Measure measure, String text) {
        if (measure != Measure.RATE) {
            return THOUSANDS.matcher(spaced(text)).find() ? 3 : 0;
        }
        Matcher per = PER.matcher(spaced(text));
        if (!per.find()) {
            return 0;
        }
        return per.group(3) != null ? -per.group(3).replace(" ", "").length() : per.group(1) != null ? -3 : -5;
    }

    /** Whether the text has the unit of a rate, such as "per 1,000". */
    static boolean statesRate(String text) {
        return power(Measure.RATE, text) != 0;
    }

    /** Whether it gives that unit to the deaths themselves: "Deaths per 1,000". */
    static boolean statesDeathsAsRate(String text) {
        return DEATHS_PER.matcher(spaced(text)).find();
    }

    private static String spaced(String text) {
        return String.join(" ", Words.of(SLASH.matcher(text).replaceAll(" per ").replace("\u2030", " per mille ")));
    }
}
