package io.ketlane.internal.support;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Puts a failed read or write in plain words. */
public final class FileErrors {
    private FileErrors() {}

    public static String cannotRead(String name, IOException e) {
        return "cannot read " + name + ": " + reason(e);
    }

    public static String cannotWrite(Path file, IOException e) {
        return "cannot write " + file + ": " + reason(e);
    }

    public static String reason(IOException e) {
        return switch (e) {
            case NoSuchFileException _ -> "no such file";
            case AccessDeniedException _ -> "permission denied";
            case CharacterCodingException _ -> "its text is cut short or corrupt";
            case FileSystemException system when system.getReason() != null -> Objects.toString(system.getReason());
            default -> Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
        };
    }
}
