package io.ketlane.engine.format;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Observable;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.format.observable.ObservableParser;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.internal.support.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;

/** Reads observables from files, in any form that {@link Observable#parse} takes. */
public final class ObservableFiles {
    private ObservableFiles() {}

    /**
     * Reads a text file, perhaps gzipped, or standard input for "-".
     *
     * @throws InvalidInputException with the line and the column of anything wrong
     */
    public static Observable read(Path file) {
        String name = TextInput.nameOf(file);
        try (InputStream in = TextInput.bytes(file);
                Reader text = TextInput.decode(in)) {
            return Representations.observableOf(PauliSum.asWritten(ObservableParser.parse(text, name, true)));
        } catch (IOException e) {
            throw new InvalidInputException(FileErrors.cannotRead(name, e), e);
        }
    }
}
