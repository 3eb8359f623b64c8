package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** 1 a year in arrears, for at most {@code term} years, to a life of this age at the start of the year after the data. */
@Internal
public record TermAnnuity(int age, int term) {
    private static final Pattern TEXT = Pattern.compile("(\\d{1,3})\\s*:\\s*(\\d{1,3})");

    public TermAnnuity {
        if (age < 0 || term < 1 || age + term > AgeRange.MAX_AGE) {
            throw new IllegalArgumentException("an annuity must run for a year or more and end by age "
                    + AgeRange.MAX_AGE + ", got " + age + ":" + term);
        }
    }

    /** Reads "65:25". */
    static TermAnnuity parse(String text) {
        Matcher parts = TEXT.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("expected an age and a term such as 65:25, got '" + text + "'");
        }
        return new TermAnnuity(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    @Override
    public String toString() {
        return age + ":" + term;
    }
}
