package dev.graunt.formats.layout;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell that gives a code and its label together, as statistical offices export them: "Y65: 65 years". */
public record Coded(String code, String label) {
    private static final Pattern FORM = Pattern.compile("([\\w.+-]{1,40}+) ?: ?(\\S.*)");

    /** Null for a cell of any other form. */
    public static @Nullable Coded parse(String text) {
        Matcher form = FORM.matcher(text);
        return form.matches() ? new Coded(form.group(1), form.group(2)) : null;
    }
}
