package io.ketlane.guards;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.blas.BlasException;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseMethod;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.Optimizer;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.HhlSolver;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Calls every public method and constructor, on objects in whatever state earlier calls left them. A call must return
 * or refuse: a crash ends the JVM, and a hang meets the time limit.
 */
class ExtremeArgumentsTest {
    private static final int ROUNDS = 60;

    /** Spark has its own tests, since it starts a cluster and its main method exits. Callbacks are the user's code. */
    private static final List<Class<?>> TYPES = Product.api().stream()
            .filter(type ->
                    !type.getPackageName().endsWith(".spark") && !type.isAnnotationPresent(FunctionalInterface.class))
            .toList();

    /** These do as much work as they are asked to, so they get only ordinary numbers. */
    private static final Set<String> UNBOUNDED = Set.of(
            "Trajectories.expectation",
            "Trajectories.average",
            "Trajectories.variance",
            "Trajectories.forEach",
            "HhlSolver$Builder.shots");

    private final Set<Executable> called = new HashSet<>();
    private final Set<Executable> returned = new HashSet<>();
    private final Map<String, String> faults = new TreeMap<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    @Timeout(value = 200, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void everyCallReturnsOrRefuses(long seed) throws Exception {
        List<Executable> api = new ArrayList<>(TYPES.stream()
                .flatMap(ExtremeArgumentsTest::executablesOf)
                .sorted(Comparator.comparing(Executable::toString))
                .toList());
        SplittableRandom random = new SplittableRandom(seed);
        try (Arguments arguments = new Arguments(seed, folder)) {
            for (Class<?> type : TYPES) {
                for (Field constant : type.getFields()) {
                    arguments.keep(constant.get(null));
                }
            }
            for (int round = 0; round < ROUNDS; round++) {
                Collections.shuffle(api, random);
                arguments.restoreFiles();
                for (Executable target : api) {
                    // Closing starts late, and the last rounds then try whatever it has closed.
                    if (!target.getName().equals("close") || round > ROUNDS * 3 / 4) {
                        arguments.dare(UNBOUNDED.contains(nameOf(target)) ? 0 : round % 4 / 3.0);
                        call(target, arguments);
                    }
                }
            }
        }
        assertThat(faults).isEmpty();
        assertThat(api).filteredOn(target -> !called.contains(target)).isEmpty();
        assertThat(returned).hasSizeGreaterThan(api.size() * 9 / 10);
    }

    private void call(Executable target, Arguments arguments) throws ReflectiveOperationException {
        boolean needsObject = target instanceof Method && !Modifier.isStatic(target.getModifiers());
        Object object = needsObject ? arguments.existing(target.getDeclaringClass()) : null;
        Object[] values = Arrays.stream(target.getGenericParameterTypes())
                .map(arguments::draw)
                .toArray();

        if ((needsObject && object == null) || Arrays.asList(values).contains(null) || takesMinutes(target, object)) {
            return;
        }
        if (target.getName().equals("build")) {
            limitTheWork(object);
        }
        called.add(target);
        try {
            arguments.keep(
                    target instanceof Method method
                            ? method.invoke(object, values)
                            : ((Constructor<?>) target).newInstance(values));
            returned.add(target);
        } catch (InvocationTargetException e) {
            if (!isRefusal(e.getCause())) {
                faults.putIfAbsent(
                        nameOf(target),
                        String.format(
                                "%s on %s with %.200s at %s%n",
                                e.getCause(),
                                object,
                                Arrays.deepToString(values),
                                Arrays.stream(e.getCause().getStackTrace())
                                        .limit(4)
                                        .toList()));
            }
        }
    }

    /** Comparing every pair of 65,536 rows is within the method's limit, and is no hang. */
    private static boolean takesMinutes(Executable target, Object object) {
        return target.getName().equals("unitarityError")
                && object instanceof ComplexMatrix matrix
                && matrix.rows() == 1 << 16;
    }

    private static void limitTheWork(Object builder) {
        if (builder instanceof Synthesizer.Builder search) {
            search.timeLimit(Duration.ofMillis(20));
        } else if (builder instanceof Optimizer.Builder optimizer) {
            optimizer.timeLimit(Duration.ofMillis(20));
        } else if (builder instanceof HhlSolver.Builder solver) {
            // Synthesized blocks take seconds, and have no time limit.
            solver.evolution(Evolution.EXACT)
                    .trajectories(2)
                    .noiseMethod(NoiseMethod.TRAJECTORIES)
                    .refinements(1)
                    .maxQubits(10);
        }
    }

    /** An internal check that fires, such as that of a stage's bounds, is a fault. */
    private static boolean isRefusal(Throwable thrown) {
        return switch (thrown) {
            case InvalidInputException _, BlasException _, IOException _, CancellationException _ -> true;
            case IllegalStateException _ ->
                thrown.getMessage().matches(".*(is closed|cannot be sampled|is no permutation|the executor stopped).*");
            case IllegalArgumentException _ -> thrown.getMessage().startsWith("matrix ");
            default ->
                thrown.getClass() == IndexOutOfBoundsException.class
                        && thrown.getMessage().startsWith("Index ");
        };
    }

    private static Stream<Executable> executablesOf(Class<?> type) {
        return type.isEnum() && type != BasicGate.class
                ? Stream.empty()
                : Stream.<Executable>concat(
                                Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getConstructors()))
                        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                        .filter(member -> !member.getName().matches("equals|valueOf"));
    }

    private static String nameOf(Executable target) {
        return target.getDeclaringClass().getName().replaceAll(".*\\.", "") + "." + target.getName();
    }
}
