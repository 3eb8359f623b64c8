package dev.graunt.engine.model;

import dev.graunt.engine.data.YearRange;

/**
 * A fixed function of the calendar year. It holds beyond the fitted years too.
 *
 * @param name the formula as people read it
 */
public record TimeShape(String name, Formula formula) {
    /** A value by calendar year, which may depend on the fitted years. */
    @FunctionalInterface
    public interface Formula {
        double at(int year, YearRange fitted);
    }

    public static final TimeShape CENTRED = new TimeShape("(t - tbar)", (t, years) -> t - years.mean());

    /** Its age function is the yearly rise in improvement (Hunt and Padovan 2019). */
    public static final TimeShape ACCELERATION = new TimeShape(
            "(var t - (t - tbar)^2) / 2",
            (t, years) -> ((years.size() * years.size() - 1) / 12.0 - (t - years.mean()) * (t - years.mean())) / 2);
}
