package dev.graunt.formats.layout;

import dev.graunt.engine.data.Labelled;
import java.util.List;

/** The columns that say which cell a row is about, each with its usual names, the likeliest first. */
public enum Key implements Labelled {
    AGE(
            "age ages x agex attainedage ageyears ageinyears agelastbirthday agelast singleyearages singleyearofage singleage"
                    + " agegroup agegroups ageband ageclass ageatdeath ageattimeofdeath agestart fiveyearagegroups tenyearagegroups"
                    + " alter altersjahre alder edad eta leeftijd idade row"),
    YEAR(
            "year years calendaryear yr yearofdeath deathyear yearcode time timeperiod refdate period periodo jahr ar aar annee an"
                    + " ano anno jaar tid t date stichtag"),
    SEX("sex gender sexes mf geschlecht sexe sexo sesso geslacht køn kon kjønn sexcode gendercode"),
    POPULATION(
            "population popname populationname country countryname countrycode geo geography location entity region area"
                    + " state province scheme portfolio"),
    /** Says what a row's value is, where measures are stacked. */
    MEASURE("measure variable indicator statistic metric quantity funciones item type name"),
    OPEN("openage openinterval"),
    UNIT("scalarfactor unit units uom");

    private final String names;

    Key(String names) {
        this.names = names;
    }

    List<String> names() {
        return List.of(names.split(" "));
    }
}
