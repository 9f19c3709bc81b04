package io.ketlane.cli;

import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.kernel.WarmUp;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/** Runs the usual commands once on the examples, so that the JVM can archive the classes that they load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes the folder of examples. */
    static void main(String[] args) throws IOException {
        WarmUp.start(Precision.F32);
        Path examples = Path.of(args[0]);
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        String[][] commands = {
            {"regress", examples.resolve("houses.csv").toString(), "--target", "price"},
            {
                "solve",
                examples.resolve("a.csv").toString(),
                examples.resolve("b.csv").toString(),
                "--json"
            },
            {
                "solve",
                examples.resolve("a.csv").toString(),
                examples.resolve("b.csv").toString(),
                "--method",
                "qsvt"
            },
            {"run", examples.resolve("bell.qasm").toString(), "--shots", "10", "--observable", "Z0"},
            {"run", examples.resolve("grid.qsim").toString(), "--precision", "f32", "--amplitudes", "0", "--json"},
            {"run", examples.resolve("grid.qsim").toString(), "--backend", "auto"},
            {"synth", "toffoli", "--gates", "clifford+t"},
            {"synth", "swap", "--json"},
            {"optimize", examples.resolve("adder.qasm").toString(), "--rounds", "3", "--json"},
        };
        for (String[] command : commands) {
            Main.run(command, nowhere, nowhere);
        }
        Path file = Files.createTempFile("ketlane", ".qsim");
        try {
            for (int kind = 0; kind < 6; kind++) {
                Files.writeString(file, circuit(kind % 3));
                Main.run(
                        new String[] {
                            "run",
                            file.toString(),
                            "--json",
                            "--amplitudes=0",
                            "--precision=" + (kind < 3 ? "f32" : "f64")
                        },
                        nowhere,
                        nowhere);
            }
        } finally {
            Files.delete(file);
        }
    }

    /** Gates on random pairs, for the planner and the kernels. Each kind takes other paths. */
    private static String circuit(int kind) {
        List<String> patterns = List.of(
                "rz A 1;ry A 2;rx B 3;cnot A B;ry A 1;rz B 2;cnot B A;ry A 3;ry B 1;cnot A B",
                "h A;h B;cnot A B;rz B 1;cnot A B;h A;h B;x_1_2 C;cp A C 2;fs B C 1 2",
                "h C;cnot B C;t C;cnot A C;s C;cnot B C;t C;cnot A C;h C;rx A 1;cz A B;y_1_2 B");
        StringBuilder text = new StringBuilder("18\n");
        SplittableRandom random = new SplittableRandom(kind);
        for (int i = 0; i < 60; i++) {
            int[] qubits = random.ints(0, 18).distinct().limit(3).toArray();
            String gates = patterns.get(kind)
                    .replace("A", "" + qubits[0])
                    .replace("B", "" + qubits[1])
                    .replace("C", "" + qubits[2]);
            text.append("0 ").append(gates.replace(";", "\n0 ")).append('\n');
        }
        return text.toString();
    }
}
