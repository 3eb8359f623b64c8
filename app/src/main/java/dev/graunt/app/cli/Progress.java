package dev.graunt.app.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * The progress of long work, on standard error: a bar on a terminal, and elsewhere a line every few seconds. Work that
 * ends quickly shows nothing. Any thread may step it.
 */
public final class Progress implements AutoCloseable {
    private static final long BEFORE_BAR = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long BETWEEN_LINES = TimeUnit.SECONDS.toNanos(3);

    private final PrintWriter err;
    private final String task;
    private final long total;
    private final boolean terminal;
    private long shownAt = System.nanoTime();
    private long done;
    private @Nullable ProgressBar bar;

    private Progress(PrintWriter err, String task, long total, boolean terminal) {
        this.err = err;
        this.task = task;
        this.total = total;
        this.terminal = terminal;
    }

    /** Starts to count up to {@code total} steps of a task such as "Bootstrap". */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test for a terminal.
    public static Progress start(PrintWriter err, String task, long total) {
        return new Progress(err, task, total, System.console() != null && !"dumb".equals(System.getenv("TERM")));
    }

    public void step() {
        step(1);
    }

    public synchronized void step(long steps) {
        done += steps;
        long waited = System.nanoTime() - shownAt;
        if (bar == null && terminal && waited > BEFORE_BAR) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        } else if (waited > BETWEEN_LINES) {
            err.println(task + ": " + done + " of " + total);
            err.flush();
            shownAt = System.nanoTime();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
