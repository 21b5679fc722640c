package org.cbi.datasets.internal.file;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.cbi.core.InvalidInputException;

/** Writes a text file whole or not at all: to a temporary file beside it, which then takes its place. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Produces the text of a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of the text. */
        void writeTo(Writer out) throws IOException;
    }

    /**
     * Writes UTF-8, compressed if the name ends in {@code .gz}, {@code .xz} or {@code .bz2}. After a failure or Ctrl-C
     * the file is as it was. A link is followed, and a device or a pipe is written directly.
     *
     * @throws InvalidInputException if the file cannot be written
     */
    public static void write(Path file, Content content) {
        try {
            if (Files.isDirectory(file)) {
                throw new InvalidInputException(file + ": This is a directory. Name a file in it.");
            } else if (!Files.exists(file)) {
                replace(file, file, content);
            } else if (!Files.isRegularFile(file)) {
                fill(file, Files.newOutputStream(file), content);
            } else if (Files.isWritable(file)) {
                replace(file, file.toRealPath(), content);
            } else {
                throw new AccessDeniedException(file.toString());
            }
        } catch (IOException e) {
            throw failure(file, e);
        } catch (UncheckedIOException e) {
            throw failure(file, Objects.requireNonNull(e.getCause()));
        }
    }

    private static void replace(Path named, Path target, Content content) throws IOException {
        Path temporary = target.resolveSibling(
                ".cbi-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        temporary.toFile().deleteOnExit();
        try {
            try (OutputStream bytes = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
                }
                fill(named, bytes, content);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static void fill(Path named, OutputStream bytes, Content content) throws IOException {
        try (bytes;
                Writer out = new Utf8Writer(Compression.compress(named.toString(), bytes))) {
            content.writeTo(out);
        }
    }

    private static InvalidInputException failure(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "its directory does not exist";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        }
        return new InvalidInputException(
                file + ": The file cannot be written (" + reason + "). Mend that, or choose another path.", cause);
    }
}
