package io.ketlane.guards;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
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

    private static final String FACADES =
            "io\\.ketlane\\.engine\\.(Simulator|StateVector|CompiledCircuit|Batch|Trajectories"
                    + "|Density(Circuit|Matrix)|Experiment\\w*|UsedQubits|MeasurementGroups)(\\$.*)?";

    /** An arrow may stand for a chain of them, so the diagram must have just the uses that no other path implies. */
    @Test
    void theDiagramShowsHowTheModulesUseEachOther() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        crossings()
                .forEach(use -> uses.computeIfAbsent(moduleOf(use.getOriginClass()), _ -> new TreeSet<>())
                        .add(moduleOf(use.getTargetClass())));
        List<String> arrows = new ArrayList<>();
        uses.forEach((module, used) -> used.stream()
                .filter(direct ->
                        used.stream().noneMatch(other -> reachable(other, uses).contains(direct)))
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

    /**
     * An internal package is one slice, and so is each class of a public package. Public classes that use each other, as
     * {@code Simulator} and {@code StateVector} must, are one slice together. So no cycle passes through internal code.
     */
    @Test
    void packagesAndPublicClassesFormNoCycle() {
        Map<String, Set<String>> withinPackage = new TreeMap<>();
        for (JavaClass type : Product.CLASSES) {
            if (!isInternal(type)) {
                withinPackage.put(
                        type.getName(),
                        type.getDirectDependenciesFromSelf().stream()
                                .map(use -> use.getTargetClass().getBaseComponentType())
                                .filter(used -> used.getPackageName().equals(type.getPackageName()))
                                .map(JavaClass::getName)
                                .collect(Collectors.toSet()));
            }
        }
        Map<String, String> slices = new TreeMap<>();
        withinPackage
                .keySet()
                .forEach(name -> slices.put(
                        name,
                        reachable(name, withinPackage).stream()
                                .filter(other -> reachable(other, withinPackage).contains(name))
                                .min(Comparator.naturalOrder())
                                .orElse(name)));
        slices().assignedFrom(by(type -> isInternal(type) ? type.getPackageName() : slices.get(type.getName())))
                .should()
                .beFreeOfCycles()
                .check(Product.CLASSES);
    }

    @Test
    void theEnginesInternalsUseNoFacade() {
        noClasses()
                .that()
                .resideInAPackage("io.ketlane.engine.internal..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(FACADES)
                .check(Product.CLASSES);
    }

    @Test
    void noRuntimeCodeHidesInTheEnginesPublicPackage() {
        noClasses()
                .that()
                .resideInAPackage("io.ketlane.engine")
                .and()
                .areTopLevelClasses()
                .and()
                .areNotPublic()
                .should()
                .dependOnClassesThat(resideInAnyPackage("..dispatch", "..method..", "..program", "..plan..", "..run")
                        .or(nameMatching(FACADES)))
                .check(Product.CLASSES);
    }

    @Test
    void programsAndReductionsKnowNoParticularMethod() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.ketlane.engine.internal.program",
                        "io.ketlane.engine.internal.reduce",
                        "io.ketlane.engine.internal.method")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..method.*", "..plan..", "..run", "..kernel")
                .check(Product.CLASSES);
    }

    @Test
    void onlyTheEngineDecidesWhichQubitsRun() {
        assertThat(crossings().map(use -> use.getTargetClass().getSimpleName()))
                .isNotEmpty()
                .doesNotContain("UsedQubits");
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

    /** What one or more uses lead to. */
    private static Set<String> reachable(String from, Map<String, Set<String>> uses) {
        Set<String> found = new TreeSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            uses.getOrDefault(open.pop(), Set.of()).stream().filter(found::add).forEach(open::push);
        }
        return found;
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches(".*\\.(internal|cli|bench)\\b.*");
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
