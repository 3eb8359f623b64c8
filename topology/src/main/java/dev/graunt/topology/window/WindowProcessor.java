package dev.graunt.topology.window;

import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Takes the commands of each series in order. */
public final class WindowProcessor extends Stage<String, Envelope> {
    public static final String STORE = "windows";

    public WindowProcessor(Serdes serdes) {
        super(serdes, STORE);
    }

    @Override
    protected Handler<String, Envelope> start(ProcessorContext<String, Envelope> context, Guard guard) {
        Cells cells = new Cells(guard.store());
        Refresher refresher = new Refresher(guard, cells);
        Releases releases = new Releases(guard, cells, refresher);
        context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, releases::tick);
        return record -> guard.run(record.key(), () -> {
            Command command = record.value().open(Command.class);
            if (command instanceof Command.Observe observe) {
                releases.observe(record.key(), observe);
            } else if (command instanceof Command.Spoil spoil) {
                releases.spoil(record.key(), spoil);
            } else if (command instanceof Command.Configure configure) {
                refresher.configure(record.key(), configure);
            } else if (command instanceof Command.Decide decide) {
                refresher.decide(decide.decision());
            }
        });
    }
}
