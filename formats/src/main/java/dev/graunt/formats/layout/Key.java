package dev.graunt.formats.layout;

import dev.graunt.engine.data.Labelled;
import java.util.List;

/** The columns that say which cell a row is about, each with its usual names, the likeliest first. */
public enum Key implements Labelled {
    AGE(
            "age ages x agex attainedage ageyears ageinyears agelastbirthday agelast singleyearages singleyearofage singleage"
                    + " agegroup agegroups ageband ageclass ageatdeath ageattimeofdeath agestart fiveyearagegroups tenyearagegroups"
                    + " alter altersjahre alder edad eta leeftijd idade"
                    + " agegrp attained ageattained currentage altersgruppe altersgruppen altersklasse groupedage classedage grupodeedad classedieta edadsimple altersjahr ika wiek vek aldur row"),
    YEAR(
            "year years calendaryear yr yearofdeath deathyear yearcode time timeperiod refdate period periodo jahr ar aar annee an"
                    + " ano anno jaar tid observationyear experienceyear exposureyear referenceperiod zeit perioden vuosi rok periodedereference"
                    + " t date stichtag"),
    SEX(
            "sex gender sexes mf geschlecht sexe genre sexo sesso geslacht køn kon kjønn sexcode gendercode sukupuoli kyn płec pohlavi"),
    POPULATION(
            "population popname populationname country countryname countrycode geo geography location entity region area"
                    + " state province scheme portfolio bundeslander bundesland kreise"),
    /** Says what a row's value is, where measures are stacked. */
    MEASURE(
            "measure variable indicator statistic metric quantity funciones valuevariablelabel characteristics caracteristiques item type name"),
    /** Names the publisher's table that a row is from. */
    DATASET("dataflow structureid"),
    OPEN("openage openinterval"),
    UNIT("scalarfactor facteurscalaire unit units uom valueunit");

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<String> names;

    Key(String names) {
        this.names = List.of(names.split(" "));
    }

    List<String> names() {
        return names;
    }
}
