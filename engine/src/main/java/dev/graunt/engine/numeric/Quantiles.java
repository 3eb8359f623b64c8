package dev.graunt.engine.numeric;

import dev.graunt.engine.Internal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Exact sample quantiles as R's type 7 defines them: linear between the order statistics around rank (n - 1) p.
 *
 * <p>One pass counts the values into buckets, and only the buckets that hold a wanted rank are sorted. An instance is a
 * workspace for many samples of one size, and is not thread-safe.
 */
@Internal
public final class Quantiles {
    private static final int VALUES_PER_BUCKET = 2;
    private static final int MAX_BUCKETS = 1 << 15;
    private static final int PILOT = 64;

    private final int size;
    private final double[] levels;
    private final int[] ranks;
    private final int[] counts;
    private final int[] cursors;
    private final char[] bucketOf;
    private final double[] gathered;
    private final int[] rankBucket;
    private final int[] rankPlace;

    /** A workspace for samples of this size. The levels rise within 0 to 1. */
    public Quantiles(int size, double... levels) {
        if (size < 1) {
            throw new IllegalArgumentException("quantiles need at least one value");
        }
        this.size = size;
        this.levels = levels.clone();
        int[] around = new int[2 * levels.length];
        for (int i = 0; i < levels.length; i++) {
            if (!(levels[i] >= (i == 0 ? 0 : levels[i - 1]) && levels[i] <= 1)) {
                throw new IllegalArgumentException("levels must rise within 0 to 1, got " + Arrays.toString(levels));
            }
            around[2 * i] = (int) ((size - 1) * levels[i]);
            around[2 * i + 1] = Math.min(around[2 * i] + 1, size - 1);
        }
        ranks = Arrays.stream(around).distinct().sorted().toArray();
        counts = new int[Math.min(MAX_BUCKETS, size / VALUES_PER_BUCKET + 1)];
        cursors = new int[counts.length];
        Arrays.fill(cursors, -1);
        bucketOf = new char[size];
        gathered = new double[size];
        rankBucket = new int[ranks.length];
        rankPlace = new int[ranks.length];
    }

    /** The quantiles of one sample, which holds no NaN and is left as it is. */
    public static double[] of(double[] values, double... levels) {
        return new Quantiles(values.length, levels).select(values, x -> x);
    }

    /**
     * The quantiles of a rising function of the values. The function is applied to the few order statistics alone.
     *
     * @param values their first {@code size} are the sample; they are left as they are
     */
    public double[] select(double[] values, DoubleUnaryOperator rising) {
        count(values);
        gather(values);
        double[] result = new double[levels.length];
        for (int i = 0; i < levels.length; i++) {
            double rank = (size - 1) * levels[i];
            int at = Arrays.binarySearch(ranks, (int) rank);
            double share = rank - (int) rank;
            double low = rising.applyAsDouble(gathered[rankPlace[at]]);
            double high = share == 0 ? low : rising.applyAsDouble(gathered[rankPlace[at + 1]]);
            result[i] = high == low ? low : (1 - share) * low + share * high;
        }
        return result;
    }

    /** Any range gives exact results, as the end buckets take what lies beyond it. A pilot sample finds a good one. */
    private void count(double[] values) {
        double low = values[0];
        double high = low;
        for (int i = 0; i < size; i += size / PILOT + 1) {
            low = Math.min(low, values[i]);
            high = Math.max(high, values[i]);
        }
        int last = counts.length - 1;
        double origin = low - (high - low) / 4;
        double scale = last / (1.5 * (high - low));
        if (!Double.isFinite(origin) || !(scale > 0 && scale < Double.POSITIVE_INFINITY)) {
            origin = 0;
            scale = 1;
        }
        Arrays.fill(counts, 0);
        for (int i = 0; i < size; i++) {
            int bucket = Math.min(last, Math.max(0, (int) ((values[i] - origin) * scale)));
            bucketOf[i] = (char) bucket;
            counts[bucket]++;
        }
    }

    private void gather(double[] values) {
        int bucket = 0;
        int before = 0;
        int used = 0;
        for (int r = 0; r < ranks.length; r++) {
            while (before + counts[bucket] <= ranks[r]) {
                before += counts[bucket++];
            }
            if (cursors[bucket] < 0) {
                cursors[bucket] = used;
                used += counts[bucket];
            }
            rankBucket[r] = bucket;
            rankPlace[r] = cursors[bucket] + ranks[r] - before;
        }
        for (int i = 0; i < size; i++) {
            int at = cursors[bucketOf[i]];
            if (at >= 0) {
                gathered[at] = values[i];
                cursors[bucketOf[i]] = at + 1;
            }
        }
        for (int wanted : rankBucket) {
            if (cursors[wanted] >= 0) {
                Arrays.sort(gathered, cursors[wanted] - counts[wanted], cursors[wanted]);
                cursors[wanted] = -1;
            }
        }
    }
}
