package dev.graunt.formats.layout;

import dev.graunt.engine.data.Sex;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Labels as words, whatever their case, accents and punctuation, and the words for sexes and totals. */
public final class Words {
    private static final Pattern HUMP =
            Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})"
                    + "|(?i:(?<=death|deaths|pop|exposure)(?=(?:fe)?male|total)|(?<=male|total)(?=death|pop|expos))");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern GAPS = Pattern.compile("[^\\p{L}\\d]+");
    private static final Set<String> TOTALS = set(
            "total totals totaal totale totalt ialt insgesamt zusammen gesamt summe sum"
                    + " subtotal grandtotal all allages allyears totalages ensemble todaslasedades"
                    + " tousages touslesages yhteensa ogolem celkem alls samtals totalgender totalgenre totalsex totalage totalallages");

    /** These stand for all the kinds in a column, but for no age. */
    private static final Set<String> ALL_KINDS = set(
            "both combined overall aggregate aggregated alle allen alla allt tous toutes tout todos todas tutti tutte kaikki razem");

    private static final Set<String> UNKNOWN =
            set("unknown unk ns notstated notspecified unspecified unbekannt alterunbekannt"
                    + " ageunknown unknownage inconnu desconocido noconsta agenotstated ageinconnu ignorado"
                    + " onbekend ukjent uoplyst uoppgitt okand tuntematon nonindicato sconosciuto");
    private static final Map<String, Sex> SEXES = new HashMap<>();

    static {
        set("m male males man men boys mannlich maennlich manner homme hommes masculin hombre hombres varones maschi mannen"
                        + " mænd maend menn masculino homens uomini maschio miehet karlar mezczyzni muzi")
                .forEach(word -> SEXES.put(word, Sex.MALE));
        set("f w k female females woman women girls weiblich frauen femme femmes feminin mujer mujeres femmine vrouwen"
                        + " kvinder kvinnor kvinner femenino feminino mulheres donne femmina vrouw naiset konur"
                        + " kobiety zeny")
                .forEach(word -> SEXES.put(word, Sex.FEMALE));
        set("t b both bothsexes persons allpersons allsexes combined unisex ambossexos lesdeuxsexes beggekjønn badakonen"
                        + " totaalmannenenvrouwen")
                .forEach(word -> SEXES.put(word, Sex.TOTAL));
    }

    private Words() {}

    /** The words of a list written with spaces. */
    public static Set<String> set(String words) {
        return Set.of(words.split(" "));
    }

    /** "MaleDeaths_2010" is male, deaths, 2010. Only the start of a long text counts. */
    public static List<String> of(String text) {
        String start = LostLetters.restore(text.substring(0, Math.min(text.length(), 1000)));
        return GAPS.splitAsStream(bare(HUMP.matcher(start).replaceAll(" ")))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** In lower case and without accents. */
    static String bare(String text) {
        return ACCENTS.matcher(Normalizer.normalize(LostLetters.restore(text), Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The words run together, for comparing two labels. */
    public static String key(String text) {
        return String.join("", of(text));
    }

    public static boolean isTotal(String label) {
        return TOTALS.contains(key(label));
    }

    /** Whether a label is a total, or starts or ends as that of one does: "Total males", "All causes", "2010 Total". */
    static boolean mentionsTotal(String label) {
        List<String> words = of(label);
        return isTotal(label)
                || (!words.isEmpty()
                        && Stream.of(words.get(0), words.get(words.size() - 1)).anyMatch(TOTALS::contains))
                || ALL_KINDS.contains(key(label));
    }

    public static boolean isUnknown(String label) {
        return UNKNOWN.contains(key(label));
    }

    /** The sex that a whole label stands for. */
    public static @Nullable Sex sex(String label) {
        String key = key(label);
        return TOTALS.contains(key) ? Sex.TOTAL : SEXES.get(key);
    }

    /** Male or female, if a title or a name mentions that one alone. Single letters do not count there. */
    public static @Nullable Sex sexWithin(String text) {
        List<Sex> named = of(text).stream()
                .filter(word -> word.length() > 1 && !word.equals("man"))
                .map(word -> SEXES.getOrDefault(word, Sex.TOTAL))
                .filter(sex -> sex != Sex.TOTAL)
                .distinct()
                .toList();
        return named.size() == 1 ? named.get(0) : null;
    }
}
