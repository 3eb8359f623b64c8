package dev.graunt.formats.layout;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What a heading says about the key that its column may be. */
public final class Headings {
    /** How strongly a heading claims its key, the strongest first. */
    public enum Claim {
        /** "Attained age". */
        EXPLICIT,
        /** "Age". */
        PLAIN,
        /** "x", "Age group", "Age at 31 December", "Date". */
        WEAK,
        /** "Age (at entry)" and "Year (of birth)", which are not the age and the year of the counts. */
        OTHER,
        NONE
    }

    private static final Pattern BRACKETS = Pattern.compile("(?<=...)[\\\\/(\\[].*");
    private static final Pattern FOOTNOTES = Pattern.compile("(?i)(?<=\\D{5}|sex)(?: \\d\\d?){1,9} ?$");
    private static final Pattern OTHER = Pattern.compile("\\b(issue|entry|inception|selection|retirement|commencement"
            + "|underwriting|purchase|hire|joining|enroll?ment|diagnosis|onset|birth|born|spouse|cohort"
            + "|eintritt\\w*|beginn|geburt\\w*|souscription|adhesion|entree|naissance|entrada|nacimiento|ingresso|nascita"
            + "|aanvang|geboorte\\w*)\\b");
    private static final Pattern ATTAINED = Pattern.compile("\\battained\\b|\\bat (time of )?death\\b");
    private static final Pattern GROUPS = Pattern.compile("grou?p|grp|band|[ck]lass");
    private static final Set<String> PLAIN = Words.set("age ages agex ageyears ageinyears agelastbirthday agelast"
            + " singleage alter altersjahre alder edad eta leeftijd idade"
            + " year calendaryear yearofdeath deathyear observationyear experienceyear exposureyear");

    private Headings() {}

    /** The words that name a column, run together: "Age (years)", "Age \ Year" and "age: Age class" are age. */
    public static String stem(String heading) {
        Coded coded = Coded.parse(heading);
        String name = coded != null && Character.isLetter(coded.label().charAt(0)) ? coded.code() : heading;
        return Words.key(
                FOOTNOTES.matcher(BRACKETS.matcher(name).replaceFirst("")).replaceFirst(""));
    }

    public static Claim claim(Key key, String heading) {
        if (heading.isEmpty()) {
            return Claim.NONE;
        }
        boolean known = key.names().contains(stem(heading));
        if (key == Key.AGE && AgeBasis.ofHeading(heading) != null) {
            boolean ofAges = known
                    || key.names().contains(Words.of(heading).get(0))
                    || Words.key(heading).equals("erreichtesalter");
            return !ofAges ? Claim.NONE : isOther(heading) ? Claim.OTHER : Claim.WEAK;
        }
        if (!known) {
            return Claim.NONE;
        }
        String words = String.join(" ", Words.of(heading));
        if ((key == Key.AGE || key == Key.YEAR) && isOther(heading)) {
            return Claim.OTHER;
        }
        if (key == Key.AGE && ATTAINED.matcher(words).find()) {
            return Claim.EXPLICIT;
        }
        return PLAIN.contains(stem(heading)) ? Claim.PLAIN : Claim.WEAK;
    }

    /** "Age \\ Year of birth" is a matrix's corner, and "Age (nearest birth day)" a way to count. */
    private static boolean isOther(String heading) {
        return OTHER.matcher(String.join(" ", Words.of(heading)).replace("birth day", ""))
                        .find()
                && !heading.matches(".*[\\\\/].*");
    }

    static boolean isLetterOrRow(String heading) {
        return List.of("x", "row").contains(stem(heading));
    }

    /** Plain numbers under such a heading may count the groups. */
    static boolean namesGroups(String heading) {
        return GROUPS.matcher(stem(heading)).find();
    }

    static boolean mentionsYear(String heading) {
        return Words.of(heading).contains("year") && !isOther(heading);
    }

    /** The heading's place among the key's usual names, where the likeliest come first. */
    static int rank(Key key, String heading) {
        List<String> names = key.names();
        int rank = names.indexOf(stem(heading));
        return rank < 0 ? names.size() : rank;
    }
}
