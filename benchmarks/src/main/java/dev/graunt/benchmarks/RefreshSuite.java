package dev.graunt.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.refresh.OfflineRefresh;
import dev.graunt.refresh.plan.JobResult;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The CPU cost of a whole default refresh, without the encoding of its records, against one gnm fit of m1. It is the CPU time
 * of the whole process, the collector's included, over the ten Danish refreshes of 2003 to 2012 after a warm-up.
 */
public final class RefreshSuite implements Suite {
    @Override
    public String run(Bench bench) throws IOException, InterruptedException {
        MortalityData males = Bench.denmark();
        List<Calibration> windows = IntStream.rangeClosed(2002, 2012)
                .mapToObj(
                        year -> Calibration.asOf(year, males, Settings.DEFAULTS).orElseThrow())
                .toList();
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        double seconds = Double.NaN;
        List<JobResult> tasks = List.of();
        for (int round = 0; round < (bench.quick() ? 2 : 5); round++) {
            OfflineRefresh service = new OfflineRefresh(Clock.systemUTC());
            service.run("denmark.male", windows.get(0));
            long start = system.getProcessCpuTime();
            for (Calibration window : windows.subList(1, windows.size())) {
                tasks = service.run("denmark.male", window).refresh().results();
            }
            seconds = (system.getProcessCpuTime() - start) / 1e9 / (windows.size() - 1);
        }
        double gnm = bench.gnmM1Seconds();
        MarkdownTable table = new MarkdownTable("Work", "CPU ms", "gnm fits of m1");
        table.row("one gnm fit of m1", String.format(Locale.ROOT, "%.0f", 1000 * gnm), "1");
        table.row(
                "a whole refresh, " + tasks.size() + " tasks and the gate",
                String.format(Locale.ROOT, "%.0f", 1000 * seconds),
                String.format(Locale.ROOT, "%.1f", seconds / gnm));
        return table.toString();
    }
}
