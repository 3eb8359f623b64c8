package dev.graunt.engine.scale;

import dev.graunt.engine.setting.Settings;

/** The assumptions that differ from method to method, with a series' settings laid over the method's own. */
record Assumptions(AgeCurve longTermRate, AgeCurve convergenceYears, AgeCurve cohortConvergenceYears, int taperToAge) {
    static Assumptions of(Settings settings) {
        Assumptions own =
                MethodDeclaration.of(settings.get(ScaleSettings.METHOD)).assumptions();
        return new Assumptions(
                settings.get(ScaleSettings.LONG_TERM_RATE)
                        .map(given -> given.isOneNumber()
                                ? own.longTermRate.times(given.at(0) / own.longTermRate.at(0))
                                : given)
                        .orElse(own.longTermRate),
                settings.get(ScaleSettings.CONVERGENCE_YEARS).orElse(own.convergenceYears),
                settings.get(ScaleSettings.COHORT_CONVERGENCE_YEARS).orElse(own.cohortConvergenceYears),
                settings.get(ScaleSettings.TAPER_TO_AGE).orElse(own.taperToAge));
    }

    static Assumptions parse(String longTermRate, String years, String cohortYears, int taperToAge) {
        return new Assumptions(
                AgeCurve.parse(longTermRate), AgeCurve.parse(years), AgeCurve.parse(cohortYears), taperToAge);
    }
}
