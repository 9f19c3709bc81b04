package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx file, made fit for the library that reads it. */
final class Workbook {
    /** Every part but the sheets is held in memory. */
    private static final long MAX_PART_BYTES = 64 << 20;

    record Tab(int index, String name, boolean hidden) {}

    private final InputFile source;
    private Path file;
    private boolean styled;
    private boolean retyped;

    Workbook(InputFile source) {
        this.source = source;
        try (InputStream in = Files.newInputStream(source.path())) {
            file = in.read() == 'P' ? source.path() : source.copy();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                styled |= entry.getName().equals("xl/styles.xml");
                if (entry.getSize() > MAX_PART_BYTES && entry.getName().endsWith(".xml") && !isSheet(entry)) {
                    throw source.error(
                            "its text passes the limit of " + (MAX_PART_BYTES >> 20) + " MiB; save it as CSV");
                }
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static boolean isSheet(ZipEntry entry) {
        return entry.getName().contains("worksheets/");
    }

    ReadableWorkbook open() throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, false));
    }

    List<Tab> tabs() {
        try (ReadableWorkbook workbook = open()) {
            return workbook.getSheets()
                    .map(sheet -> new Tab(
                            sheet.getIndex(), sheet.getName(), sheet.getVisibility() != SheetVisibility.VISIBLE))
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    InvalidInputException unreadable(Exception cause) {
        return new InvalidInputException(
                source.name() + ": it is a zip file, but not an .xlsx workbook that can be read;"
                        + " unzip an archive, or save a spreadsheet as .xlsx or CSV",
                cause);
    }

    /**
     * The library knows no cells of type d, for ISO dates, and hands over the text of type e unparsed. So this goes on
     * with a copy in which each d is an e. Returns false if that was done before.
     */
    boolean retypeIsoDates() throws IOException {
        if (retyped) {
            return false;
        }
        retyped = true;
        Path copy = source.temporaryFile();
        try (ZipFile zip = new ZipFile(file.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : zip.stream().toList()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    if (isSheet(entry)) {
                        retype(new BufferedInputStream(in), new BufferedOutputStream(out));
                    } else {
                        in.transferTo(out);
                    }
                }
            }
        }
        file = copy;
        return true;
    }

    private static void retype(InputStream in, OutputStream out) throws IOException {
        boolean inTag = false;
        int lastFour = 0;
        for (int next = in.read(); next >= 0; next = in.read()) {
            inTag = next == '<' || (inTag && next != '>');
            boolean type = inTag && lastFour >>> 24 <= ' ' && (lastFour >> 8 & 0xFFFF) == ('t' << 8 | '=');
            out.write(type && next == 'd' && isQuote(lastFour & 0xFF) && isQuote(peek(in)) ? 'e' : next);
            lastFour = lastFour << 8 | next;
        }
        out.flush();
    }

    private static int peek(InputStream in) throws IOException {
        in.mark(1);
        int next = in.read();
        in.reset();
        return next;
    }

    private static boolean isQuote(int c) {
        return c == '"' || c == '\'';
    }
}
