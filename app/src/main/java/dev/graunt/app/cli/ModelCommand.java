package dev.graunt.app.cli;

import dev.graunt.engine.numeric.Workers;
import picocli.CommandLine.Mixin;

/** A command that fits models to one series and simulates from them. Its output and threads are checked first. */
public abstract class ModelCommand implements Runnable {
    /** As an option's order, puts it above those declared here. */
    protected static final int FIRST = -2;

    @Mixin
    protected DataOptions data;

    @Mixin
    private SettingOptions options;

    @Mixin
    private WorkOptions work;

    @Mixin
    protected OutputOptions output = new OutputOptions();

    protected ModelCommand(SettingOptions options) {
        this.options = options;
    }

    @Override
    public final void run() {
        output.format();
        run(new ModelFitting(data, options), work.workers());
    }

    protected abstract void run(ModelFitting fitting, Workers workers);
}
