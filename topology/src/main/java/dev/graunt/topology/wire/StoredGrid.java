package dev.graunt.topology.wire;

import dev.graunt.Grid;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** A surface as it is stored, with its values as big-endian doubles; and its conversions to and from Avro. */
@SuppressWarnings("ArrayRecordComponent") // Converted, never compared.
public record StoredGrid(int firstAge, int lastAge, int firstYear, int lastYear, byte[] values) {
    public static StoredGrid of(Surface surface) {
        double[] values = surface.toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return new StoredGrid(
                surface.ages().first(),
                surface.ages().last(),
                surface.years().first(),
                surface.years().last(),
                bytes.array());
    }

    public Surface toSurface() {
        double[] doubles = new double[values.length / Double.BYTES];
        ByteBuffer.wrap(values).asDoubleBuffer().get(doubles);
        return Surface.of(new AgeRange(firstAge, lastAge), new YearRange(firstYear, lastYear), doubles);
    }

    public static Grid toAvro(Surface surface) {
        double[] values = surface.toArray();
        int width = surface.years().size();
        List<List<Double>> rows = new ArrayList<>();
        for (int start = 0; start < values.length; start += width) {
            rows.add(new Row(values, start, width));
        }
        return new Grid(surface.ages().first(), surface.years().first(), rows);
    }

    public static Surface fromAvro(Grid grid) {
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
