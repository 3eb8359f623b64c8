package dev.graunt.records;

import dev.graunt.Grid;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.refresh.state.StoredGrid;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** A surface as its public record, and back. */
public final class Grids {
    private Grids() {}

    static Grid of(StoredGrid grid) {
        return of(grid.toSurface());
    }

    static Grid of(Surface surface) {
        double[] values = surface.toArray();
        int width = surface.years().size();
        List<List<Double>> rows = new ArrayList<>();
        for (int start = 0; start < values.length; start += width) {
            rows.add(new Row(values, start, width));
        }
        return new Grid(surface.ages().first(), surface.years().first(), rows);
    }

    public static Surface toSurface(Grid grid) {
        List<List<Double>> rows = grid.getRows();
        return Surface.of(
                new AgeRange(grid.getFirstAge(), grid.getFirstAge() + rows.size() - 1),
                new YearRange(
                        grid.getFirstYear(), grid.getFirstYear() + rows.get(0).size() - 1),
                (age, year) -> rows.get(age - grid.getFirstAge()).get(year - grid.getFirstYear()));
    }

    /** A view, since a refresh's grids have some 200,000 values that are boxed only to be written. */
    private static final class Row extends AbstractList<Double> implements RandomAccess {
        private final double[] values;
        private final int start;
        private final int width;

        Row(double[] values, int start, int width) {
            this.values = values;
            this.start = start;
            this.width = width;
        }

        @Override
        public Double get(int index) {
            return values[start + Objects.checkIndex(index, width)];
        }

        @Override
        public int size() {
            return width;
        }
    }
}
