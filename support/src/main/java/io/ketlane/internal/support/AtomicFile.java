package io.ketlane.internal.support;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file whole or not at all, so that a failure never costs the file's earlier content. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void write(Path file, String text, Refusal refusal) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)), refusal);
    }

    public static void write(Path file, Content content, Refusal refusal) {
        checkWritable(file, refusal);
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or device must be written into, not replaced.
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                    content.writeTo(out);
                }
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, content);
            }
        } catch (IOException e) {
            throw refusal.of(FileErrors.cannotWrite(file, e), e);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path partial =
                file.resolveSibling("." + file.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part");
        try {
            try (FileChannel channel =
                    FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Refuses a hopeless destination, so that a command can do so before its long work. */
    public static void checkWritable(Path file, Refusal refusal) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file) || !Files.isDirectory(folder)) {
            IOException cause =
                    new IOException(Files.isDirectory(file) ? "it is a folder" : "its folder does not exist");
            throw refusal.of(FileErrors.cannotWrite(file, cause), cause);
        }
    }
}
