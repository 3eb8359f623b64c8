package dev.graunt.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/test/") && !location.contains("/testkit/"))
            .importPackages("dev.graunt");

    @Test
    void modulesKnowOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("schemas")
                .definedBy("dev.graunt", "dev.graunt.schemas..")
                .layer("engine")
                .definedBy("dev.graunt.engine..")
                .layer("formats")
                .definedBy("dev.graunt.formats..")
                .layer("topology")
                .definedBy("dev.graunt.topology..")
                .layer("monitoring")
                .definedBy("dev.graunt.monitoring..")
                .layer("app")
                .definedBy("dev.graunt.app..")
                .whereLayer("schemas")
                .mayNotAccessAnyLayer()
                .whereLayer("engine")
                .mayNotAccessAnyLayer()
                .whereLayer("formats")
                .mayOnlyAccessLayers("engine")
                .whereLayer("topology")
                .mayOnlyAccessLayers("engine", "schemas")
                .whereLayer("monitoring")
                .mayOnlyAccessLayers("engine", "schemas", "formats")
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
