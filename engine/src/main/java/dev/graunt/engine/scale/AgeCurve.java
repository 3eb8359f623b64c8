package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.setting.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An assumption that varies with age: linear between its points, and level beyond the first and the last. Its text is
 * "85:1%,95:0.85%,115:0", or one number for every age.
 */
record AgeCurve(List<Point> points) {
    /** The value at one age. */
    record Point(int age, double value) {}

    AgeCurve {
        points = points.stream().sorted(Comparator.comparingInt(Point::age)).toList();
        if (points.isEmpty() || points.stream().mapToInt(Point::age).distinct().count() < points.size()) {
            throw new IllegalArgumentException("expected one value or more, and no age twice");
        }
        if (points.size() == 1) {
            points = List.of(new Point(0, points.get(0).value()));
        }
    }

    static AgeCurve parse(String text) {
        if (!text.contains(":")) {
            return new AgeCurve(List.of(new Point(0, Setting.parseNumber(text))));
        }
        List<Point> points = new ArrayList<>();
        for (String point : text.split("[,;]", -1)) {
            String[] parts = point.split(":", -1);
            if (parts.length != 2) {
                throw new IllegalArgumentException(
                        "expected pairs of age and value such as 85:1%,115:0, got '" + text + "'");
            }
            AgeRange ages = AgeRange.parse(parts[0]);
            double value = Setting.parseNumber(parts[1]);
            points.add(new Point(ages.first(), value));
            if (ages.size() > 1) {
                points.add(new Point(ages.last(), value));
            }
        }
        if (points.size() == 1) {
            throw new IllegalArgumentException(
                    "expected one number, or values at two ages or more, got '" + text + "'");
        }
        return new AgeCurve(points);
    }

    double at(double age) {
        Point below = points.get(0);
        if (age <= below.age()) {
            return below.value();
        }
        for (Point above : points) {
            if (age < above.age()) {
                return below.value()
                        + (above.value() - below.value()) * (age - below.age()) / (above.age() - below.age());
            }
            below = above;
        }
        return below.value();
    }

    double max() {
        return points.stream().mapToDouble(Point::value).max().orElseThrow();
    }

    double min() {
        return points.stream().mapToDouble(Point::value).min().orElseThrow();
    }

    boolean isOneNumber() {
        return points.size() == 1;
    }

    AgeCurve times(double factor) {
        return new AgeCurve(points.stream()
                .map(point -> new Point(point.age(), factor * point.value()))
                .toList());
    }

    @Override
    public String toString() {
        return isOneNumber()
                ? Setting.print(points.get(0).value())
                : points.stream()
                        .map(point -> point.age() + ":" + Setting.print(point.value()))
                        .collect(Collectors.joining(","));
    }
}
