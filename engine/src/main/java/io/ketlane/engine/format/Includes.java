package io.ketlane.engine.format;

import io.ketlane.engine.internal.AtomicFile;
import io.ketlane.engine.internal.TextInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads included files, which must lie in or below the circuit's own folder. */
final class Includes {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_FILES = 256;

    private final @Nullable Path folder;
    private final Deque<Path> open = new ArrayDeque<>();
    private final List<Path> read = new ArrayList<>();
    private int characters;

    /** Without a file, only the standard includes are known. */
    Includes(@Nullable Path circuit) {
        folder = circuit == null ? null : circuit.toAbsolutePath().normalize().getParent();
        if (circuit != null) {
            open.push(circuit.toAbsolutePath().normalize());
        }
    }

    List<Path> filesRead() {
        return read;
    }

    /** Gives the file's text and name to {@code parse}. */
    void include(Token name, BiConsumer<String, String> parse) {
        if (name.text().equals("qelib1.inc") || name.text().equals("stdgates.inc")) {
            return;
        }
        Path file = locate(name);
        if (open.contains(file)) {
            throw name.error("the include " + name.quoted() + " is recursive");
        } else if (open.size() > MAX_DEPTH || read.size() == MAX_FILES) {
            throw name.error("includes pass the limit of " + MAX_DEPTH + " levels or " + MAX_FILES + " files");
        }
        String text = Values.located(name, () -> TextInput.read(file, CircuitFiles.MAX_CHARACTERS - characters));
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
            throw name.error(failure + AtomicFile.reason(e));
        } catch (InvalidPathException e) {
            throw name.error(failure + "it is not a file name");
        }
    }
}
