package dev.graunt.topology.intake;

import dev.graunt.DeadLetter;
import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.Ruling;
import dev.graunt.SeriesSettings;
import dev.graunt.records.InputRecords;
import dev.graunt.refresh.data.InputRules;
import dev.graunt.refresh.data.SeriesCommand;
import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.SeriesId;
import dev.graunt.topology.wire.Outbox;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Turns each input into a command for its series, or into a dead letter and, where it can, an answer to its sender. */
final class Intake {
    private static final int MAX_REASON_LENGTH = 1000;

    private final Outbox outbox;
    private final String observations;
    private final String settings;

    Intake(Outbox outbox) {
        this.outbox = outbox;
        this.observations = outbox.serdes().topic(Observation.class);
        this.settings = outbox.serdes().topic(SeriesSettings.class);
    }

    void take(Input input) {
        try {
            if (input.topic().equals(observations)) {
                observe(input, decode(input, Observation.class));
            } else if (!input.topic().equals(settings)) {
                decide(input, decode(input, Decision.class));
            } else if (input.value() == null && input.key() != null) {
                outbox.pass(
                        SeriesId.parse(new String(input.key(), StandardCharsets.UTF_8))
                                .toString(),
                        new SeriesCommand.Configure(Map.of(), null));
            } else {
                configure(input, decode(input, SeriesSettings.class));
            }
        } catch (BadRecordException | IllegalArgumentException e) {
            bury(input, null, String.valueOf(e.getMessage()));
        }
    }

    private void observe(Input input, Observation observation) {
        String series = new SeriesId(observation.getPopulation(), observation.getSex()).toString();
        pass(
                input,
                series,
                () -> InputRecords.command(observation, input.timestamp(), outbox.now()),
                reason -> InputRecords.spoiling(observation, reason).ifPresent(fault -> outbox.pass(series, fault)));
    }

    private void configure(Input input, SeriesSettings change) {
        String series = SeriesId.parse(change.getSeries()).toString();
        int bytes = Objects.requireNonNull(input.value()).length;
        Supplier<SeriesCommand> command = () -> new SeriesCommand.Configure(
                InputRules.acceptSettings(change.getId(), bytes, change.getValues()), change.getId());
        pass(input, series, command, reason -> {
            String id = InputRecords.usableId(change.getId());
            String message = "The settings were not changed: " + reason + ".";
            outbox.outcome(InputOutcome.withoutEffect(series, id, InputOutcome.Status.INVALID, message));
            outbox.alert(SeriesAlert.notice(series, "invalid-settings", SeriesAlert.Severity.WARNING, message)
                    .referringTo(id));
        });
    }

    private void decide(Input input, Decision decision) {
        String series = SeriesId.parse(decision.getSeries()).toString();
        StoredDecision ruled = new StoredDecision(
                series,
                decision.getRefresh(),
                decision.getRuling() == Ruling.APPROVE,
                decision.getDecidedBy(),
                decision.getReason(),
                InputRecords.usableId(decision.getId()));
        Supplier<SeriesCommand> command = () -> {
            InputRecords.check(decision);
            return new SeriesCommand.Decide(ruled);
        };
        pass(input, series, command, reason -> outbox.alert(ruled.refusal(reason)));
    }

    private void pass(Input input, String series, Supplier<SeriesCommand> checked, Consumer<String> answer) {
        SeriesCommand command;
        try {
            command = checked.get();
        } catch (IllegalArgumentException e) {
            answer.accept(bury(input, series, String.valueOf(e.getMessage())));
            return;
        }
        outbox.pass(series, command);
    }

    /** Writes the dead letter, and gives the reason as it stands there. */
    String bury(Input input, @Nullable String series, String message) {
        String reason =
                message.length() > MAX_REASON_LENGTH ? message.substring(0, MAX_REASON_LENGTH) + "..." : message;
        // Whatever came, its dead letter must fit the topic.
        int longest = outbox.serdes().limits().longestValue(outbox.serdes().topic(DeadLetter.class));
        int room = Math.min(InputRules.MAX_BYTES, Math.max(0, longest - 4 * MAX_REASON_LENGTH) / 3);
        outbox.publish(input.origin(), input.toDeadLetter(series, reason, room));
        return reason;
    }

    private <T extends SpecificRecord> T decode(Input input, Class<T> type) {
        byte[] value = input.value();
        if (value == null) {
            throw new IllegalArgumentException("the record has no value");
        }
        InputRules.checkSize(value.length);
        return outbox.serdes().decode(value, input.headers(), type);
    }
}
