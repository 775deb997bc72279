package dev.salvo.bench;

import java.util.List;

/** Draws speed-ups as an SVG bar chart. The scale is logarithmic, and a bar to the left of 1× means that Salvo is slower. */
final class Chart {
    private static final int LABELS_END = 260;
    private static final int ONE = 320;
    private static final int PIXELS_PER_DECADE = 140;
    private static final int ROW_HEIGHT = 18;
    private static final int TOP = 24;

    record Bar(String label, double ratio, String caption) {}

    private Chart() {}

    static String draw(List<Bar> bars) {
        int bottom = TOP + bars.size() * ROW_HEIGHT;
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" width="800" height="%d" font-family="sans-serif" font-size="12">
                <title>How many times as fast as another tool Salvo is, on a logarithmic scale</title>
                <rect width="100%%" height="100%%" fill="#fff"/>
                """.formatted(bottom + 6));
        for (int ratio : List.of(1, 10, 100)) {
            svg.append(text(position(ratio), TOP - 9, "middle", ratio + "×"));
            svg.append(rectangle(position(ratio), TOP - 4, 1, bottom - TOP + 4, "#dde1e6"));
        }
        int top = TOP;
        for (Bar bar : bars) {
            int left = Math.min(ONE, position(bar.ratio));
            int right = Math.max(ONE + 1, position(bar.ratio));
            svg.append(text(LABELS_END, top + 11, "end", bar.label));
            svg.append(rectangle(left, top, right - left, 13, bar.ratio < 1 ? "#c2571a" : "#1767c2"));
            svg.append(text(right + 6, top + 11, "start", bar.caption));
            top += ROW_HEIGHT;
        }
        return svg.append("</svg>\n").toString();
    }

    private static int position(double ratio) {
        return ONE + (int) Math.round(Math.log10(ratio) * PIXELS_PER_DECADE);
    }

    private static String rectangle(int x, int y, int width, int height, String color) {
        return "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n"
                .formatted(x, y, width, height, color);
    }

    private static String text(int x, int y, String anchor, String text) {
        return "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n"
                .formatted(
                        x,
                        y,
                        anchor,
                        text.replace("`", "").replace("&", "&amp;").replace("<", "&lt;"));
    }
}
