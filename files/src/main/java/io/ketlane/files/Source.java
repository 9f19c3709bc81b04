package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.internal.support.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A user's file, which can be read many times. Standard input and pipes are first copied to a temporary file. */
record Source(Path path, String name, boolean temporary) implements AutoCloseable {
    static Source of(Path file) {
        String name = TextInput.nameOf(file);
        if (!TextInput.isStandardInput(file) && Files.isRegularFile(file)) {
            return new Source(file, name, false);
        }
        return copyOf(file, name);
    }

    /** An unzipped copy. */
    static Source copyOf(Path file, String name) {
        try (InputStream in = TextInput.bytes(file)) {
            in.mark(1 << 16);
            byte[] head = in.readNBytes(4096);
            in.reset();
            if (head.length == 4096 && Arrays.equals(head, new byte[4096])) {
                throw new IOException("it is not a text file");
            }
            Path copy = Files.createTempFile("ketlane", null);
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return new Source(copy, name, true);
        } catch (IOException e) {
            throw new InvalidInputException(FileErrors.cannotRead(name, e), e);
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

    @Override
    public void close() {
        try {
            if (temporary) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
