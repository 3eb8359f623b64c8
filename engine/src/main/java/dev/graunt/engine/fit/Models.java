package dev.graunt.engine.fit;

import dev.graunt.engine.model.AgeShape;
import dev.graunt.engine.model.Family;
import dev.graunt.engine.model.Structure;
import dev.graunt.engine.model.Term;
import java.util.List;

/** The catalogue of models by name. */
public final class Models {
    private static final List<Model> ALL = List.of(
            Model.of(Family.M1),
            Model.of(Family.M2),
            Model.of(Family.RH),
            Model.of(Family.M3),
            new SplineModel(),
            Model.of(Family.M5),
            Model.of(Family.M6),
            Model.of(Family.M7),
            new PivotModel(Family::m8),
            Model.of(Family.PLAT_SIMPLE),
            Model.of(Family.PLAT),
            Model.of(Family.APCI),
            // A quadratic in the year of birth can be made of the first stage's terms too.
            new TwoStageModel("api-two-stage", Family.API, Structure.of(Term.cohort("gamma", AgeShape.ONE)), 3),
            Model.of(Family.APCA),
            new HeatWaveModel(),
            Model.of(Family.IMP_CI),
            Model.of(Family.IMP_LC),
            Model.of(Family.IMP_LC_CI),
            Model.of(Family.IMP_CBD),
            Model.of(Family.IMP_CBD_CI),
            Model.of(Family.IMP_APC_CI));

    private Models() {}

    public static List<Model> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().map(Model::name).toList();
    }

    /** The model with this name, in any letter case. The error lists the choices. */
    public static Model named(String name) {
        for (Model model : ALL) {
            if (model.name().equalsIgnoreCase(name.strip())) {
                return model;
            }
        }
        throw new IllegalArgumentException(
                "there is no model '" + name + "'; the models are " + String.join(", ", names()));
    }
}
