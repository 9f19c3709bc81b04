package io.ketlane.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** Runs the usual commands once on the examples, so that the JVM can archive the classes that they load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes the folder of examples. */
    static void main(String[] args) {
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
            {"synth", "toffoli", "--gates", "clifford+t"},
            {"synth", "swap", "--json"},
        };
        for (String[] command : commands) {
            Main.run(command, nowhere, nowhere);
        }
    }
}
