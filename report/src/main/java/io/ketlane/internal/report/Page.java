package io.ketlane.internal.report;

import static io.ketlane.internal.support.Markup.escape;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.format.CircuitDrawing;
import io.ketlane.internal.support.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** An HTML page that needs no other file and runs no script. Every string given to it is text, never markup. */
public final class Page {
    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Page(String title) {
        this.title = title;
    }

    public Page section(String heading, String explanation) {
        body.append("<h2>").append(escape(heading)).append("</h2>\n");
        return explanation.isEmpty() ? this : paragraph(explanation);
    }

    /** A heading over several sections. */
    public Page part(String heading) {
        body.append("<h2 class=\"part\">").append(escape(heading)).append("</h2>\n");
        return this;
    }

    public Page paragraph(String text) {
        body.append("<p>").append(escape(text)).append("</p>\n");
        return this;
    }

    /** Labels and values in turn. */
    public Page facts(Object... pairs) {
        body.append("<dl>");
        for (int i = 0; i < pairs.length; i += 2) {
            body.append("<div><dt>" + escape(pairs[i].toString()) + "</dt><dd>" + escape(pairs[i + 1].toString())
                    + "</dd></div>");
        }
        body.append("</dl>\n");
        return this;
    }

    /** The first row is the heading. */
    public Page table(List<List<String>> rows) {
        body.append("<div class=\"scroll\"><table>");
        for (int i = 0; i < rows.size(); i++) {
            String tag = i == 0 ? "th" : "td";
            body.append("<tr>");
            rows.get(i).forEach(cell -> body.append("<" + tag + ">" + escape(cell) + "</" + tag + ">"));
            body.append("</tr>\n");
        }
        body.append("</table></div>\n");
        return this;
    }

    public Page add(Picture picture) {
        body.append(picture.toHtml());
        return this;
    }

    public Page circuit(Circuit circuit) {
        body.append("<div class=\"scroll\">")
                .append(CircuitDrawing.svg(circuit))
                .append("</div>\n");
        return this;
    }

    public void write(Path file) {
        AtomicFile.write(file, """
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>%1$s</title>
                <style>
                %2$s</style>
                <h1>%1$s</h1>
                %3$s</html>
                """.formatted(escape(title), style(), body), InvalidInputException::new);
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
