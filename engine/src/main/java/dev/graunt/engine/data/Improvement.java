package dev.graunt.engine.data;

/** Yearly improvement as fractions: positive when mortality falls, and labelled with the later of the two years. */
public record Improvement(Basis basis, Surface surface) {
    /** The improvement that the rates show, from their second year on. */
    public static Improvement of(Basis basis, CentralRates rates) {
        YearRange years = rates.surface().years();
        if (years.size() < 2) {
            throw new IllegalArgumentException(
                    "improvement needs rates for two years or more, got only " + years.first());
        }
        return new Improvement(
                basis,
                Surface.of(
                        rates.surface().ages(),
                        new YearRange(years.first() + 1, years.last()),
                        (age, year) -> basis.between(rates.at(age, year - 1), rates.at(age, year))));
    }

    public double at(int age, int year) {
        return surface.at(age, year);
    }
}
