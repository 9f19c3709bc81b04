package io.ketlane.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.format.Csv;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.support.AtomicFile;
import io.ketlane.internal.support.FileErrors;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A sweep's CSV, and beside it a manifest with the format's version and the study's fingerprint. The CSV only grows, a
 * line for each point, and holds nothing until its manifest is in place. So whenever the process dies, the whole lines
 * are a valid beginning.
 */
final class ResultFile implements AutoCloseable {
    private static final String FORMAT = "ketlane-sweep";
    private static final int VERSION = 1;
    private static final long SYNC_NANOS = 5_000_000_000L;

    private final Path file;
    private final FileChannel channel;
    private long lastSync = System.nanoTime();
    /** The rows that were there already, and how many of those had failed. */
    long kept;

    long keptFailures;

    private ResultFile(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static ResultFile open(Path file, Study study, String header, Sweep.IfExists ifExists) {
        AtomicFile.checkWritable(file, InvalidInputException::new);
        String fingerprint = study.fingerprint();
        try {
            if (Files.exists(file)) {
                checkExisting(file, study, ifExists);
            }
            ResultFile results = new ResultFile(file, FileChannel.open(file, CREATE, READ, WRITE));
            try {
                results.start(study, header, fingerprint, ifExists == Sweep.IfExists.RESUME);
            } catch (IOException | RuntimeException e) {
                results.channel.close();
                throw e;
            }
            return results;
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static void checkExisting(Path file, Study study, Sweep.IfExists ifExists) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    "cannot write " + file + ": it is not a regular file; to stream the rows, give `run` a consumer");
        } else if (ifExists == Sweep.IfExists.REFUSE) {
            throw new InvalidInputException(
                    file + " exists; use `IfExists.RESUME` to continue it, or `IfExists.OVERWRITE` to replace it");
        }
        for (int input = 0; input < study.fileNames.size(); input++) {
            if (Files.exists(study.file(input)) && Files.isSameFile(file, study.file(input))) {
                throw new InvalidInputException("cannot write " + file + ": it is one of the study's inputs");
            }
        }
    }

    private void start(Study study, String header, String fingerprint, boolean resume) throws IOException {
        lock();
        Path manifest = file.resolveSibling(file.getFileName() + ".manifest.json");
        if (resume && channel.size() > 0) {
            checkManifest(manifest, fingerprint);
            long length = scan(study, header);
            channel.truncate(length).position(length);
        } else {
            channel.truncate(0).force(false);
            AtomicFile.write(
                    manifest,
                    Json.writeIndented(Json.object(
                            "format",
                            FORMAT,
                            "version",
                            VERSION,
                            "fingerprint",
                            fingerprint,
                            "points",
                            study.points(),
                            "axes",
                            study.axes())),
                    InvalidInputException::new);
        }
        if (channel.size() == 0) {
            append(header);
        }
    }

    private void lock() throws IOException {
        try {
            if (channel.tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException inThisProcess) {
            // Reported below, as another process's lock is.
        }
        throw new InvalidInputException("another sweep is writing " + file);
    }

    private void checkManifest(Path manifest, String fingerprint) {
        String refusal = "cannot resume " + file + ": ";
        if (!Files.exists(manifest)) {
            throw new InvalidInputException(
                    refusal + manifest.getFileName() + " is missing, so it is not known which study made it");
        }
        Map<String, Object> fields = JsonValue.read(manifest).plainMembers();
        if (!FORMAT.equals(fields.get("format")) || !Integer.valueOf(VERSION).equals(fields.get("version"))) {
            throw new InvalidInputException(
                    refusal + "this release resumes format version " + VERSION + ", not " + fields.get("version"));
        } else if (!fingerprint.equals(fields.get("fingerprint"))) {
            throw new InvalidInputException(
                    refusal + "the study, its seed or its inputs have changed since it was started");
        }
    }

    /** Counts the whole rows, and gives their length. A NUL is what a crash of the machine leaves of unwritten data. */
    private long scan(Study study, String header) throws IOException {
        InputStream in = new BufferedInputStream(Channels.newInputStream(channel), 1 << 16);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        Csv csv = new Csv();
        long length = 0;
        for (int next = in.read(); next > 0; next = in.read()) {
            line.write(next);
            if (next != '\n') {
                continue;
            }
            String text = line.toString(UTF_8);
            boolean expected = length == 0
                    ? text.equals(header)
                    : kept < study.points()
                            && (study.axes.isEmpty()
                                    || text.startsWith(
                                            csv.line(List.of(study.point(kept))).replace('\n', ',')));
            if (!expected) {
                throw new InvalidInputException("cannot resume " + file + ": line " + (length == 0 ? 1 : kept + 2)
                        + " is not as the sweep wrote it");
            }
            kept += length == 0 ? 0 : 1;
            keptFailures += length == 0 || text.endsWith(",\n") ? 0 : 1;
            length += line.size();
            line.reset();
        }
        return length;
    }

    void append(String text) {
        try {
            for (ByteBuffer bytes = UTF_8.encode(text); bytes.hasRemaining(); ) {
                channel.write(bytes);
            }
            if (System.nanoTime() - lastSync > SYNC_NANOS) {
                channel.force(false);
                lastSync = System.nanoTime();
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static RuntimeException failure(Path file, IOException e) {
        if (e instanceof ClosedByInterruptException) {
            return Sweep.cancellation();
        }
        return new InvalidInputException(
                "cannot write " + file + ": " + FileErrors.reason(e)
                        + ". The rows so far are kept; `IfExists.RESUME` continues from them",
                e);
    }

    @Override
    public void close() {
        // An interrupt closes a channel that is in use, and the rows so far should reach the disk first.
        boolean interrupted = Thread.interrupted();
        try (channel) {
            if (channel.isOpen()) {
                channel.force(false);
            }
        } catch (IOException e) {
            throw failure(file, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
