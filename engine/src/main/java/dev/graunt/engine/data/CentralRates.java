package dev.graunt.engine.data;

/** Central death rates m, in deaths per person-year. */
public record CentralRates(Surface surface) {
    public double at(int age, int year) {
        return surface.at(age, year);
    }

    /** Under a constant force of mortality in each cell, q = 1 - exp(-m). */
    public DeathProbabilities toProbabilities() {
        return new DeathProbabilities(
                Surface.of(surface.ages(), surface.years(), (age, year) -> -Math.expm1(-at(age, year))));
    }
}
