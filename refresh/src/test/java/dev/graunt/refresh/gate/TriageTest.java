package dev.graunt.refresh.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriageTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            blend,     m7, crossover,       m7,        false, false
            blend,     m7, crossover,       m7,        true,  true
            model,     m7, crossover,       m7,        false, true
            model,     m7, crossover,       m1,        false, false
            model,     m7, model-failed,    m7,        false, true
            heat-wave, m1, reversal,        heat-wave, false, true
            heat-wave, m1, reversal,        m1,        false, false
            unknown,   m1, model-failed,    m1,        false, false
            model,     m1, catch-up,        m1,        false, false
            blend,     m1, model-risk,      models,    false, false
            blend,     m1, outlier-cell,    70,        false, true
            blend,     m1, scale-worsening, scale,     false, true
            blend,     m1, stalled-release, m1,        false, true
            blend,     m1, a-later-kind,    m1,        false, true
            """)
    void onlyAWarningOnModelsThatDoNotMakeTheScaleNeedsNobody(
            String method, String model, String kind, String subject, boolean critical, boolean needsPerson) {
        assertThat(Triage.under(Map.of("method", method, "model", model)).needsPerson(kind, subject, critical))
                .isEqualTo(needsPerson);
    }
}
