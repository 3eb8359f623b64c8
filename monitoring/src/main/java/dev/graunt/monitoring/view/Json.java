package dev.graunt.monitoring.view;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.graunt.Refresh;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** Records as JSON: Avro's field names, symbols in lower case with hyphens, ISO instants, and null for NaN. */
public final class Json {
    public static final ObjectMapper MAPPER = mapper(DoubleUnaryOperator.identity());

    private static final Schema.Field COUNTS = Refresh.getClassSchema().getField("counts");

    private Json() {}

    /** A mapper that passes each finite number through a rounding. */
    public static ObjectMapper mapper(DoubleUnaryOperator rounding) {
        JsonSerializer<Double> numbers = writer((number, json, provider) -> {
            if (Double.isFinite(number)) {
                json.writeNumber(rounding.applyAsDouble(number));
            } else {
                json.writeNull();
            }
        });
        SimpleModule module = new SimpleModule()
                .addSerializer(Instant.class, ToStringSerializer.instance)
                .addSerializer(Enum.class, writer((symbol, json, provider) -> json.writeString(label(symbol))))
                .addSerializer(Double.class, numbers)
                .addSerializer(double.class, numbers)
                .addSerializer(SpecificRecord.class, writer((record, json, provider) -> {
                    json.writeStartObject();
                    for (Schema.Field field : fields(record.getSchema())) {
                        provider.defaultSerializeField(field.name(), record.get(field.pos()), json);
                    }
                    json.writeEndObject();
                }));
        return JsonMapper.builder()
                .addModule(module)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .build();
    }

    /** The fields that the JSON has. A refresh's counts are left out: they are large, and only scoring reads them. */
    public static List<Schema.Field> fields(Schema record) {
        return record.getFields().stream()
                .filter(field -> !field.equals(COUNTS))
                .toList();
    }

    /** {@code TOO_FEW_YEARS} is "too-few-years". */
    public static String label(Enum<?> symbol) {
        return label(symbol.name());
    }

    public static String label(String symbol) {
        return symbol.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private interface Writing<T> {
        void write(T value, JsonGenerator json, SerializerProvider provider) throws IOException;
    }

    private static <T> JsonSerializer<T> writer(Writing<T> writing) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializerProvider provider) throws IOException {
                writing.write(value, json, provider);
            }
        };
    }
}
