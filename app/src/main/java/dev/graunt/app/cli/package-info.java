/**
 * What the commands share, as picocli mixins: {@link dev.graunt.app.cli.InputOptions} and {@link
 * dev.graunt.app.cli.DataOptions} for files in, {@link dev.graunt.app.cli.SettingOptions} for assumptions, and {@link
 * dev.graunt.app.cli.OutputOptions} for results out.
 */
@NullMarked
package dev.graunt.app.cli;

import org.jspecify.annotations.NullMarked;
