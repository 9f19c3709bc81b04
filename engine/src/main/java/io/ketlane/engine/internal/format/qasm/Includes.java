package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.source.Token;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.internal.support.TextInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads included files, which must lie in or below the circuit's own folder. */
public final class Includes {
    /** The limit on a circuit's own file, and on all that it includes together. */
    public static final int MAX_CHARACTERS = 1 << 28;

    /** Their gates are built in. */
    private static final Set<String> STANDARD =
            Set.of("qelib1.inc", "stdgates.inc", "hqslib1.inc", "hqslib1_dev.inc", "braket_gates.inc");

    private static final int MAX_DEPTH = 16;
    private static final int MAX_FILES = 256;

    private final @Nullable Path folder;
    private final Deque<Path> open = new ArrayDeque<>();
    private final List<Path> read = new ArrayList<>();
    private int characters;

    /** Without a file, only the standard includes are known. */
    public Includes(@Nullable Path circuit) {
        folder = circuit == null ? null : circuit.toAbsolutePath().normalize().getParent();
        if (circuit != null) {
            open.push(circuit.toAbsolutePath().normalize());
        }
    }

    public List<Path> filesRead() {
        return read;
    }

    /** Forgets what was read, before the same circuit is parsed again. */
    void restart() {
        while (open.size() > (folder == null ? 0 : 1)) {
            open.pop();
        }
        read.clear();
        characters = 0;
    }

    /** Gives the file's text and name to {@code parse}. */
    void include(Token name, BiConsumer<String, String> parse) {
        if (STANDARD.contains(name.text())) {
            return;
        }
        Path file = locate(name);
        if (open.contains(file)) {
            throw name.error("the include " + name.quoted() + " is recursive");
        } else if (open.size() > MAX_DEPTH || read.size() == MAX_FILES) {
            throw name.error("includes pass the limit of " + MAX_DEPTH + " levels or " + MAX_FILES + " files");
        }
        String text = name.locate(() -> TextInput.read(file, MAX_CHARACTERS - characters, InvalidInputException::new));
        characters += text.length();
        read.add(file);
        open.push(file);
        parse.accept(text, name.text());
        open.pop();
    }

    private Path locate(Token name) {
        String failure = "cannot include " + name.quoted() + ": ";
        if (folder == null) {
            throw name.error(failure + "the circuit is not from a file, so it has no folder");
        }
        try {
            Path file = open.getFirst().resolveSibling(name.text()).normalize();
            // The first test gives away nothing about files outside; the second follows links.
            if (!file.startsWith(folder) || !file.toRealPath().startsWith(folder.toRealPath())) {
                throw name.error(failure + "it is outside the circuit's folder");
            } else if (!Files.isRegularFile(file)) {
                throw name.error(failure + "it is not a file");
            }
            return file;
        } catch (IOException e) {
            throw name.error(failure + FileErrors.reason(e));
        } catch (InvalidPathException e) {
            throw name.error(failure + "it is not a file name");
        }
    }
}
