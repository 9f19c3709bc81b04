package io.ketlane.guards;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class LayoutTest {
    /** What one module's internals offer to others. */
    private static final Map<String, Set<String>> DOORS = Map.of(
            "io.ketlane.engine.internal.machine",
            Set.of("gloa", "hhl", "sweep", "bench", "cli"),
            "io.ketlane.engine.internal.gates",
            Set.of("gloa", "hhl", "bench"),
            "io.ketlane.engine.internal.exact",
            Set.of("gloa", "hhl", "bench"),
            "io.ketlane.engine.internal.algebra",
            Set.of("gloa", "hhl"),
            "io.ketlane.engine.internal.pauli",
            Set.of("gloa", "hhl"),
            "io.ketlane.engine.internal.packing",
            Set.of("sweep"),
            "io.ketlane.engine.internal.query",
            Set.of("hhl", "bench"),
            "io.ketlane.engine.internal.kernel.WarmUp",
            Set.of("cli"));

    /** An arrow may stand for a chain of them, so the diagram must have just the uses that no other path implies. */
    @Test
    void theDiagramShowsHowTheModulesUseEachOther() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        crossings()
                .forEach(use -> uses.computeIfAbsent(moduleOf(use.getOriginClass()), _ -> new TreeSet<>())
                        .add(moduleOf(use.getTargetClass())));
        List<String> arrows = new ArrayList<>();
        uses.forEach((module, used) -> used.stream()
                .filter(direct -> used.stream().noneMatch(other -> reaches(other, direct, uses)))
                .forEach(direct -> arrows.add(module + " --> " + direct)));
        assertThat(Files.readAllLines(Product.ROOT.resolve("docs/architecture.md")).stream()
                        .map(String::strip)
                        .filter(line -> line.matches("\\S+ --> \\S+")))
                .containsExactlyInAnyOrderElementsOf(arrows);
    }

    @Test
    void modulesFormNoCycle() {
        slices().assignedFrom(by(LayoutTest::moduleOf))
                .should()
                .beFreeOfCycles()
                .check(Product.CLASSES);
    }

    /** A library's public package is left out, since its internals both take its types and serve them. */
    @Test
    void internalPackagesFormNoCycle() {
        slices().assignedFrom(by(type ->
                        type.getPackageName().matches(".*\\.(internal|cli|bench)\\b.*") ? type.getPackageName() : null))
                .should()
                .beFreeOfCycles()
                .check(Product.CLASSES);
    }

    @Test
    void aModulesInternalsAreReachedOnlyThroughItsDoors() {
        assertThat(crossings()
                        .filter(use ->
                                use.getTargetClass().getPackageName().matches("io\\.ketlane\\.\\w+\\.internal.*"))
                        .toList())
                .isNotEmpty()
                .allSatisfy(use -> assertThat(DOORS.getOrDefault(
                                use.getTargetClass().getName(),
                                DOORS.getOrDefault(use.getTargetClass().getPackageName(), Set.of())))
                        .as(use.getDescription())
                        .contains(moduleOf(use.getOriginClass())));
    }

    @Test
    void nothingImportsTheCommandLineOrTheBenchmarks() {
        assertThat(crossings().map(use -> moduleOf(use.getTargetClass()))).doesNotContain("cli", "bench", "spark");
    }

    @Test
    void theApiNamesNoInternalType() {
        assertThat(Signatures.of(Product.api())).noneMatch(line -> line.contains(".internal."));
    }

    @Test
    void onlyKernelsUseTheVectorApi() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(kernel|machine)\\.(Vector|Lanes)[\\w$]+|.*\\.LimitBenchmark")
                .should()
                .dependOnClassesThat(resideInAPackage("jdk.incubator.vector"))
                .check(Product.CLASSES);
    }

    @Test
    void theCoreLibrariesStayLight() {
        noClasses()
                .that(resideInAnyPackage(
                        "io.ketlane.internal.support", "io.ketlane.blas", "io.ketlane.engine..", "io.ketlane.gloa.."))
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "io.ketlane..", "java..", "jdk..", "com.sun.management", "org.agrona..", "org.jspecify..")
                .check(Product.CLASSES);
    }

    @Test
    void agronasBuffersAndQueuesAreAvoided() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.agrona\\.(?!collections\\.|BitUtil|concurrent\\.\\w*IdleStrategy).*")
                .check(Product.CLASSES);
    }

    @Test
    void everyPackageSaysItsJobAndLiesInItsModule() {
        assertThat(Product.CLASSES)
                .allSatisfy(type -> assertThat(Product.ROOT
                                .resolve(moduleOf(type) + "/src/main/java")
                                .resolve(type.getPackageName().replace('.', '/') + "/package-info.java"))
                        .content()
                        .startsWith("/**")
                        .contains("@NullMarked"));
    }

    private static Stream<Dependency> crossings() {
        return Product.CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("io.ketlane."))
                .filter(use -> !moduleOf(use.getOriginClass()).equals(moduleOf(use.getTargetClass())));
    }

    private static boolean reaches(String from, String to, Map<String, Set<String>> uses) {
        return uses.getOrDefault(from, Set.of()).stream().anyMatch(next -> next.equals(to) || reaches(next, to, uses));
    }

    private static String moduleOf(JavaClass type) {
        return type.getPackageName()
                .replaceFirst("^io\\.ketlane\\.(?:internal\\.)?(\\w+).*", "$1")
                .replace("blas", "native-bridge");
    }

    private static SliceAssignment by(Function<JavaClass, String> name) {
        return new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String slice = type.getPackageName().startsWith("io.ketlane.") ? name.apply(type) : null;
                return slice == null ? SliceIdentifier.ignore() : SliceIdentifier.of(slice);
            }

            @Override
            public String getDescription() {
                return "Ketlane's parts";
            }
        };
    }
}
