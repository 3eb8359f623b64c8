package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The declaration of one assumption.
 *
 * @param key lower case with hyphens; the option on the command line is {@code --key}
 * @param defaultText the value in force when none is given, as a user would write it
 * @param description one sentence for the help and the docs
 * @param parser reads a value, or throws {@link IllegalArgumentException} with what it expected
 * @param printer writes a value in the one form that is stored and hashed, and that the parser reads back
 */
public record Setting<T>(
        String key,
        String defaultText,
        String description,
        @Internal Function<String, T> parser,
        @Internal Function<T, String> printer) {
    private static final int MAX_LENGTH = 2000;
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");

    @Internal
    public Setting {}

    /** A setting whose value prints itself. */
    @Internal
    public static <T> Setting<T> of(String key, String defaultText, String description, Function<String, T> parser) {
        return new Setting<>(key, defaultText, description, parser, String::valueOf);
    }

    @Internal
    public static Setting<Integer> integer(String key, int defaultValue, int min, int max, String description) {
        return of(key, Integer.toString(defaultValue), description, text -> {
            double value = parseNumber(text);
            if (value != Math.rint(value) || value < min || value > max) {
                throw new IllegalArgumentException(
                        "expected a whole number from " + min + " to " + max + ", got '" + text + "'");
            }
            return (int) value;
        });
    }

    @Internal
    public static Setting<Double> number(String key, double defaultValue, double min, double max, String description) {
        Function<String, Double> parser = text -> {
            double value = parseNumber(text);
            if (value < min || value > max) {
                throw new IllegalArgumentException(
                        "expected a number from " + print(min) + " to " + print(max) + ", got '" + text + "'");
            }
            return value;
        };
        return new Setting<>(key, print(defaultValue), description, parser, Setting::print);
    }

    @Internal
    public static <E extends Enum<E> & Labelled> Setting<E> choice(String key, E defaultValue, String description) {
        return new Setting<>(
                key,
                defaultValue.label(),
                description,
                text -> Labelled.parse(defaultValue.getDeclaringClass(), text),
                value -> value.label());
    }

    /** Reads a finite decimal number; "1.5%" is 0.015. */
    @Internal
    public static double parseNumber(String text) {
        String stripped = text.strip();
        boolean percent = stripped.endsWith("%");
        String digits = percent ? stripped.substring(0, stripped.length() - 1).strip() : stripped;
        if (!NUMBER.matcher(digits).matches()) {
            throw new IllegalArgumentException("expected a number such as 0.015 or 1.5%, got '" + text + "'");
        }
        return new BigDecimal(digits).movePointLeft(percent ? 2 : 0).doubleValue();
    }

    /** A finite number without exponent or trailing zeros. */
    @Internal
    public static String print(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Reads a value; an error names this setting. */
    @Internal
    public T parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    key + ": a value has at most " + MAX_LENGTH + " characters, got " + text.length());
        }
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(key + ": " + e.getMessage(), e);
        }
    }

    /** The stored form of a value, so that "1.5%" and "0.0150" are the same setting. */
    @Internal
    public String canonical(String text) {
        String canonical = printer.apply(parse(text));
        // What is stored is read again, perhaps where nothing can be refused any more.
        parse(canonical);
        return canonical;
    }
}
