package dev.graunt.engine.numeric;

import dev.graunt.engine.Allowance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The search of Nelder and Mead, with every trial point moved into the box. */
final class Simplex {
    private final Box box;
    private final Minimiser rule;

    Simplex(Box box, Minimiser rule) {
        this.box = box;
        this.rule = rule;
    }

    /** A simplex can collapse against a bound, so the search starts afresh until that gains nothing. */
    Minimum from(double[] start, double step) {
        Minimum best = search(start, step, 0);
        while (best.converged()) {
            Minimum again = search(best.point(), step / 4, best.iterations() + 1);
            if (rule.isNegligible(best.value() - again.value(), best.value())) {
                return new Minimum(again.point(), again.value(), again.iterations(), true);
            }
            best = again;
        }
        return best;
    }

    private Minimum search(double[] start, double step, int used) {
        int n = start.length;
        double[] origin = box.move(start, 0, new double[n]);
        List<Vertex> vertices = new ArrayList<>(List.of(new Vertex(origin)));
        for (int i = 0; i < n; i++) {
            double[] point = origin.clone();
            double up = box.clamp(i, origin[i] + step);
            double down = box.clamp(i, origin[i] - step);
            point[i] = up - origin[i] >= (origin[i] - down) / 2 ? up : down;
            vertices.add(new Vertex(point));
        }
        for (int iteration = used; ; iteration++) {
            Allowance.current().checkpoint();
            vertices.sort(Comparator.comparingDouble(vertex -> vertex.value));
            Vertex best = vertices.get(0);
            Vertex worst = vertices.get(n);
            boolean flat = rule.isNegligible(worst.value - best.value, best.value);
            if (flat || iteration >= rule.maxIterations()) {
                return new Minimum(best.point, best.value, iteration, flat);
            }
            double[] centre = new double[n];
            for (Vertex vertex : vertices.subList(0, n)) {
                for (int i = 0; i < n; i++) {
                    centre[i] += vertex.point[i] / n;
                }
            }
            Vertex next = along(centre, worst, -1);
            if (next.value < best.value) {
                Vertex further = along(centre, worst, -2);
                next = further.value < next.value ? further : next;
            } else if (next.value >= vertices.get(n - 1).value) {
                Vertex nearer = along(centre, worst, next.value < worst.value ? -0.5 : 0.5);
                if (nearer.value >= Math.min(next.value, worst.value)) {
                    for (int i = 1; i <= n; i++) {
                        vertices.set(i, along(best.point, vertices.get(i), 0.5));
                    }
                    continue;
                }
                next = nearer;
            }
            vertices.set(n, next);
        }
    }

    private Vertex along(double[] from, Vertex towards, double share) {
        double[] direction = new double[from.length];
        for (int i = 0; i < from.length; i++) {
            direction[i] = towards.point[i] - from[i];
        }
        return new Vertex(box.move(from, share, direction));
    }

    private final class Vertex {
        private final double[] point;
        private final double value;

        Vertex(double[] point) {
            this.point = point;
            this.value = box.value(point);
        }
    }
}
