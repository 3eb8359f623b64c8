package dev.graunt.engine.timeseries;

import dev.graunt.engine.data.Labelled;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process as a user names it, before it is estimated. Each choice prints as {@link #parse} reads it. */
public sealed interface ProcessChoice {
    /** The choices that take no arguments. */
    enum Named implements ProcessChoice, Labelled {
        /** The default for the model. */
        AUTO,
        RANDOM_WALK,
        VAR,
        VAR_TREND,
        BAYESIAN;

        @Override
        public String toString() {
            return label();
        }
    }

    /** ARIMA of a given order for each index, such as "arima:1,1,0" or "arima:0,2,1:none". */
    record Given(ArimaOrder order) implements ProcessChoice {
        private static final Pattern TEXT =
                Pattern.compile("(?:arima[:(]?)?(\\d),(\\d),(\\d)\\)?(?:[:+](none|mean|drift|trend))?");

        @Override
        public String toString() {
            boolean usual = order.equals(ArimaOrder.of(order.p(), order.d(), order.q()));
            return "arima:" + order.p() + "," + order.d() + "," + order.q()
                    + (usual ? "" : ":" + order.level().label());
        }
    }

    /** ARIMA by BIC for each index: "bic" over 0 to 2 differences, or "bic:1" with just one. */
    record ByBic(int fewestDifferences, int mostDifferences) implements ProcessChoice {
        @Override
        public String toString() {
            return fewestDifferences == mostDifferences ? "bic:" + mostDifferences : "bic";
        }
    }

    static ProcessChoice parse(String text) {
        String plain = text.replace(" ", "").toLowerCase(Locale.ROOT);
        for (Named named : Named.values()) {
            if (named.label().equals(plain)) {
                return named;
            }
        }
        if (plain.equals("bic")) {
            return new ByBic(0, ArimaOrder.MAX_DIFFERENCES);
        }
        if (plain.matches("bic:[012]")) {
            int differences = Integer.parseInt(plain.substring("bic:".length()));
            return new ByBic(differences, differences);
        }
        Matcher given = Given.TEXT.matcher(plain);
        if (!given.matches()) {
            throw new IllegalArgumentException("expected auto, random-walk, var, var-trend, bayesian, bic, bic:D or"
                    + " arima:P,D,Q with an optional :none, :mean or :trend, got '" + text + "'");
        }
        ArimaOrder order = ArimaOrder.of(
                Integer.parseInt(given.group(1)), Integer.parseInt(given.group(2)), Integer.parseInt(given.group(3)));
        String level = given.group(4);
        return new Given(
                level == null
                        ? order
                        : new ArimaOrder(
                                order.p(),
                                order.d(),
                                order.q(),
                                Labelled.parse(ArimaOrder.Level.class, level.replace("drift", "mean"))));
    }

    /** Estimates one process for all the indexes, or for ARIMA one for each. Not for AUTO or BAYESIAN. */
    default List<FittedProcess> estimate(List<IndexSeries> series) {
        if (this instanceof Given given) {
            return series.stream()
                    .<FittedProcess>map(index -> Arima.estimate(index, given.order()))
                    .toList();
        }
        if (this instanceof ByBic search) {
            return series.stream()
                    .<FittedProcess>map(
                            index -> Arima.select(index, search.fewestDifferences(), search.mostDifferences()))
                    .toList();
        }
        return switch ((Named) this) {
            case RANDOM_WALK -> List.of(RandomWalk.estimate(series));
            case VAR, VAR_TREND ->
                List.of(VectorAutoregression.estimate(series, this == Named.VAR_TREND)
                        .stabilised());
            case AUTO, BAYESIAN -> throw new IllegalArgumentException("the process " + this + " needs a fitted model");
        };
    }
}
