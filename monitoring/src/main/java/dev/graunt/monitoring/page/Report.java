package dev.graunt.monitoring.page;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.Refresh;
import dev.graunt.Stability;
import dev.graunt.formats.scale.ScaleExport;
import dev.graunt.formats.scale.ScaleFormat;
import dev.graunt.formats.scale.ScaleWriter;
import dev.graunt.monitoring.journal.MemoryJournal;
import dev.graunt.monitoring.track.SeriesRecord;
import dev.graunt.monitoring.track.Sources;
import dev.graunt.monitoring.view.Catalogue;
import dev.graunt.monitoring.view.Json;
import dev.graunt.monitoring.view.RefreshSummary;
import dev.graunt.monitoring.view.SeriesSummary;
import dev.graunt.monitoring.view.Views;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The dashboard's pictures of one series in a single HTML file that makes no request.
 *
 * @param title any text
 * @param sources the names of the files that the data came from
 * @param scale what the page offers to download
 * @param refreshes the one reported on, after any that it is to be compared with
 */
public record Report(
        String title,
        List<String> sources,
        ScaleExport scale,
        List<Refresh> refreshes,
        List<ModelParameters> parameters,
        List<ModelForecast> forecasts,
        @Nullable Stability stability) {
    /** The pictures need no more digits than this. The scale to download keeps them all. */
    private static final MathContext DIGITS = new MathContext(7);

    private static final ObjectMapper ROUNDING =
            Json.mapper(value -> BigDecimal.valueOf(value).round(DIGITS).doubleValue());

    public String html() {
        Refresh latest = refreshes.get(refreshes.size() - 1);
        String id = latest.getLineage().getSeries();
        Catalogue catalogue = catalogue(id);
        SeriesSummary series = catalogue.views().series(id).orElseThrow();
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("title", title);
        data.put("sources", sources);
        data.put("series", series);
        data.put("answers", answers(catalogue, series));
        data.put("csv", csv());
        try {
            return Bundle.page("report.js", ROUNDING.writeValueAsString(data));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The records pass through the views that the service uses, so the page gets the answers that it knows. */
    private Catalogue catalogue(String id) {
        Topics topics = Topics.DEFAULT;
        Views views = new Views(topics, new InMemoryRegistry());
        MemoryJournal journal = new MemoryJournal();
        refreshes.forEach(refresh -> write(journal, views, topics.refreshes(), id, refresh));
        parameters.forEach(fit -> write(journal, views, topics.parameters(), id + "/" + fit.getModel(), fit));
        forecasts.forEach(fan -> write(journal, views, topics.forecasts(), id + "/" + fan.getModel(), fan));
        if (stability != null) {
            write(journal, views, topics.stability(), id, stability);
        }
        journal.poll().entries().forEach(views::apply);
        return new Catalogue(views, journal);
    }

    private static <T extends SpecificRecord> void write(
            MemoryJournal journal, Views views, Topic<T> topic, String key, T record) {
        journal.append(topic.name(), key, views.serde(topic).encode(record));
    }

    /** What the API would answer, by the path below the series. */
    private static Map<String, Object> answers(Catalogue catalogue, SeriesSummary series) {
        String id = series.id();
        Map<String, Object> answers = new LinkedHashMap<>();
        List<RefreshSummary> summaries = catalogue.views().refreshes(id);
        answers.put("refreshes", summaries);
        summaries.forEach(summary -> answers.put("refreshes/" + summary.refresh(), catalogue.refresh(summary)));
        answers.put("models", catalogue.models(id));
        for (String model : series.models()) {
            catalogue.parameters(id, model).ifPresent(fit -> answers.put("models/" + model + "/parameters", fit));
            catalogue.forecast(id, model).ifPresent(fan -> answers.put("models/" + model + "/forecast", fan));
        }
        catalogue.stability(id).ifPresent(results -> answers.put("stability", results));
        RefreshSummary reported = summaries.get(summaries.size() - 1);
        answers.put("track-record", SeriesRecord.of(Sources.of(reported, summaries), catalogue));
        return answers;
    }

    private String csv() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ScaleWriter.write(scale, ScaleFormat.CSV, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
