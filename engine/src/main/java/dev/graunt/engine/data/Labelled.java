package dev.graunt.engine.data;

import dev.graunt.engine.Internal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** An enum whose constants users write in lower case with hyphens: {@code LOG_M} is "log-m". */
public interface Labelled {
    String name();

    default String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant with this label, in any letter case. The error lists the choices. */
    @Internal
    static <E extends Enum<E> & Labelled> E parse(Class<E> type, String text) {
        for (E constant : type.getEnumConstants()) {
            if (constant.label().equalsIgnoreCase(text.strip())) {
                return constant;
            }
        }
        String choices = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.label())
                .collect(Collectors.joining(", "));
        throw new IllegalArgumentException("expected one of " + choices + ", got '" + text + "'");
    }
}
