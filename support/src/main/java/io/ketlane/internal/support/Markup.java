package io.ketlane.internal.support;

/** Keeps users' text from being read as HTML or SVG. */
public final class Markup {
    private Markup() {}

    /** The text, safe between tags and inside a quoted attribute. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
    }
}
