package dev.graunt.engine.model;

import static dev.graunt.engine.model.AgeShape.CENTRED;
import static dev.graunt.engine.model.AgeShape.ONE;
import static dev.graunt.engine.model.Constraint.averages;
import static dev.graunt.engine.model.Constraint.noTrend;
import static dev.graunt.engine.model.Constraint.sumsTo;
import static dev.graunt.engine.model.Likelihood.POISSON_LOG;
import static dev.graunt.engine.model.Likelihood.POISSON_LOGIT;
import static dev.graunt.engine.model.ModelSpec.ofImprovement;
import static dev.graunt.engine.model.ModelSpec.ofRates;

import dev.graunt.engine.Internal;
import dev.graunt.engine.model.Constraint.Weighting;

/** The declared models. M1 to M8 are numbered as in Cairns and others (2008). */
@Internal
public final class Family {
    private static final Term ALPHA = Term.staticAge("alpha");
    private static final Term KAPPA = Term.period("kappa", ONE);
    private static final Term GAMMA = Term.cohort("gamma", ONE);
    private static final Term BETA_KAPPA = Term.period("kappa", AgeShape.estimated("beta"));
    private static final Term KAPPA_1 = Term.period("kappa1", ONE);
    private static final Term KAPPA_2 = Term.period("kappa2", CENTRED);
    private static final Constraint CELL_WEIGHTED_GAMMA = sumsTo("gamma", 0).weightedBy(Weighting.CELLS);
    // With a drift, a forecast does not depend on how the constraints share the trend between the indexes.
    private static final Dynamics WANDERING_COHORT =
            new Dynamics(IndexProcess.RANDOM_WALK, IndexProcess.arima(1, 1, 0, true));
    // The age slopes carry the trend, so the period index has no drift of its own.
    private static final Dynamics DETRENDED = new Dynamics(IndexProcess.arima(1, 1, 0, false), IndexProcess.BAYESIAN);

    /** Lee-Carter. */
    public static final ModelSpec M1 = ofRates(
            "m1", POISSON_LOG, Structure.of(ALPHA, BETA_KAPPA).subjectTo(sumsTo("beta", 1), sumsTo("kappa", 0)));

    /** Renshaw-Haberman, with an age function on the cohort index. */
    public static final ModelSpec M2 = ofRates(
                    "m2",
                    POISSON_LOG,
                    M1.structure()
                            .plus(Term.cohort("gamma", AgeShape.estimated("beta0")))
                            .subjectTo(sumsTo("beta0", 1), CELL_WEIGHTED_GAMMA))
            .withDynamics(WANDERING_COHORT);

    /** Renshaw-Haberman, with the same cohort effect at every age. */
    public static final ModelSpec RH = ofRates(
                    "rh", POISSON_LOG, M1.structure().plus(GAMMA).subjectTo(sumsTo("gamma", 0)))
            .withDynamics(WANDERING_COHORT);

    /** Age-period-cohort. */
    public static final ModelSpec M3 = ofRates(
                    "m3",
                    POISSON_LOG,
                    Structure.of(ALPHA, KAPPA, GAMMA)
                            .subjectTo(sumsTo("kappa", 0))
                            .subjectTo(noTrend("gamma", 1)))
            .withDynamics(WANDERING_COHORT);

    /** Cairns-Blake-Dowd. */
    public static final ModelSpec M5 = ofRates("m5", POISSON_LOGIT, Structure.of(KAPPA_1, KAPPA_2));

    /** M5 with a cohort effect. */
    public static final ModelSpec M6 =
            ofRates("m6", POISSON_LOGIT, M5.structure().plus(GAMMA).subjectTo(noTrend("gamma", 1)));

    /** M6 with a quadratic age effect. */
    public static final ModelSpec M7 = ofRates(
            "m7",
            POISSON_LOGIT,
            Structure.of(KAPPA_1, KAPPA_2, Term.period("kappa3", AgeShape.QUADRATIC), GAMMA)
                    .subjectTo(noTrend("gamma", 2)));

    /** Plat's model without its term for the young. */
    public static final ModelSpec PLAT_SIMPLE = ofRates(
            "plat-simple",
            POISSON_LOG,
            Structure.of(ALPHA, KAPPA_1, Term.period("kappa2", AgeShape.REVERSED), GAMMA)
                    .subjectTo(sumsTo("kappa1", 0), sumsTo("kappa2", 0))
                    .subjectTo(noTrend("gamma", 2)));

    /** Plat (2009). */
    public static final ModelSpec PLAT = ofRates(
            "plat",
            POISSON_LOG,
            Structure.of(
                            ALPHA,
                            KAPPA_1,
                            Term.period("kappa2", AgeShape.REVERSED),
                            Term.period("kappa3", AgeShape.BELOW_MEAN),
                            GAMMA)
                    .subjectTo(sumsTo("kappa1", 0), sumsTo("kappa2", 0), sumsTo("kappa3", 0))
                    .subjectTo(noTrend("gamma", 2)));

    /** Age-period improvement: {@link #APCI} without its cohort effect. */
    public static final ModelSpec API = ofRates(
                    "api",
                    POISSON_LOG,
                    Structure.of(ALPHA, Term.trend("beta", TimeShape.CENTRED), KAPPA)
                            .subjectTo(noTrend("kappa", 1)))
            .withDynamics(DETRENDED);

    /** Age-period-cohort improvement. */
    public static final ModelSpec APCI = ofRates(
                    "apci", POISSON_LOG, API.structure().plus(GAMMA).subjectTo(noTrend("gamma", 2)))
            .withDynamics(DETRENDED);

    /** Age-period-cohort accelerations (Hunt and Padovan 2019). */
    public static final ModelSpec APCA = ofRates(
                    "apca",
                    POISSON_LOG,
                    Structure.of(
                                    ALPHA,
                                    Term.trend("beta", TimeShape.CENTRED),
                                    Term.trend("beta2", TimeShape.ACCELERATION),
                                    KAPPA,
                                    GAMMA)
                            .subjectTo(noTrend("kappa", 2))
                            .subjectTo(noTrend("gamma", 3)))
            .withDynamics(DETRENDED);

    /** Constant improvement at each age. */
    public static final ModelSpec IMP_CI = ofImprovement("imp-ci", Structure.of(ALPHA));

    public static final ModelSpec IMP_LC =
            ofImprovement("imp-lc", Structure.of(BETA_KAPPA).subjectTo(averages("beta", 1)));
    public static final ModelSpec IMP_LC_CI = ofImprovement(
            "imp-lc-ci", Structure.of(ALPHA, BETA_KAPPA).subjectTo(averages("beta", 1), sumsTo("kappa", 0)));
    public static final ModelSpec IMP_CBD = ofImprovement("imp-cbd", M5.structure());
    public static final ModelSpec IMP_CBD_CI = ofImprovement(
            "imp-cbd-ci", Structure.of(ALPHA, KAPPA_1, KAPPA_2).subjectTo(sumsTo("kappa1", 0), sumsTo("kappa2", 0)));
    public static final ModelSpec IMP_APC_CI = ofImprovement("imp-apc-ci", M3.structure());

    private Family() {}

    /** M5 with a cohort effect that fades to nothing at the pivot age x_c. */
    public static ModelSpec m8(double pivot) {
        return ofRates(
                "m8",
                POISSON_LOGIT,
                M5.structure().plus(Term.cohort("gamma", AgeShape.until(pivot))).subjectTo(CELL_WEIGHTED_GAMMA));
    }
}
