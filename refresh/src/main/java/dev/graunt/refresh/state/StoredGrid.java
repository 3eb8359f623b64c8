package dev.graunt.refresh.state;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import java.nio.ByteBuffer;

/** A surface as it is stored, with its values as big-endian doubles. */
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
}
