package dev.graunt.app.cli;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Option values in the engine's types, for {@code @Option(converter = ...)}, with the engine's own messages. */
public final class Converters {
    private Converters() {}

    /** Reads a value with a parser that throws {@link IllegalArgumentException}. */
    public static class Parsed<T> implements ITypeConverter<T> {
        private final Function<String, T> parser;

        public Parsed(Function<String, T> parser) {
            this.parser = parser;
        }

        @Override
        public T convert(String text) {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                TypeConversionException failure = new TypeConversionException(e.getMessage());
                failure.initCause(e);
                throw failure;
            }
        }
    }

    /** "55-89". */
    public static final class Ages extends Parsed<AgeRange> {
        public Ages() {
            super(AgeRange::parse);
        }
    }

    /** "1961-2011". */
    public static final class Years extends Parsed<YearRange> {
        public Years() {
            super(YearRange::parse);
        }
    }

    /** "1918,2020-2021". */
    public static final class AnyYears extends Parsed<YearSet> {
        public AnyYears() {
            super(YearSet::parse);
        }
    }

    /** "male". */
    public static final class Sexes extends Parsed<Sex> implements Iterable<String> {
        public Sexes() {
            super(text -> Labelled.parse(Sex.class, text));
        }

        /** What the shell offers. */
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Sex.values()).map(Sex::label).iterator();
        }
    }
}
