package dev.graunt.engine.timeseries;

import dev.graunt.engine.numeric.RandomStream;
import java.util.List;

/** An estimated Gaussian process for one index or several. Immutable. */
public interface FittedProcess {
    /** The names of its indexes. */
    List<String> names();

    /** Those of the estimated variance of its innovations. */
    int degreesOfFreedom();

    /** The time before the first projected one. */
    int origin();

    /** The projection without innovations: a row for each index, from the time after the origin. */
    default double[][] central(int steps) {
        return project(steps, Shocks.NONE);
    }

    /** One path, laid out as {@link #central}. A longer one from the same shocks starts with the shorter. */
    double[][] project(int steps, Shocks shocks);

    /** The estimates by name, for each index in turn, such as "drift(k1)". */
    List<Estimate> estimates();

    /** The same process with one parameter of one index set by hand, and all else as estimated. */
    FittedProcess with(int index, Lever lever, double value);

    /** What kind of process this is, in words. */
    String kind();

    /** The rules that had to be applied to the estimates. */
    List<String> warnings();

    /** One parameter of a process. */
    record Estimate(String index, String parameter, double value) {}

    /** The source of a path's randomness. */
    interface Shocks {
        Shocks NONE = new Shocks() {
            @Override
            public double innovation() {
                return 0;
            }

            @Override
            public double driftError() {
                return 0;
            }
        };

        /** A standard normal draw for the process's own noise. */
        double innovation();

        /** A standard normal draw for the error in an estimated drift, mean or trend; 0 if those count as known. */
        double driftError();

        /**
         * Takes the same draws with and without drift uncertainty, so that the two can be compared path by path.
         *
         * @param scale this path's volatility over the estimated one
         */
        static Shocks from(RandomStream random, boolean driftUncertainty, double scale) {
            return new Shocks() {
                @Override
                public double innovation() {
                    return scale * random.normal();
                }

                @Override
                public double driftError() {
                    double draw = random.normal();
                    return driftUncertainty ? scale * draw : 0;
                }
            };
        }
    }
}
