package dev.graunt.engine.data;

/** Probabilities q of dying within a year. */
public record DeathProbabilities(Surface surface) {
    public double at(int age, int year) {
        return surface.at(age, year);
    }

    /** Under a constant force of mortality in each cell, m = -ln(1 - q). */
    public CentralRates toCentralRates() {
        return new CentralRates(
                Surface.of(surface.ages(), surface.years(), (age, year) -> -Math.log1p(-at(age, year))));
    }
}
