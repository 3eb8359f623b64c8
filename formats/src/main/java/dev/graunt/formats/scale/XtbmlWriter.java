package dev.graunt.formats.scale;

import dev.graunt.engine.scale.Scale;
import dev.graunt.formats.result.Decimals;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.stream.Collectors;

/** XTbML with the elements of the Society of Actuaries' two-dimensional scales, and its {@link Facts} in the comments. */
final class XtbmlWriter {
    static final String PROVIDER = "Graunt";

    private XtbmlWriter() {}

    static String document(ScaleExport export) {
        Scale scale = export.scale();
        String facts = Facts.of(export).stream()
                .map(fact -> fact.getKey() + ": " + escape(fact.getValue().toString()))
                .collect(Collectors.joining("\n"));
        return String.format(
                Locale.ROOT,
                """
                <?xml version="1.0" encoding="utf-8"?>
                <XTbML>
                  <ContentClassification>
                    <TableIdentity>0</TableIdentity>
                    <ProviderDomain>graunt</ProviderDomain>
                    <ProviderName>%1$s</ProviderName>
                    <TableReference>%2$s, calibrated on %3$s</TableReference>
                    <ContentType tc="22">Projection Scale</ContentType>
                    <TableName>%2$s</TableName>
                    <TableDescription>%2$s. %10$s</TableDescription>
                    <Comments>%4$s</Comments>
                    <KeyWord>Generational</KeyWord>
                    <KeyWord>Projection Scale</KeyWord>
                  </ContentClassification>
                  <Table>
                    <MetaData>
                      <ScalingFactor>0</ScalingFactor>
                      <DataType tc="2">Floating Point</DataType>
                      <Nation tc="0">Unknown</Nation>
                      <TableDescription>%2$s</TableDescription>
                      <AxisDef id="Age">
                        <ScaleType tc="3">Age</ScaleType>
                        <AxisName>Age</AxisName>
                        <MinScaleValue>%5$d</MinScaleValue>
                        <MaxScaleValue>%6$d</MaxScaleValue>
                        <Increment>1</Increment>
                      </AxisDef>
                      <AxisDef id="Year">
                        <ScaleType tc="2">Ordinal Date</ScaleType>
                        <AxisName>Year</AxisName>
                        <MinScaleValue>%7$d</MinScaleValue>
                        <MaxScaleValue>%8$d</MaxScaleValue>
                        <Increment>1</Increment>
                      </AxisDef>
                    </MetaData>
                    <Values>
                %9$s    </Values>
                  </Table>
                </XTbML>
                """,
                PROVIDER,
                escape(export.title()),
                export.calibratedOn(),
                facts,
                scale.ages().first(),
                scale.ages().last(),
                scale.years().first(),
                scale.years().last(),
                values(scale),
                escape(export.description()));
    }

    private static String values(Scale scale) {
        StringBuilder text = new StringBuilder();
        for (int age = scale.ages().first(); age <= scale.ages().last(); age++) {
            text.append("      <Axis t=\"").append(age).append("\">\n        <Axis>\n");
            for (int year = scale.years().first(); year <= scale.years().last(); year++) {
                String rate = new BigDecimal(Decimals.shortest(scale.rate(age, year))).toPlainString();
                text.append("          <Y t=\"")
                        .append(year)
                        .append("\">")
                        .append(rate)
                        .append("</Y>\n");
            }
            text.append("        </Axis>\n      </Axis>\n");
        }
        return text.toString();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
