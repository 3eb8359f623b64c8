package dev.graunt.engine;

import java.util.function.Supplier;

/**
 * The time and memory that the work on one thread may use. Long loops and large arrays ask it, so that a service can
 * stop one computation without harm to the others. It never changes a result. Unless a caller has set one with
 * {@link #run}, there is no limit.
 */
@Internal
public class Allowance {
    private static final double SPARE_SHARE_OF_HEAP = 0.42;
    private static final Allowance UNLIMITED = new Allowance();
    private static final ThreadLocal<Allowance> OF_THREAD = ThreadLocal.withInitial(() -> UNLIMITED);

    /** Ends work that may not go on. It is no {@link IllegalArgumentException}, which stands for a fault of the data. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Exceeded(String message) {
            super(message);
        }
    }

    protected Allowance() {}

    public static Allowance current() {
        return OF_THREAD.get();
    }

    /** Does the work on this thread, under this allowance. */
    public final <T> T run(Supplier<T> work) {
        OF_THREAD.set(this);
        try {
            return work.get();
        } finally {
            OF_THREAD.remove();
        }
    }

    /** Throws {@link Exceeded} if the work is to stop. Loops call it at least a few times a second. */
    public void checkpoint() {}

    /** Announces memory that the work cannot do without, before it is allocated. Throws {@link Exceeded} for too much. */
    public void need(long bytes) {}

    /** The bytes that the work may fill with what it could also compute again. It may be more or less than is wanted. */
    public long spare(long wantedBytes) {
        return (long) (Runtime.getRuntime().maxMemory() * SPARE_SHARE_OF_HEAP);
    }
}
