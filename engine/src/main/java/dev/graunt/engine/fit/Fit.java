package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.model.Dynamics;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model. Its terms add up to the predictor, and the link turns that into rates. Immutable; surfaces are worked
 * out at each call, so keep the one that you get.
 */
public final class Fit {
    private final Model model;
    private final MortalityData data;
    private final FitOptions options;
    private final Likelihood likelihood;
    private final String formula;
    private final List<FittedTerm> terms;
    private final @Nullable ImprovementTerms improvement;
    private final List<String> constraints;
    private final Map<String, Double> scalars;
    private final Dynamics dynamics;
    private final @Nullable IntFunction<OwnProjection> ownProjection;
    private final double[] weights;
    private final Convergence convergence;
    private final List<String> warnings;
    private final KeptFit kept;
    private final int observations;
    private final LazyNumber effectiveParameters;
    private final LazyNumber deviance;
    private final LazyNumber logLikelihood;

    Fit(FitBuilder builder) {
        model = builder.model;
        data = builder.data;
        options = builder.options;
        likelihood = builder.likelihood;
        formula = builder.formula;
        terms = builder.terms;
        improvement = builder.improvement;
        constraints = builder.constraints;
        scalars = Collections.unmodifiableMap(new LinkedHashMap<>(builder.scalars));
        dynamics = builder.dynamics;
        ownProjection = builder.ownProjection;
        weights = builder.weights == null ? options.weights(data) : builder.weights;
        convergence = Objects.requireNonNull(builder.convergence, "a fit needs its convergence");
        warnings = Stream.concat(builder.warnings.stream(), ungroupedCohorts(terms, data).stream())
                .toList();
        kept = new KeptFit(model.name(), builder.runs, scalars.get(PivotModel.PIVOT), builder.spline, builder.wave);
        int count = 0;
        for (double weight : weights) {
            count += weight > 0 ? 1 : 0;
        }
        observations = count;
        effectiveParameters = new LazyNumber(
                Objects.requireNonNull(builder.effectiveParameters, "a fit needs its effective parameters"));
        deviance = new LazyNumber(builder.deviance != null ? builder.deviance : () -> total(likelihood::deviance));
        logLikelihood = new LazyNumber(() -> total(likelihood::logLikelihood));
    }

    private static Optional<String> ungroupedCohorts(List<FittedTerm> terms, MortalityData data) {
        return data.ungroupedYears().isEmpty() || terms.stream().noneMatch(term -> term.axis() == Axis.COHORT)
                ? Optional.empty()
                : Optional.of("the single ages of " + data.ungroupedYears()
                        + " were ungrouped, and such data cannot support a cohort effect");
    }

    public Model model() {
        return model;
    }

    /** The model's name. */
    public String name() {
        return model.name();
    }

    public MortalityData data() {
        return data;
    }

    public AgeRange ages() {
        return data.ages();
    }

    public YearRange years() {
        return data.years();
    }

    public FitOptions options() {
        return options;
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    @Internal
    public Link link() {
        return likelihood.link();
    }

    /** The predictor, for people to read. */
    public String formula() {
        return formula;
    }

    /** The terms that add up to the predictor, for a model of improvement too. */
    public List<FittedTerm> terms() {
        return terms;
    }

    /** Present for a model of improvement. */
    public Optional<ImprovementTerms> improvement() {
        return Optional.ofNullable(improvement);
    }

    /** The estimated vectors. A model of improvement lists those of its improvement first. */
    public List<Parameter> parameters() {
        List<FittedTerm> sources = new ArrayList<>(improvement == null ? List.of() : improvement.terms());
        if (!isCrude()) {
            sources.addAll(terms);
        }
        Map<String, Parameter> found = new LinkedHashMap<>();
        sources.forEach(term -> term.parameters().forEach(vector -> found.putIfAbsent(vector.name(), vector)));
        return List.copyOf(found.values());
    }

    public Parameter parameter(String name) {
        return parameters().stream()
                .filter(vector -> vector.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name() + " has no parameter '" + name + "'"));
    }

    /** The constraints that the parameters meet, for people to read. */
    public List<String> constraints() {
        return constraints;
    }

    /** Single numbers of the model, such as the pivot age of m8. */
    public Map<String, Double> scalars() {
        return scalars;
    }

    /** The processes that project the indexes, unless the user names others. */
    @Internal
    public Dynamics dynamics() {
        return dynamics;
    }

    /** Present for a model that projects itself, over this many years after the data's last. */
    @Internal
    public Optional<OwnProjection> ownProjection(int horizon) {
        return Optional.ofNullable(ownProjection).map(projection -> projection.apply(horizon));
    }

    public Convergence convergence() {
        return convergence;
    }

    public boolean converged() {
        return convergence.converged();
    }

    /** What the fit met that a user should know, a sentence each. */
    public List<String> warnings() {
        return warnings;
    }

    /** The weight that each cell had in the fit. */
    public Surface weights() {
        return Surface.of(ages(), years(), weights);
    }

    /** The last year in which a cell had weight. */
    @Internal
    public int lastWeightedYear() {
        int last = 0;
        for (int i = 0; i < weights.length; i++) {
            last = weights[i] > 0 ? Math.max(last, i % years().size()) : last;
        }
        return years().first() + last;
    }

    /** The sum of the terms; NaN where it needs a year or a cohort that had no weight. */
    public Surface predictor() {
        return Surface.of(ages(), years(), FittedTerm.sum(terms, ages(), years()));
    }

    /**
     * The predictor at each age in {@link #lastWeightedYear()}, from which improvement is chained; NaN in clipped
     * cohorts. Under the crude approach it is that year's observed rate wherever there were deaths.
     */
    @Internal
    public double[] lastLevel() {
        int year = lastWeightedYear();
        double[] level = FittedTerm.sum(terms, ages(), new YearRange(year, year));
        for (int x = 0; isCrude() && x < level.length; x++) {
            int age = ages().first() + x;
            double observed = likelihood.crudePredictor(
                    data.deaths().at(age, year), data.exposure().at(age, year));
            level[x] = Double.isFinite(observed) ? observed : level[x];
        }
        return level;
    }

    /** The fitted central rates; NaN where the predictor is. */
    public CentralRates rates() {
        double[] values = FittedTerm.sum(terms, ages(), years());
        for (int i = 0; i < values.length; i++) {
            values[i] = link().centralRate(values[i]);
        }
        return new CentralRates(Surface.of(ages(), years(), values));
    }

    /** The expected deaths; NaN in cells without weight. */
    public Surface fittedDeaths() {
        return Surface.of(ages(), years(), byCell((deaths, exposure, fitted) -> fitted));
    }

    /** Signed roots of each cell's deviance, not scaled by the dispersion; NaN in cells without weight. */
    public Surface residuals() {
        return Surface.of(
                ages(),
                years(),
                byCell((deaths, exposure, fitted) ->
                        Math.copySign(Math.sqrt(likelihood.deviance(deaths, exposure, fitted)), deaths - fitted)));
    }

    /** The deviance, without any penalty. */
    public double deviance() {
        return deviance.get();
    }

    /** The log-likelihood, with its factorial terms. */
    public double logLikelihood() {
        return logLikelihood.get();
    }

    /** The rank of the model, or the effective dimension of a penalised one. */
    public double effectiveParameters() {
        return effectiveParameters.get();
    }

    /** The number of cells with weight. */
    public int observations() {
        return observations;
    }

    /** The deviance for each residual degree of freedom, of which at least one is counted. */
    public double dispersion() {
        return deviance() / Math.max(1, observations - effectiveParameters());
    }

    /** The log-likelihood less the effective parameters k; higher is better. */
    public double aic() {
        return logLikelihood() - effectiveParameters();
    }

    /** The log-likelihood less k ln(n) / 2, for n observations; higher is better. */
    public double bic() {
        return logLikelihood() - effectiveParameters() * Math.log(observations) / 2;
    }

    /** A workspace for refits to other deaths, for one thread. */
    @Internal
    public Refitter refitter() {
        return model.refitter(this);
    }

    @Override
    public String toString() {
        return "Fit[" + name() + ", ages " + ages() + ", years " + years() + "]";
    }

    KeptFit kept() {
        return kept;
    }

    private boolean isCrude() {
        return improvement != null && improvement.approach() == Approach.CRUDE;
    }

    @FunctionalInterface
    private interface CellMeasure {
        double of(double deaths, double exposure, double fittedDeaths);
    }

    private double[] byCell(CellMeasure measure) {
        double[] values = FittedTerm.sum(terms, ages(), years());
        double[] deaths = data.deaths().toArray();
        double[] exposure = data.exposure().toArray();
        for (int i = 0; i < values.length; i++) {
            values[i] = weights[i] > 0
                    ? measure.of(deaths[i], exposure[i], likelihood.fittedDeaths(deaths[i], exposure[i], values[i]))
                    : Double.NaN;
        }
        return values;
    }

    private double total(CellMeasure measure) {
        double[] values = byCell(measure);
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] > 0 ? weights[i] * values[i] : 0;
        }
        return sum;
    }
}
