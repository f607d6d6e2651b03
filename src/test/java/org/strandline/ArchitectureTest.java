package org.strandline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.strandline");

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> "org.strandline." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.strandline.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void scienceKnowsNothingOfTheEdges() {
        String[] science = packages(
                "text math mission waveform echogram retrack troposphere sealevel station alert pipeline simulate");
        noClasses()
                .that()
                .resideInAnyPackage(science)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "kafka..",
                        "org.apache.avro..",
                        "ucar..",
                        "io.javalin..",
                        "java.net.http..",
                        "picocli..",
                        "java.sql..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAnyPackage(science)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        packages(
                                "product gauge wire batch report settings health cluster broker ingest stream store sink web service cli"))
                .check(PRODUCT);
    }

    @Test
    void netcdfStaysBehindItsReaderAndWriter() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(Dataset|NetcdfWriter)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ucar..")
                .check(PRODUCT);
    }
}
