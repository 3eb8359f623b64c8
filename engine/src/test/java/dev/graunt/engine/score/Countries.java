package dev.graunt.engine.score;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.peer.Population;
import java.util.List;
import java.util.stream.Stream;

/** The Human Mortality Database's populations that the league is run on. */
public final class Countries {
    public static final List<String> PEERS = List.of(
            "austria",
            "belgium",
            "canada",
            "denmark",
            "finland",
            "france",
            "japan",
            "netherlands",
            "norway",
            "spain",
            "sweden",
            "switzerland",
            "uk",
            "usa");
    public static final List<String> EASTERN = List.of("bulgaria", "hungary", "lithuania", "estonia");
    public static final List<String> SIX = Stream.concat(Stream.of("ireland", "west-germany"), EASTERN.stream())
            .toList();
    public static final List<String> THIN = List.of("iceland", "luxembourg");
    public static final List<String> OTHERS =
            Stream.concat(SIX.stream(), THIN.stream()).toList();
    public static final List<String> ALL =
            Stream.concat(PEERS.stream(), OTHERS.stream()).toList();

    private Countries() {}

    public static MortalityData data(String name, Sex sex) {
        return TestData.shared("data/countries/" + name + ".csv", sex.label());
    }

    public static List<Population> of(List<String> names) {
        return names.stream()
                .flatMap(name -> Stream.of(Sex.FEMALE, Sex.MALE).map(sex -> new Population(name, sex, data(name, sex))))
                .toList();
    }
}
