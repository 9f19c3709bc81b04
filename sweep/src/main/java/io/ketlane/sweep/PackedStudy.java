package io.ketlane.sweep;

import io.ketlane.engine.Backend;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.packing.CircuitBytes;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.support.FileErrors;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A study together with its input files, so that it can travel to a machine that shares no disk with this one. */
public final class PackedStudy implements Serializable {
    private static final long serialVersionUID = 1;
    private static final long MAX_BYTES = 1 << 28;

    private final String json;
    private final String name;
    private final Resources resources;
    /** A circuit that has no file. */
    private final byte @Nullable [] circuit;

    /** Each file that the study names, and those that it includes, in a folder named by its number. */
    private final HashMap<String, byte[]> files = new HashMap<>();

    PackedStudy(Study study, Resources resources) {
        json = study.toJson();
        name = study.name;
        circuit = study.circuit == null ? null : CircuitBytes.pack(study.circuit);
        // A worker that silently fell back to the scalar backend would be slow, and give other last digits.
        this.resources = new Resources(
                resources.backend() == Backend.AUTO ? Backend.VECTOR : resources.backend(),
                resources.useBlas(),
                resources.blasLibrary());
        long total = circuit == null ? 0 : circuit.length;
        for (int input = 0; input < study.fileNames.size(); input++) {
            Path own = study.file(input).toAbsolutePath().normalize();
            for (Path source : study.sources(input)) {
                try {
                    total += Files.size(source);
                    if (total > MAX_BYTES) {
                        throw new InvalidInputException(name + ": the inputs pass the limit of " + (MAX_BYTES >> 20)
                                + " MiB that can travel with a job");
                    }
                    Path relative = own.resolveSibling("")
                            .relativize(source.toAbsolutePath().normalize());
                    files.put(input + "/" + relative.toString().replace('\\', '/'), Files.readAllBytes(source));
                } catch (IOException e) {
                    throw new InvalidInputException(FileErrors.cannotRead(source.toString(), e), e);
                }
            }
        }
    }

    /** Writes the inputs into an empty folder, and prepares to compute points on one thread. */
    public PointRunner unpack(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path target = folder.resolve(file.getKey());
            Files.createDirectories(target.resolveSibling(""));
            Files.write(target, file.getValue());
        }
        resources.simulator(1, Precision.F64).close();
        Study study = new Study(
                JsonValue.parse(json, name),
                circuit == null ? null : CircuitBytes.unpack(circuit),
                (input, i) -> folder.resolve(i + "/" + input.replaceAll(".*[/\\\\]", "")));
        return new PointRunner(study, resources, 1);
    }
}
