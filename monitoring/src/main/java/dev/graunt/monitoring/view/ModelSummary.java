package dev.graunt.monitoring.view;

import dev.graunt.ExperienceBand;
import dev.graunt.ForecastMeasure;
import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model's fit and forecast without their grids: a row in a comparison of models. */
public record ModelSummary(
        String model,
        int refresh,
        String formula,
        String likelihood,
        boolean converged,
        Double deviance,
        Double effectiveParameters,
        int observations,
        Double dispersion,
        Double bic,
        boolean forecast,
        List<Double> levels,
        List<ForecastMeasure> measures,
        List<ExperienceBand> experience) {
    static ModelSummary of(ModelParameters fit, @Nullable ModelForecast forecast) {
        return new ModelSummary(
                fit.getModel(),
                fit.getLineage().getRefresh(),
                fit.getFormula(),
                fit.getLikelihood(),
                fit.getConverged(),
                fit.getDeviance(),
                fit.getEffectiveParameters(),
                fit.getObservations(),
                fit.getDispersion(),
                fit.getBic(),
                forecast != null,
                forecast == null ? List.of() : forecast.getLevels(),
                forecast == null ? List.of() : forecast.getMeasures(),
                forecast == null ? List.of() : forecast.getExperience());
    }
}
