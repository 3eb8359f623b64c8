package dev.graunt.formats.scale;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.layout.Words;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.text.Plain;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the tables of an XTbML document. Values are placed by their axis labels. A document type is refused. */
final class XtbmlReader {
    private final String file;
    private final XMLStreamReader xml;
    private final List<RateTable> tables = new ArrayList<>();
    private final Map<String, String> texts = new HashMap<>();
    private final List<String> axes = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private @Nullable RateTable table;

    private XtbmlReader(String file, XMLStreamReader xml) {
        this.file = file;
        this.xml = xml;
    }

    static List<RateTable> read(String file, String document) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        if (document.contains("<!DOCTYPE")) {
            throw new IllegalArgumentException(file + " has a DOCTYPE, which XTbML does not use and which is not read");
        }
        try {
            return new XtbmlReader(file, factory.createXMLStreamReader(new StringReader(document.stripLeading())))
                    .read();
        } catch (XMLStreamException e) {
            // The parser's own message is in the machine's language.
            Location at = e.getLocation();
            throw new IllegalArgumentException(
                    file + (at == null ? "" : ", line " + at.getLineNumber()) + ": the XML is not well formed", e);
        }
    }

    private List<RateTable> read() throws XMLStreamException {
        xml.nextTag();
        if (!xml.getLocalName().equalsIgnoreCase("XTbML")) {
            throw new IllegalArgumentException(
                    file + " is XML but not XTbML: it starts with " + quote(xml.getLocalName()));
        }
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                start(xml.getLocalName().toLowerCase(Locale.ROOT));
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && xml.getLocalName().equalsIgnoreCase("Axis")) {
                labels.remove(labels.size() - 1);
            }
        }
        return tables;
    }

    private void start(String element) throws XMLStreamException {
        switch (element) {
            case "tablename", "tabledescription", "contenttype", "providername", "comments", "scalingfactor" ->
                texts.put(element, xml.getElementText().strip());
            case "table" -> {
                axes.clear();
                table = null;
            }
            case "axisdef" -> axes.add(Words.key(attribute("id")));
            case "axisname" -> {
                String name = Words.key(xml.getElementText());
                if (!axes.isEmpty() && !name.isEmpty()) {
                    axes.set(axes.size() - 1, name);
                }
            }
            case "values" -> table = begin();
            case "axis" -> {
                if (labels.size() > 10) {
                    throw new IllegalArgumentException(place() + ": the axes are nested too deep");
                }
                labels.add(attribute("t"));
            }
            case "y" -> value();
            default -> {}
        }
    }

    private RateTable begin() {
        String name = Plain.of(texts.getOrDefault("tabledescription", ""));
        name = name.isEmpty() ? Plain.of(texts.getOrDefault("tablename", "table " + (tables.size() + 1))) : name;
        RateTable begun = new RateTable(name.replaceFirst("\\.? Minimum Age:.*", ""));
        begun.sex = Words.sexWithin(name);
        begun.statedSex = Words.sexWithin(texts.getOrDefault("tablename", ""));
        begun.setType(Plain.of(texts.getOrDefault("contenttype", "")));
        if (XtbmlWriter.PROVIDER.equals(texts.get("providername"))) {
            texts.getOrDefault("comments", "")
                    .lines()
                    .map(line -> line.split(": ", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> begun.facts.add(Map.entry(parts[0].strip(), parts[1])));
        }
        axes.replaceAll(axis -> axis.contains("year") ? "year" : axis.equals("attainedage") ? "age" : axis);
        String scaling = texts.getOrDefault("scalingfactor", "0");
        if (!List.of(List.of("age"), List.of("age", "year"), List.of("year", "age"))
                .contains(axes)) {
            begun.unsupported =
                    "its axes are " + quote(axes) + "; only tables by age, or by age and calendar year, are read";
        } else if (!scaling.isEmpty() && Numbers.certain(scaling).orElse(1) != 0) {
            begun.unsupported = "its ScalingFactor is " + quote(scaling) + "; only tables with 0 are read";
        }
        tables.add(begun);
        return begun;
    }

    private void value() throws XMLStreamException {
        List<String> at = new ArrayList<>(labels);
        at.add(attribute("t"));
        at.removeIf(String::isEmpty);
        String text = Plain.of(xml.getElementText());
        if (table == null || table.unsupported != null) {
            return;
        }
        if (at.size() != axes.size() || !at.stream().allMatch(label -> label.matches("\\d{1,4}"))) {
            throw new IllegalArgumentException(
                    place() + ": expected a whole number for each of the axes " + quote(axes) + ", got " + quote(at));
        }
        double rate = Numbers.isMissing(text)
                ? Double.NaN
                : text.matches("\\d\\.\\d{3}")
                        ? Double.parseDouble(text)
                        : Numbers.certain(text)
                                .orElseThrow(() -> new IllegalArgumentException(
                                        place() + ": expected a number, got " + quote(text)));
        int year = axes.size() == 1 ? RateTable.ANY_YEAR : Integer.parseInt(at.get(axes.indexOf("year")));
        table.put(Integer.parseInt(at.get(axes.indexOf("age"))), year, rate, place());
    }

    private String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : Plain.of(value);
    }

    private String place() {
        return file + ", line " + xml.getLocation().getLineNumber();
    }
}
