package dev.graunt.app.service;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A request to stop, such as Ctrl-C. While it is open, the process waits for its owner to tidy up before it ends. */
final class StopSignal implements AutoCloseable {
    private static final Duration TO_TIDY_UP = Duration.ofSeconds(60);

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook = new Thread(this::holdProcess, "graunt-stop");

    /** One that nothing sets off. */
    StopSignal() {}

    /** One that the end of the process sets off. */
    static StopSignal ofProcess() {
        StopSignal signal = new StopSignal();
        Runtime.getRuntime().addShutdownHook(signal.hook);
        return signal;
    }

    /** Waits for the time, or throws as soon as a stop is asked for. */
    void pause(Duration time) throws InterruptedException {
        if (requested.await(time.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new InterruptedException("asked to stop");
        }
    }

    void check() throws InterruptedException {
        pause(Duration.ZERO);
    }

    void await() throws InterruptedException {
        requested.await();
    }

    private void holdProcess() {
        requested.countDown();
        try {
            var unused = finished.await(TO_TIDY_UP.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyEnding) {
            // The hook is running, and has just been let go.
        }
    }
}
