package dev.salvo.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws the large batches as an SVG bar chart: for each workload, its first peer's time above Salvo's. */
final class Chart {
    private static final double LEAST_RATIO = 8;
    private static final int BARS_FROM = 300;
    private static final int LONGEST_BAR = 330;
    private static final int ROW_HEIGHT = 40;

    private Chart() {}

    static String draw(List<Table.Row> all) {
        Map<String, Table.Row> rows = new LinkedHashMap<>();
        all.stream()
                .filter(row -> (row.target() >= LEAST_RATIO
                                && row.salvoSeconds() > 0.1
                                && !row.workload().startsWith("daemon"))
                        || row.workload().contains("everyday"))
                .forEach(row -> rows.putIfAbsent(row.workload(), row));
        double longest =
                rows.values().stream().mapToDouble(Table.Row::peerSeconds).max().orElse(1);
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" width="860" height="%d" font-family="sans-serif" font-size="12">
                <title>Wall time of Salvo and its peers; shorter is better</title>
                <rect width="100%%" height="100%%" fill="#fff"/>
                """.formatted(rows.size() * ROW_HEIGHT + 16));
        int top = 12;
        for (Table.Row row : rows.values()) {
            svg.append(text(BARS_FROM - 10, top + 18, "end", row.workload()));
            svg.append(bar(
                    top,
                    row.peerSeconds() / longest,
                    "#b4bac2",
                    Table.time(row.peerSeconds()) + ", " + row.peer().split(",", -1)[0]));
            svg.append(bar(
                    top + 15,
                    row.salvoSeconds() / longest,
                    "#1767c2",
                    Table.time(row.salvoSeconds()) + ", Salvo: "
                            + String.format(Locale.ROOT, row.ratio() < 10 ? "%.1f×" : "%.0f×", row.ratio())));
            top += ROW_HEIGHT;
        }
        return svg.append("</svg>\n").toString();
    }

    private static String bar(int top, double share, String color, String label) {
        int width = Math.max(1, (int) Math.round(share * LONGEST_BAR));
        return "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"13\" fill=\"%s\"/>\n"
                        .formatted(BARS_FROM, top, width, color)
                + text(BARS_FROM + width + 6, top + 11, "start", label);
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
