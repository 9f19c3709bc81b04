package io.ketlane.engine.format;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.qasm.Includes;
import io.ketlane.engine.internal.format.qasm.QasmReader;
import io.ketlane.engine.internal.format.qasm.QasmWriter;
import io.ketlane.engine.internal.format.qsim.QsimReader;
import io.ketlane.internal.support.AtomicFile;
import io.ketlane.internal.support.TextInput;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Reads OpenQASM 2 and 3, and qsim's format, and writes OpenQASM. Anything wrong or
 * unsupported throws {@link InvalidInputException} with its line and column.
 */
public final class CircuitFiles {
    private CircuitFiles() {}

    /** Reads a file, or standard input for "-". It is in qsim's format if it ends in .qsim or starts with a number. */
    public static Circuit read(Path file) {
        return read(file, new Includes(TextInput.isStandardInput(file) ? null : file));
    }

    /** Reads a circuit from text, which may include only the standard gates. */
    public static Circuit parse(String text) {
        return parse(text, "circuit", false, new Includes(null));
    }

    /** The files that a circuit file includes, directly or not, other than the standard gates. */
    public static List<Path> includedBy(Path file) {
        Includes includes = new Includes(file);
        read(file, includes);
        return List.copyOf(includes.filesRead());
    }

    /**
     * A circuit as OpenQASM 2, with its barriers and global phase, and angles at 17 digits. One with parameters, assigned bits
     * or a condition that version 2 cannot say is written as OpenQASM 3.
     */
    public static String toQasm(Circuit circuit) {
        return String.join("", QasmWriter.write(circuit));
    }

    /** Writes {@link #toQasm} to a file, whole or not at all. */
    public static void writeQasm(Circuit circuit, Path file) {
        List<String> pieces = QasmWriter.write(circuit);
        AtomicFile.write(
                file,
                out -> {
                    for (String piece : pieces) {
                        out.write(piece.getBytes(StandardCharsets.UTF_8));
                    }
                },
                InvalidInputException::new);
    }

    private static Circuit read(Path file, Includes includes) {
        String name = TextInput.nameOf(file);
        String lower = name.toLowerCase(Locale.ROOT);
        return parse(
                TextInput.read(file, Includes.MAX_CHARACTERS, InvalidInputException::new),
                name,
                lower.endsWith(".qsim") || lower.endsWith(".qsim.gz"),
                includes);
    }

    private static Circuit parse(String text, String source, boolean qsim, Includes includes) {
        String first = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .orElse(" ");
        return qsim || Character.isDigit(first.charAt(0))
                ? QsimReader.read(text, source)
                : QasmReader.read(text, source, includes);
    }
}
