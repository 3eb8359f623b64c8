package dev.graunt.engine.check;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Fan;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.setting.Settings;

/** The 90% fan of ln m at each age, 25 years ahead, from the same few paths whatever the series' own settings are. */
record Fans(Fan fan, int year) {
    static final int YEARS_AHEAD = 25;

    static Fans of(Fit fit, Settings settings) {
        Settings small = settings.with(ForecastSettings.HORIZON, Integer.toString(YEARS_AHEAD))
                .with(ForecastSettings.PATHS, "500")
                .with(ForecastSettings.LEVELS, "0.05,0.95");
        int year = fit.years().last() + YEARS_AHEAD;
        AgeRange ages = fit.ages();
        return new Fans(Projection.of(fit, small).simulate().rates(ages, new YearRange(year, year)), year);
    }

    double low(int age) {
        return Math.log(fan.quantiles().get(0).at(age, year));
    }

    double high(int age) {
        return Math.log(fan.quantiles().get(1).at(age, year));
    }

    double width(int age) {
        return high(age) - low(age);
    }
}
