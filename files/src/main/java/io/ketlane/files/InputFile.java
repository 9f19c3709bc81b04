package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.files.RowSource.Row;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.internal.support.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A user's file, which can be read many times. Standard input and pipes are first copied to a temporary file.
 *
 * @param copies the temporary files, which closing deletes
 */
record InputFile(Path path, String name, Consumer<String> warnings, List<Path> copies) implements AutoCloseable {
    static InputFile of(Path file, Consumer<String> warnings) {
        InputFile source = new InputFile(file, TextInput.nameOf(file), warnings, new ArrayList<>());
        if (!TextInput.isStandardInput(file) && Files.isRegularFile(file)) {
            return source;
        }
        return new InputFile(source.copy(), source.name, warnings, source.copies);
    }

    Path temporaryFile() throws IOException {
        Path file = Files.createTempFile("ketlane", null);
        file.toFile().deleteOnExit();
        copies.add(file);
        return file;
    }

    /** A copy without any gzip. */
    Path copy() {
        try (InputStream in = bytes()) {
            in.mark(1 << 16);
            byte[] head = in.readNBytes(4096);
            in.reset();
            if (head.length == 4096 && Arrays.equals(head, new byte[4096])) {
                throw new IOException("it is not a text file");
            }
            Path copy = temporaryFile();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    InputStream bytes() throws IOException {
        return TextInput.bytes(path);
    }

    Reader text() throws IOException {
        InputStream in = bytes();
        try {
            return new BoundedLines(TextInput.decode(in));
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    boolean startsWith(int... prefix) {
        try (InputStream in = bytes()) {
            return TextInput.startsWith(in, prefix);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    boolean isZip() {
        return startsWith('P', 'K', 3, 4);
    }

    InvalidInputException unreadable(IOException e) {
        return new InvalidInputException(FileErrors.cannotRead(name, e), e);
    }

    InvalidInputException error(String problem) {
        return new InvalidInputException(name + ": " + problem);
    }

    InvalidInputException error(long line, String problem) {
        return new InvalidInputException(name + ", line " + line + ": " + problem);
    }

    /** The same file, for a look that should say nothing. */
    InputFile quiet() {
        return new InputFile(path, name, _ -> {}, copies);
    }

    void warn(String message) {
        warnings.accept(name + ": " + message);
    }

    void warn(long line, String message) {
        warnings.accept(name + ", line " + line + ": " + message);
    }

    void warnOfSkipped(List<Row> rows, String why) {
        if (!rows.isEmpty()) {
            warnOfSkipped(rows.getFirst(), rows.getLast().line(), why);
        }
    }

    void warnOfSkipped(Row first, long lastLine, String why) {
        String text = TextInput.quote(String.join(" ", first.filled()));
        warn(
                first.line() == lastLine
                        ? "line " + lastLine + " is skipped " + why + ": " + text
                        : "lines " + first.line() + " to " + lastLine + " are skipped " + why + ", from " + text);
    }

    @Override
    public void close() {
        try {
            for (Path copy : copies) {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
