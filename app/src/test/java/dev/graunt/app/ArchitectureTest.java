package dev.graunt.app;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/test/") && !location.contains("/testkit/"))
            .importPackages("dev.graunt");

    private static final Map<String, String> KNOWS = Map.of(
            "engine", "",
            "schemas", "",
            "formats", "engine",
            "refresh", "engine",
            "records", "engine refresh schemas",
            "topology", "engine refresh schemas records",
            "client", "engine refresh schemas records formats",
            "monitoring", "engine refresh schemas records formats client",
            "embedded", "schemas monitoring");

    @Test
    void aRefreshHasNoKafkaAvroFilesOrClock() {
        noClasses()
                .that()
                .resideInAPackage("dev.graunt.refresh..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache..", "java.nio.file..", "com.fasterxml.jackson.databind..")
                .orShould()
                .callMethodWhere(target(nameMatching("currentTimeMillis|nanoTime|system.*|now"))
                        .and(target(owner(resideInAPackage("java..")))))
                .check(CODE);
    }

    @Test
    void modulesKnowOnlyThoseBelowThem() {
        LayeredArchitecture modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : KNOWS.keySet()) {
            modules = module.equals("schemas")
                    ? modules.layer(module).definedBy("dev.graunt", "dev.graunt.schemas..")
                    : modules.layer(module).definedBy("dev.graunt." + module + "..");
        }
        modules = modules.layer("app").definedBy("dev.graunt.app..");
        for (Map.Entry<String, String> module : KNOWS.entrySet()) {
            modules = module.getValue().isEmpty()
                    ? modules.whereLayer(module.getKey()).mayNotAccessAnyLayer()
                    : modules.whereLayer(module.getKey())
                            .mayOnlyAccessLayers(module.getValue().split(" "));
        }
        modules.check(CODE);
    }

    @Test
    void onlyTheEmbeddedModuleUsesKafkasServer() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.graunt.embedded..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("kafka..", "scala..", "org.apache.kafka.(server|metadata|coordinator|storage)..")
                .check(CODE);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.graunt.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void packagesAreNamedForTheirSubject() {
        classes()
                .should()
                .resideOutsideOfPackages("..util..", "..utils..", "..impl..")
                .check(CODE);
    }

    @Test
    void theEngineHasNoKafkaFilesClockOrUnseededRandomness() {
        noClasses()
                .that()
                .resideInAPackage("dev.graunt.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache..", "java.nio.file..", "java.time..", "java.net..")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Math.class, "random")
                .check(CODE);
    }
}
