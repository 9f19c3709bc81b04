package io.ketlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Complex;
import io.ketlane.internal.files.JsonValue;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line in this JVM. */
record Ketlane(int code, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("ketlane.root"));

    static Ketlane run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Ketlane(code, out.toString(), err.toString());
    }

    /** The JSON of a run that must succeed. */
    static Object json(Object... arguments) {
        Ketlane run =
                run(Stream.concat(Arrays.stream(arguments), Stream.of("--json")).toArray());
        assertThat(run.code).as(run.err).isZero();
        Object json = JsonValue.parse(run.out, "the output").plain();
        assertThat(at(json, "backend")).isIn("vector", "scalar");
        return json;
    }

    /** The same command as a process of its own, with these JVM flags. */
    static ProcessBuilder process(List<String> flags, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED"));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    static Object at(Object json, Object... path) {
        Object value = json;
        for (Object step : path) {
            value = step instanceof Integer index ? ((List<?>) value).get(index) : ((Map<?, ?>) value).get(step);
        }
        return value;
    }

    static Map<String, Object> object(Object json) {
        return JsonValue.of(json, "the output").plainMembers();
    }

    static double number(Object json, Object... path) {
        return ((Number) at(json, path)).doubleValue();
    }

    static Complex complex(Object json, Object... path) {
        return new Complex(number(at(json, path), 0), number(at(json, path), 1));
    }

    static double[] estimates(Object fit) {
        return ((List<?>) at(fit, "coefficients"))
                .stream().mapToDouble(c -> number(c, "estimate")).toArray();
    }

    static Path example(String name) {
        return ROOT.resolve("examples").resolve(name);
    }
}
