package dev.graunt.formats.layout;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Restores the known words in which a wrong encoding once put U+FFFD or a question mark for an accented letter. */
final class LostLetters {
    private static final Pattern LETTERS = Pattern.compile("[\\p{L}\\uFFFD?]+");
    private static final List<String> WORDS = List.of(
            ("männlich männer jährige jähriger älter darüber bevölkerung bevölkerungsstand sterbefälle todesfälle"
                            + " bundesländer décès féminin âge année années año años más población età più óbitos mænd"
                            + " døde döda køn kön kjønn män år årige ålder äldre folkmängd ikä yhteensä")
                    .split(" "));

    private LostLetters() {}

    static String restore(String text) {
        if (text.indexOf('\uFFFD') < 0 && text.indexOf('?') < 0) {
            return text;
        }
        return LETTERS.matcher(text)
                .replaceAll(word -> Matcher.quoteReplacement(WORDS.stream()
                        .filter(known -> fits(word.group(), known))
                        .findFirst()
                        .orElse(word.group())));
    }

    private static boolean fits(String damaged, String known) {
        if (damaged.length() != known.length()) {
            return false;
        }
        for (int i = 0; i < known.length(); i++) {
            char c = Character.toLowerCase(damaged.charAt(i));
            if (known.charAt(i) > 127 ? c != '\uFFFD' && c != '?' : c != known.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
