package dev.graunt.engine.forecast;

import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.engine.forecast.PathStore.Spot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Gathers the fans of all a model's indexes in one reading of the paths. */
final class IndexFans {
    /** One value of an index, with a cell that reads it. */
    private record Point(int term, int time, Spot spot) {}

    private IndexFans() {}

    /** The function gives the quantiles of a reading in each cell. */
    static List<IndexFan> of(
            Projection projection,
            IndexScenarios scenarios,
            BiFunction<List<Spot>, PathStore.Reading, double[][]> quantiles) {
        List<Point> points = points(scenarios, projection.years());
        PathStore.Reading reading = (block, i, out) ->
                block.index(points.get(i).term(), points.get(i).time(), out);
        double[][] byPoint = quantiles.apply(points.stream().map(Point::spot).toList(), reading);
        List<IndexFan> fans = new ArrayList<>();
        double[] value = new double[1];
        for (FittedTerm term : scenarios.layout().projected) {
            List<Integer> places = IntStream.range(0, points.size())
                    .filter(i -> points.get(i).term() == fans.size())
                    .boxed()
                    .toList();
            List<Double> central = new ArrayList<>();
            for (int place : places) {
                reading.read(projection.centralBlock(), place, value);
                central.add(value[0]);
            }
            List<List<Double>> byLevel = IntStream.range(0, byPoint[0].length)
                    .mapToObj(level ->
                            places.stream().map(place -> byPoint[place][level]).toList())
                    .toList();
            fans.add(new IndexFan(
                    term.indexName(), term.axis(), points.get(places.get(0)).time(), central, byLevel));
        }
        return List.copyOf(fans);
    }

    private static List<Point> points(IndexScenarios scenarios, YearRange years) {
        TermLayout layout = scenarios.layout();
        List<Point> points = new ArrayList<>();
        for (int term = 0; term < layout.projected.size(); term++) {
            int first =
                    Math.max(scenarios.own().origin(term) + 1, layout.time(term, layout.ages.last(), years.first()));
            for (int time = first; time <= layout.time(term, layout.ages.first(), years.last()); time++) {
                int age = layout.isCohort(term) ? layout.ages.clamp(years.first() - time) : layout.ages.first();
                points.add(new Point(term, time, new Spot(age, layout.isCohort(term) ? time + age : time)));
            }
        }
        return points;
    }
}
