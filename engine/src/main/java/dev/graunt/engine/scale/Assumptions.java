package dev.graunt.engine.scale;

import dev.graunt.engine.setting.Settings;

/** The assumptions that differ from method to method, with a series' settings laid over the method's own. */
record Assumptions(AgeCurve longTermRate, AgeCurve convergenceYears, AgeCurve cohortConvergenceYears, int taperToAge) {
    static Assumptions of(Settings settings) {
        Assumptions own = switch (settings.get(ScaleSettings.METHOD)) {
            case MP_2017 -> of("85:1%,95:0.85%,115:0", "10", "20", 115);
            case MP_2020, CONSTANT, MODEL, HEAT_WAVE -> of("62:1.35%,80:1.1%,95:0.4%,115:0", "10", "20", 115);
            case MI_2017 -> of("90:1%,100:0.2%,105:0", "40:10,60:20", "0", 105);
            case BLEND ->
                of("85:1.5%,110:0", "8", "0", 115); // Its own long-term rate is its peers'. This one gives the taper.
            case CMI -> of("85:1.5%,110:0", "50:10,60:20,80:20,95:5", "10:0,50:40,60:40,95:5", 110);
        };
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

    private static Assumptions of(String longTermRate, String years, String cohortYears, int taperToAge) {
        return new Assumptions(
                AgeCurve.parse(longTermRate), AgeCurve.parse(years), AgeCurve.parse(cohortYears), taperToAge);
    }
}
