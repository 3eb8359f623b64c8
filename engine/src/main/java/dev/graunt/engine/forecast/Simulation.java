package dev.graunt.engine.forecast;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.forecast.PathStore.Spot;
import dev.graunt.engine.model.Link;
import dev.graunt.engine.numeric.Quantiles;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * The simulated paths of a projection. Each figure is worked out when it is asked for, and every one comes from the same
 * paths. Quantiles are at the settings' levels, and are those of R's type 7.
 */
public final class Simulation {
    private final Projection projection;
    private final int paths;
    private final List<Double> levels;
    private final double[] probabilities;
    private final PathStore store;

    Simulation(Projection projection, Workers workers, long budget) {
        this.projection = projection;
        paths = paths(projection);
        levels = projection.settings().get(ForecastSettings.LEVELS);
        probabilities = levels.stream().mapToDouble(Double::doubleValue).toArray();
        store = new PathStore(projection, paths, workers, budget);
    }

    static int paths(Projection projection) {
        return Math.max(projection.settings().get(ForecastSettings.PATHS), projection.replicates());
    }

    public Projection projection() {
        return projection;
    }

    /** The settings' number of paths, raised if need be so that each replicate has one. */
    public int paths() {
        return paths;
    }

    /** The fan of central rates m at every fitted age and projected year. */
    public Fan rates() {
        return rates(projection.fit().ages(), projection.years());
    }

    /** The fan of central rates m in some cells. That of a model that projects itself is exact. */
    public Fan rates(AgeRange ages, YearRange years) {
        List<Spot> spots = spots(ages, years);
        if (projection.scenarios().deviation(ages.first(), years.first()).isEmpty()) {
            return fan(ages, years, quantiles("Rates", spots, predictors(spots), projection::rate));
        }
        double[] scores = Arrays.stream(probabilities)
                .map(new NormalDistribution()::inverseCumulativeProbability)
                .toArray();
        double[][] exact = new double[spots.size()][scores.length];
        double[] centre = new double[1];
        for (int i = 0; i < exact.length; i++) {
            Spot spot = spots.get(i);
            projection.centralBlock().predictor(spot.age(), spot.year(), centre);
            double deviation =
                    projection.scenarios().deviation(spot.age(), spot.year()).orElseThrow();
            Arrays.setAll(exact[i], level -> projection.rate(centre[0] + scores[level] * deviation));
        }
        return fan(ages, years, exact);
    }

    /** The fan of each year's improvement on the year before, in some cells. */
    public Fan improvement(Basis basis, AgeRange ages, YearRange years) {
        List<Spot> spots = spots(ages, years);
        Link link = projection.fit().link();
        DoubleUnaryOperator level = basis == Basis.Q ? value -> 1 - Lives.survival(link, value) : projection::rate;
        PathStore.Reading negatedRatio = (block, i, out) -> {
            double[] before = new double[block.size()];
            block.predictor(spots.get(i).age(), spots.get(i).year() - 1, before);
            block.predictor(spots.get(i).age(), spots.get(i).year(), out);
            for (int path = 0; path < before.length; path++) {
                out[path] = -level.applyAsDouble(out[path]) / level.applyAsDouble(before[path]);
            }
        };
        DoubleUnaryOperator improvement = basis == Basis.LOG_M ? value -> -Math.log(-value) : value -> 1 + value;
        return fan(ages, years, quantiles("Improvement", spots, negatedRatio, improvement));
    }

    /** Each projected index: in the projected years, or for the cohorts alive in them that are not taken as known. */
    public List<IndexFan> indexes() {
        if (!(projection.scenarios() instanceof IndexScenarios indexed)) {
            return List.of();
        }
        return IndexFans.of(projection, indexed, (spots, reading) -> quantiles("Indexes", spots, reading, x -> x));
    }

    /** The annuity, the survivor index and life expectancy, for a life of the annuitant's age. */
    public LifeMeasures lifeMeasures() {
        TermAnnuity annuity = projection.annuity();
        int age = projection.fittedAge("the annuity", annuity.age());
        double interest = projection.settings().get(ForecastSettings.INTEREST);
        YearRange years = projection.years();
        int term = Math.min(annuity.term(), Lives.limitingAge(projection.fit().ages()) - age);
        String life = "a life aged " + age + " at the start of " + years.first();
        List<List<String>> labels = new ArrayList<>();
        labels.add(List.of(
                "annuity",
                "1 a year in arrears for up to " + annuity.term() + " years to " + life + ", at interest of "
                        + Setting.print(interest)));
        labels.add(List.of("cohort-life-expectancy", "the years that " + life + " can expect"));
        labels.add(List.of(
                "period-life-expectancy", "the years expected at age " + age + " on the rates of " + years.last()));
        for (int k = 1; k <= term; k++) {
            labels.add(List.of("survivor-index", "the chance that " + life + " reaches age " + (age + k)));
        }
        List<Measure> measures = measures(labels, block -> {
            double[][] cohort = projection.lives().survivors(block, age, years.first(), 1);
            double[][] rows = new double[labels.size()][];
            rows[0] = Lives.annuity(cohort, term, interest);
            rows[1] = Lives.expectancy(cohort);
            rows[2] = Lives.expectancy(projection.lives().survivors(block, age, years.last(), 0));
            System.arraycopy(cohort, 0, rows, rows.length - term, term);
            return rows;
        });
        return new LifeMeasures(measures.get(0), measures.get(1), measures.get(2), measures.subList(3, labels.size()));
    }

    /** The central rate of one cell on each path. */
    public double[] sample(int age, int year) {
        List<Spot> spot = spots(new AgeRange(age, age), new YearRange(year, year));
        double[] rates = new double[paths];
        store.read(
                "Rates",
                spot,
                predictors(spot),
                () -> (sample, i) -> Arrays.setAll(rates, path -> projection.rate(sample[path])));
        return rates;
    }

    /** Gives each path's rates with its number, counted from 0, in order. */
    public void forEachPath(ObjIntConsumer<CentralRates> consumer) {
        AgeRange ages = projection.fit().ages();
        YearRange years = projection.years();
        Allowance.current().need((long) Double.BYTES * ages.size() * years.size() * Math.min(paths, PathStore.BLOCK));
        double[][] cells = new double[ages.size() * years.size()][Math.min(paths, PathStore.BLOCK)];
        double[] rates = new double[cells.length];
        store.forEachBlock((block, first) -> {
            for (int i = 0; i < cells.length; i++) {
                Allowance.current().checkpoint();
                block.predictor(ages.first() + i / years.size(), years.first() + i % years.size(), cells[i]);
            }
            for (int path = 0; path < block.size(); path++) {
                Allowance.current().checkpoint();
                for (int i = 0; i < cells.length; i++) {
                    rates[i] = projection.rate(cells[i][path]);
                }
                consumer.accept(new CentralRates(Surface.of(ages, years, rates)), first + path);
            }
        });
    }

    PathStore store() {
        return store;
    }

    private List<Measure> measures(List<List<String>> labels, Function<Scenarios.Block, double[][]> figures) {
        double[][] central = figures.apply(projection.centralBlock());
        Measure[] measures = new Measure[labels.size()];
        store.compute("Annuity", measures.length, figures, () -> {
            Quantiles quantiles = new Quantiles(paths, probabilities);
            return (sample, i) -> {
                double mean = StatUtils.mean(sample);
                measures[i] = new Measure(
                        labels.get(i).get(0),
                        labels.get(i).get(1),
                        central[i][0],
                        mean,
                        Math.sqrt(Math.max(0, StatUtils.variance(sample, mean))),
                        Arrays.stream(quantiles.select(sample, x -> x)).boxed().toList());
            };
        });
        return List.of(measures);
    }

    private double[][] quantiles(String task, List<Spot> spots, PathStore.Reading reading, DoubleUnaryOperator rising) {
        double[][] result = new double[spots.size()][];
        store.read(task, spots, reading, () -> {
            Quantiles quantiles = new Quantiles(paths, probabilities);
            return (sample, i) -> result[i] = quantiles.select(sample, rising);
        });
        return result;
    }

    private static PathStore.Reading predictors(List<Spot> spots) {
        return (block, i, out) ->
                block.predictor(spots.get(i).age(), spots.get(i).year(), out);
    }

    private List<Spot> spots(AgeRange ages, YearRange years) {
        AgeRange fitted = projection.fit().ages();
        YearRange projected = projection.years();
        if (!fitted.span(ages).equals(fitted)
                || !projected.contains(years.first())
                || !projected.contains(years.last())) {
            throw new IllegalArgumentException("ages " + ages + " in " + years + " are outside the forecast, of ages "
                    + fitted + " in " + projected);
        }
        return IntStream.range(0, ages.size() * years.size())
                .mapToObj(i -> new Spot(ages.first() + i % ages.size(), years.first() + i / ages.size()))
                .toList();
    }

    private Fan fan(AgeRange ages, YearRange years, double[][] bySpot) {
        return new Fan(
                levels,
                IntStream.range(0, levels.size())
                        .mapToObj(level -> Surface.of(
                                ages,
                                years,
                                (age, year) ->
                                        bySpot[(year - years.first()) * ages.size() + age - ages.first()][level]))
                        .toList());
    }
}
