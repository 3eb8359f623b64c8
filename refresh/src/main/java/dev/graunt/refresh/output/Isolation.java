package dev.graunt.refresh.output;

import java.util.function.Consumer;

/** Keeps one series' trouble from the others: work changes the store and makes its outputs whole or not at all. */
public interface Isolation {
    /** Does the work for a series, or raises an alert that says why it could not be done. */
    void run(String series, Runnable work);

    /**
     * Does the work, or undoes it and tells the recovery why. Calls may nest: what was written before an inner one began
     * is kept, whatever happens next.
     *
     * @param subject names the work in the log
     */
    void run(String subject, Runnable work, Consumer<String> recovery);
}
