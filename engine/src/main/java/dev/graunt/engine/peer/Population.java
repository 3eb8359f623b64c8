package dev.graunt.engine.peer;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;

/** All the cells of one population and sex. */
public record Population(String name, Sex sex, MortalityData data) {
    /** Such as denmark.male. */
    public String id() {
        return name + "." + sex.label();
    }
}
