package dev.graunt.app.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs something for each of several seeds, a few at a time, since a run spends much of its time waiting. */
final class Seeds {
    /** A run that throws has failed. What it returns is printed. */
    interface Run {
        String with(long seed) throws Exception;
    }

    private Seeds() {}

    /** The first numbers of a Random are alike for neighbouring seeds, so the seed is mixed first. */
    static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    /** Counts up from {@code -Dgraunt.faults.first} and gives the failures, having run every seed. */
    static List<String> failures(int count, Run run) throws InterruptedException {
        long first = Long.getLong("graunt.faults.first", 1);
        ExecutorService threads = Executors.newFixedThreadPool(Integer.getInteger("graunt.faults.parallel", 2));
        try {
            List<Future<String>> runs = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                long seed = first + i;
                runs.add(threads.submit(() -> {
                    long start = System.nanoTime();
                    String account = run.with(seed);
                    return "passed in " + (System.nanoTime() - start) / 1_000_000_000 + " s; " + account;
                }));
            }
            List<String> failures = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                try {
                    System.out.println(
                            "seed " + (first + i) + ": " + runs.get(i).get());
                } catch (ExecutionException e) {
                    failures.add("seed " + (first + i) + ": " + e.getCause());
                    System.out.println("seed " + (first + i) + ": FAILED");
                    e.getCause().printStackTrace(System.out);
                }
            }
            return failures;
        } finally {
            threads.shutdownNow();
        }
    }
}
