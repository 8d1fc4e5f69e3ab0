package tactus;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the code to docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses TACTUS = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("tactus");

    /** From the inside out. A package may import only from the layers before its own. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("dsp", "user"),
            List.of("hearing"),
            List.of("tracking"),
            List.of("engine"),
            List.of("output", "audiofile", "control", "methods"),
            List.of("jack", "lighting", "link"),
            List.of("midi", "input"),
            List.of("preset"),
            List.of("show", "render", "analysis"),
            List.of("monitor"),
            List.of("plugin", "compare"),
            List.of("cli"));

    private static final String[] ENGINE = {"tactus.dsp", "tactus.hearing", "tactus.tracking", "tactus.engine"};

    @Test
    void importsRunOneWayTowardTheEngine() {
        for (JavaClass type : TACTUS) {
            for (var dependency : type.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                if (target.getPackageName().startsWith("tactus.")
                        && !area(target).equals(area(type))) {
                    assertThat(layer(target)).as(dependency.getDescription()).isLessThan(layer(type));
                }
            }
        }
    }

    @Test
    void noPackagesImportEachOther() {
        slices().matching("tactus.(**)").should().beFreeOfCycles().check(TACTUS);
    }

    @Test
    void theEngineNeedsOnlyTheFftLibrary() {
        classes()
                .that()
                .resideInAnyPackage(ENGINE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        ENGINE[0], ENGINE[1], ENGINE[2], ENGINE[3], "java..", "org.jtransforms..", "org.jspecify..")
                .check(TACTUS);
    }

    @Test
    void theEngineHasNoThreadWallClockFileNetworkOrStaticState() {
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(lang\\.Thread|time\\..*|net\\..*|nio\\.file\\..*|io\\.(File|Print).*)")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(TACTUS);
        fields().that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(ENGINE)
                .and()
                .areStatic()
                .should()
                .beFinal()
                .check(TACTUS);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(TACTUS.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .exists());
    }

    private static String area(JavaClass type) {
        return type.getPackageName().split("\\.")[1];
    }

    private static int layer(JavaClass type) {
        return IntStream.range(0, LAYERS.size())
                .filter(layer -> LAYERS.get(layer).contains(area(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type.getPackageName() + " has no layer"));
    }
}
