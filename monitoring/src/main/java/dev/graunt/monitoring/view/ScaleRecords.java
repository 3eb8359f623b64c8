package dev.graunt.monitoring.view;

import dev.graunt.Grid;
import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.ScaleBand;
import dev.graunt.ScaleTable;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Scale;
import java.util.ArrayList;
import java.util.List;

/** From the records on the topics to the values that the scale writers take. */
public final class ScaleRecords {
    private ScaleRecords() {}

    /** A refresh's scale. One that never went out for use says so in its first note, which every export carries. */
    public static Scale scale(Refresh refresh) {
        ScaleTable table = refresh.getCandidate();
        List<String> notes = new ArrayList<>(table.getNotes());
        if (refresh.getStatus() != RefreshStatus.PUBLISHED && refresh.getStatus() != RefreshStatus.APPROVED) {
            notes.add(0, "Not published: this refresh is " + Json.label(refresh.getStatus()) + ".");
        }
        ScaleBand band = table.getBand();
        return new Scale(
                table.getMethod(),
                surface(table.getRates()),
                table.getJumpOffYear(),
                band == null
                        ? null
                        : new Scale.Band(
                                surface(band.getLow()), surface(band.getHigh()), band.getLevel(), band.getSource()),
                notes);
    }

    public static Lineage lineage(RefreshLineage lineage) {
        return new Lineage(
                lineage.getSeries(),
                lineage.getRefresh(),
                new YearRange(lineage.getFirstYear(), lineage.getLastYear()),
                lineage.getDataHash(),
                lineage.getSettingsHash(),
                lineage.getEngineVersion());
    }

    private static Surface surface(Grid grid) {
        List<List<Double>> rows = grid.getRows();
        return Surface.of(
                new AgeRange(grid.getFirstAge(), grid.getFirstAge() + rows.size() - 1),
                new YearRange(
                        grid.getFirstYear(), grid.getFirstYear() + rows.get(0).size() - 1),
                (age, year) -> rows.get(age - grid.getFirstAge()).get(year - grid.getFirstYear()));
    }
}
