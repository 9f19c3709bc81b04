package io.ketlane.guards;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.ketlane.blas.Blas;
import io.ketlane.engine.Angle;
import io.ketlane.engine.Backend;
import io.ketlane.engine.Channel;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.MeasurementGroups;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.NoiseRule;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.files.MatrixFiles;
import io.ketlane.files.TableFile;
import io.ketlane.files.TableOptions;
import io.ketlane.gloa.AngleFit;
import io.ketlane.gloa.Candidates;
import io.ketlane.gloa.FitnessEvaluator;
import io.ketlane.gloa.Optimizer;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.hhl.PaperExample;
import io.ketlane.hhl.Regression;
import io.ketlane.hhl.RegressionFit;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.sweep.PointRunner;
import io.ketlane.sweep.Study;
import io.ketlane.sweep.Sweep;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Draws arguments for any method of the API: ordinary values, extreme ones, and objects that earlier calls gave. */
final class Arguments implements AutoCloseable {
    private static final int KEPT = 12;

    /** No count lies between 6 and 40, where a state would be large and yet fit. */
    private static final List<Integer> INTS = List.of(
            Integer.MIN_VALUE,
            -2,
            -1,
            0,
            4,
            5,
            41,
            60,
            63,
            64,
            65,
            1 << 16,
            1 << 30,
            Integer.MAX_VALUE - 4,
            Integer.MAX_VALUE - 3,
            Integer.MAX_VALUE - 1,
            Integer.MAX_VALUE);

    private static final List<Long> LONGS = List.of(
            Long.MIN_VALUE,
            -1L,
            0L,
            8L,
            64L,
            1L << 31,
            1L << 32,
            1L << 42,
            1L << 60,
            Long.MAX_VALUE - 1,
            Long.MAX_VALUE);

    private static final List<Double> DOUBLES = List.of(
            Double.NaN,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            -Double.MAX_VALUE,
            Double.MAX_VALUE,
            Double.MIN_VALUE,
            -0.0,
            1e-300,
            1e39,
            -1.0,
            1e9);

    private static final String STUDY =
            "{\"job\": \"run\", \"inputs\": [\"c.qasm\"], \"options\": {\"shots\": 3}, \"grid\": {\"seed\": [1, 2, 3]}}";

    private static final List<String> STRINGS = List.of(
            "",
            " ",
            "\0",
            "a",
            "x",
            "y",
            "1",
            "X",
            "XZ",
            "Z0",
            "X0 Y1 - 1e308 Z2",
            "Z62",
            "Z2147483647",
            "cx",
            "cx+u",
            "line",
            "0-1",
            "0-999999",
            "readout=0.1",
            "qubit[2] q; h q;",
            "qubit[100000] q;",
            "input uint[2] a; qubit[90] q; bit[2] c; h q[80]; c[0] = measure q[80]; if (c < a) x q[3];",
            "2147483647\n0 h 0",
            "(".repeat(100_000),
            STUDY);

    private final SplittableRandom random;
    private final Path folder;
    private final Arena arena = Arena.ofShared();

    /** Known to work, and never dropped. */
    private final List<Object> seeds = new ArrayList<>();

    private final Map<Class<?>, List<Object>> results = new LinkedHashMap<>();
    private final List<AutoCloseable> opened = new ArrayList<>();

    /** The share of numbers that are extreme. */
    private double daring;

    Arguments(long seed, Path folder) throws IOException {
        random = new SplittableRandom(seed);
        this.folder = folder;
        restoreFiles();
        Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
        Circuit turned = Circuit.builder(3).rx(Angle.parameter("a"), 0).cx(0, 2).build();
        Circuit dynamic = Circuit.builder(2)
                .register("c", 2)
                .h(0)
                .measure(0, 0)
                .reset(0)
                .h(0)
                .measure(0, 1)
                .build();
        Collections.addAll(
                seeds,
                bell,
                turned,
                dynamic,
                Circuit.builder(100_000).h(99_999).build(),
                Circuit.builder(40).h(39).build(),
                Channel.depolarizing(0.1),
                NoiseRule.of(Channel.jointDepolarizing(0.1)),
                NoiseModel.builder(),
                Gate.permutation(1, 0),
                Gate.pauliRotation(1, "XZ"),
                Gate.pauliRotation(1, "Y".repeat(33)),
                Gate.X.matrix(),
                Gate.SWAP.matrix(),
                Observable.parse("Z0 + X1"),
                CircuitFiles.parse("qubit[90] q; bit[2] c; h q[80]; c[0] = measure q[80]; if (c < 1) x q[3];"),
                Operation.of(Gate.X, 0),
                Circuit.builder(3).register("c", 3),
                Blas.find().orElseThrow(),
                Blas.find().flatMap(Blas::lapack).orElseThrow());
        for (Precision precision : Precision.values()) {
            Simulator simulator =
                    Simulator.builder().threads(2).precision(precision).build();
            opened.add(simulator);
            Collections.addAll(
                    seeds,
                    simulator,
                    simulator.run(bell),
                    simulator.newState(3),
                    simulator.newState(15),
                    simulator.compile(bell),
                    simulator.compile(turned),
                    simulator.compile(turned).batch(new double[3][1]),
                    simulator.density(turned, NoiseModel.NONE),
                    simulator.density(dynamic, NoiseModel.NONE).run(),
                    simulator.trajectories(bell, NoiseModel.NONE).average(List.of(), new int[] {0}, 2, 1),
                    simulator.trajectories(dynamic, NoiseModel.NONE));
        }
        try (Simulator simulator = Simulator.builder().build()) {
            seeds.add(simulator.compile(turned).gradient(Observable.parse("Z0"), 1));
        }
        TableFile table = TableFile.open(folder.resolve("t.csv"), TableOptions.DEFAULT);
        RegressionFit fit = Regression.builder().build().fit(table.observations("y"));
        Study study = Study.parse(STUDY, folder);
        Collections.addAll(
                seeds,
                table,
                fit,
                fit.coefficients().getFirst(),
                MatrixFiles.readSystem(folder.resolve("v.csv"), folder.resolve("v.csv"), _ -> {}),
                study,
                Study.builder(turned).observable(Observable.parse("Z0")).axis("a", 0, 1),
                Sweep.builder().build().collect(study),
                Observable.builder().add(1, "X", 0),
                Observable.parse("Z0 X1").terms().getFirst(),
                MeasurementGroups.of(Observable.parse("Z0 + X0 Y1")),
                new Candidates(1, 2, 2),
                FitnessEvaluator.of(Gate.X.matrix(), 2, Backend.AUTO));
        Collections.addAll(
                seeds,
                HhlSolver.builder()
                        .method(SolverMethod.QSVT)
                        .progress(seeds::add)
                        .build()
                        .solve(new double[][] {{2, 1}, {0, 1}}, new double[] {1, 1}),
                HhlSolver.builder().build().solve(new double[][] {{2}}, new double[] {1}),
                PaperExample.withExactAngles(HhlSolver.builder().build()),
                AngleFit.of(bell, Gate.SWAP.matrix()),
                Optimizer.builder().rounds(1).build().optimize(bell),
                Synthesizer.builder().build().synthesize(Gate.X.matrix()));
        Sweep.builder()
                .executor((packed, first, end, sink) -> {
                    seeds.add(packed);
                    try {
                        PointRunner runner = packed.unpack(folder.resolve("unpacked"));
                        seeds.add(runner);
                        sink.accept(runner.run(first, (int) end));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .build()
                .run(study, _ -> {});
    }

    /** Calls may have written over them. */
    void restoreFiles() throws IOException {
        Files.writeString(folder.resolve("c.qasm"), "qubit[2] q; h q[0];");
        Files.writeString(folder.resolve("t.csv"), "x,y\n1,3\n2,5\n4,8\n");
        Files.writeString(folder.resolve("v.csv"), "1\n2\n");
        Files.writeString(folder.resolve("s.json"), STUDY);
    }

    void dare(double share) {
        daring = share;
    }

    void keep(Object result) {
        if (result instanceof AutoCloseable resource) {
            opened.add(resource);
        }
        // Some calls make circuits that are valid, but too large to simulate thousands of times.
        boolean large = result instanceof Circuit circuit
                && ((circuit.hasFixedOperations() && circuit.operations().size() > 200)
                        || (circuit.qubits() > 5 && circuit.qubits() <= 40));
        if (result != null && !large && result.getClass().getName().startsWith("io.ketlane.")) {
            List<Object> kept = results.computeIfAbsent(result.getClass(), _ -> new ArrayList<>());
            if (kept.size() < KEPT) {
                kept.add(result);
            } else {
                kept.set(random.nextInt(KEPT), result);
            }
        }
    }

    /** An object that exists already, or null if there is none yet. */
    Object existing(Class<?> type) {
        List<Object> known = seeds.stream().filter(type::isInstance).toList();
        List<Object> made = results.values().stream()
                .flatMap(List::stream)
                .filter(type::isInstance)
                .toList();
        if (!made.isEmpty() && (known.isEmpty() || random.nextBoolean())) {
            return pick(made);
        }
        return known.isEmpty() ? null : pick(known);
    }

    Object draw(Type type) {
        if (type instanceof ParameterizedType generic) {
            Class<?> raw = (Class<?>) generic.getRawType();
            Type first = generic.getActualTypeArguments()[0];
            if (raw == List.class) {
                return Stream.generate(() -> draw(first))
                        .limit(random.nextInt(3))
                        .filter(Objects::nonNull)
                        .toList();
            }
            return raw == Map.class ? pick(List.of(Map.of(), Map.of("a", draw(double.class)))) : callback(raw);
        }
        Class<?> raw = (Class<?>) type;
        if (raw.isArray()) {
            return array(raw.getComponentType(), pick(List.of(0, 1, 1, 2, 2, 2, 3, 4, 8)));
        } else if (raw.isEnum()) {
            return pick(List.of(raw.getEnumConstants()));
        }
        boolean extreme = random.nextDouble() < daring;
        return switch (raw.getSimpleName()) {
            case "int", "Integer" -> extreme ? pick(INTS) : Integer.valueOf(random.nextInt(4));
            case "long" -> extreme ? pick(LONGS) : Long.valueOf(random.nextInt(4));
            case "double" -> pick(extreme ? DOUBLES : List.of(0.0, 0.5, 0.5, 1.0, 0.25));
            case "boolean" -> random.nextBoolean();
            case "String" -> pick(STRINGS);
            case "BigInteger" -> BigInteger.valueOf(pick(LONGS)).pow(random.nextInt(3));
            case "Duration" ->
                pick(List.of(
                        Duration.ZERO,
                        Duration.ofNanos(1),
                        Duration.ofSeconds(Long.MAX_VALUE),
                        Duration.ofSeconds(Long.MIN_VALUE)));
            case "Path" ->
                folder.resolve(
                        pick(List.of("", "c.qasm", "t.csv", "v.csv", "s.json", "new", "absent/new", "n".repeat(300))));
            case "MemorySegment" -> segment(extreme);
            case "Throwable" -> new IOException();
            case "BooleanSupplier", "Entries", "IntConsumer", "IntUnaryOperator", "RowConsumer", "SweepExecutor" ->
                callback(raw);
            default -> existing(raw);
        };
    }

    private Object array(Class<?> component, int length) {
        Object array = Array.newInstance(component, length);
        for (int i = 0; i < length; i++) {
            Object element = component.isArray() ? array(component.getComponentType(), length) : draw(component);
            if (element == null) {
                return null;
            }
            Array.set(array, i, element);
        }
        return array;
    }

    private MemorySegment segment(boolean extreme) {
        MemorySegment whole = arena.allocate(256, 16);
        return extreme
                ? pick(List.of(
                        MemorySegment.NULL,
                        whole.asSlice(1),
                        whole.asSlice(248),
                        whole.asReadOnly(),
                        MemorySegment.ofArray(new double[32])))
                : whole;
    }

    /** It answers every call with one value. */
    private Object callback(Class<?> type) {
        double number = (double) draw(double.class);
        int place = (int) draw(int.class);
        return Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {type}, (_, method, _) -> switch (method.getReturnType()
                        .getName()) {
                    case "int" -> place;
                    case "boolean" -> place < 0;
                    case "double" -> number;
                    default -> Complex.of(number);
                });
    }

    private <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    @Override
    public void close() {
        for (AutoCloseable resource : opened) {
            assertThatCode(resource::close).doesNotThrowAnyException();
        }
        arena.close();
    }
}
