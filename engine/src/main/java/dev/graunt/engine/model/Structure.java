package dev.graunt.engine.model;

import dev.graunt.engine.Internal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** A predictor: a sum of terms, with the constraints that make its parameters unique. */
public record Structure(List<Term> terms, List<Constraint> constraints) {
    @Internal
    public Structure {
        terms = List.copyOf(terms);
        constraints = List.copyOf(constraints);
        if (terms.isEmpty()) {
            throw new IllegalArgumentException("a predictor needs at least one term");
        }
        Set<String> names = new HashSet<>();
        for (Term term : terms) {
            for (String name : term.parameters()) {
                if (!names.add(name)) {
                    throw new IllegalArgumentException("two vectors of parameters are named '" + name + "'");
                }
            }
        }
        for (Constraint constraint : constraints) {
            if (!names.contains(constraint.parameter())) {
                throw new IllegalArgumentException(
                        "a constraint names '" + constraint.parameter() + "', which no term estimates");
            }
        }
    }

    public static Structure of(Term... terms) {
        return new Structure(List.of(terms), List.of());
    }

    /** This structure with one more term. */
    public Structure plus(Term term) {
        List<Term> all = new ArrayList<>(terms);
        all.add(term);
        return new Structure(all, constraints);
    }

    /** This structure with more constraints. */
    public Structure subjectTo(Constraint... more) {
        return subjectTo(List.of(more));
    }

    public Structure subjectTo(List<Constraint> more) {
        List<Constraint> all = new ArrayList<>(constraints);
        all.addAll(more);
        return new Structure(terms, all);
    }

    /** The same terms under other constraints. */
    @Internal
    public Structure withConstraints(List<Constraint> others) {
        return new Structure(terms, others);
    }

    /** Such as "alpha[x] + beta[x] kappa[t]". */
    public String formula() {
        StringJoiner sum = new StringJoiner(" + ");
        terms.forEach(term -> sum.add(term.toString()));
        return sum.toString();
    }

    /** Each constraint as people read it. */
    @Internal
    public List<String> describeConstraints() {
        return constraints.stream()
                .map(constraint -> constraint.describe(letter(constraint.parameter())))
                .toList();
    }

    private String letter(String parameter) {
        for (Term term : terms) {
            if (term.hasEstimatedIndex() && term.indexName().equals(parameter)) {
                return term.axis() == Axis.YEAR ? "t" : "c";
            }
        }
        return "x";
    }
}
