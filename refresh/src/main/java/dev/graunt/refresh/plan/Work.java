package dev.graunt.refresh.plan;

import dev.graunt.engine.Allowance;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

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

    /** Runs it on this thread, without a limit. */
    public T runHere() {
        try {
            return computation.get();
        } catch (RuntimeException | VirtualMachineError e) {
            return failure.apply(describe(name, e), 0.0);
        }
    }

    /** The engine refuses work with a sentence. Anything else is a fault of ours, and goes to the log as well. */
    public static String describe(String subject, Throwable failure) {
        if ((failure instanceof IllegalArgumentException || failure instanceof Allowance.Exceeded)
                && failure.getMessage() != null) {
            return failure.getMessage();
        }
        LoggerFactory.getLogger(Work.class).error("Unexpected failure in {}", subject, failure);
        return "unexpected " + failure;
    }
}
