package io.ketlane.bench;

import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.files.JsonValue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.stat.StatUtils;

/**
 * One run of a simulator, Ketlane or a peer.
 *
 * @param seconds the simulation's time by its own account: the median of its repeats, leaving out the first of several
 * @param wholeSeconds the time of the whole process
 */
record PeerRun(double seconds, double wholeSeconds, Map<Long, Complex> amplitudes) {
    /** qsim's times for fusion and simulation. Allocation is left out, as it is from Ketlane's time. */
    private static final Pattern QSIM_TIME = Pattern.compile("(?<!init )time is ([-+.\\deE]+) seconds");

    private static final Pattern QSIM_AMPLITUDE = Pattern.compile("(?m)^([01]+):\\s+(\\S+)\\s+(\\S+)");

    static PeerRun of(List<String> command) {
        long start = System.nanoTime();
        String printed = Commands.run(Path.of(""), command);
        return parse(printed, (System.nanoTime() - start) / 1e9, command.getFirst());
    }

    /** Reads JSON as {@code ketlane run --json} prints it, or what {@code qsim_base -v 2} prints. */
    static PeerRun parse(String printed, double wholeSeconds, String name) {
        Map<Long, Complex> amplitudes = new HashMap<>();
        double seconds = 0;
        try {
            if (printed.contains("{")) {
                JsonValue json = JsonValue.parse(printed.substring(printed.indexOf('{')), name + "'s output");
                double[] times = numbers(json.required("seconds").list());
                seconds =
                        times.length < 2 ? StatUtils.sum(times) : StatUtils.percentile(times, 1, times.length - 1, 50);
                json.required("amplitudes").asObject("'amplitudes'").forEach((index, pair) -> {
                    double[] parts = numbers(pair.asList("an amplitude"));
                    amplitudes.put(
                            Long.valueOf(index),
                            parts.length == 2 ? new Complex(parts[0], parts[1]) : Complex.of(Double.NaN));
                });
            }
            for (Matcher time = QSIM_TIME.matcher(printed); time.find(); ) {
                seconds += Double.parseDouble(time.group(1));
            }
            for (Matcher line = QSIM_AMPLITUDE.matcher(printed); line.find(); ) {
                amplitudes.put(
                        Long.parseLong(line.group(1), 2),
                        new Complex(Double.parseDouble(line.group(2)), Double.parseDouble(line.group(3))));
            }
        } catch (NumberFormatException e) {
            throw new InvalidInputException(name + " printed something that is not a number: " + e.getMessage(), e);
        }
        if (!(seconds > 0) || amplitudes.isEmpty()) {
            throw new InvalidInputException(
                    name
                            + " printed no time or no amplitudes; it must print JSON like 'ketlane run --json', or text like 'qsim_base -v 2'");
        }
        return new PeerRun(seconds, wholeSeconds, amplitudes);
    }

    /** The largest difference in the amplitudes that both gave, relative to the largest amplitude or to 2^(-qubits/2). */
    double disagreement(PeerRun other, int qubits) {
        double scale =
                amplitudes.values().stream().mapToDouble(Complex::abs).reduce(Math.pow(2, -qubits / 2.0), Math::max);
        return amplitudes.entrySet().stream()
                .filter(entry -> other.amplitudes.containsKey(entry.getKey()))
                .mapToDouble(entry -> entry.getValue()
                                .minus(other.amplitudes.getOrDefault(entry.getKey(), Complex.ZERO))
                                .abs()
                        / scale)
                .max()
                .orElse(Double.NaN);
    }

    private static double[] numbers(List<JsonValue> values) {
        return values.stream()
                .mapToDouble(value -> Double.parseDouble(value.text()))
                .toArray();
    }
}
