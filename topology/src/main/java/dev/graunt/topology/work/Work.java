package dev.graunt.topology.work;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A computation that may run on any thread, and be stopped and begun again. So it reads no store and writes nothing.
 *
 * @param name says in the log whose work it is
 * @param failure makes the answer when the computation throws or overruns, from the cause and the seconds that it ran
 */
public record Work<T>(String name, Supplier<T> computation, BiFunction<String, Double, T> failure) {
    public <U> Work<U> map(Function<T, U> then) {
        return new Work<>(
                name,
                () -> then.apply(computation.get()),
                (cause, seconds) -> then.apply(failure.apply(cause, seconds)));
    }
}
