package dev.graunt.benchmarks;

/** One group of measurements. The class {@code FitsSuite} is the suite "fits", and needs a public constructor. */
public interface Suite {
    /** Measures, and returns the result as Markdown. */
    String run(Bench bench) throws Exception;
}
