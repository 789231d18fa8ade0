#include "app/bench/plot.h"

#include "app/console/report.h"
#include "io/output/output.h"

#include <string.h>

/* In pixels. The adaptive rows stand to the right of the levels, in a slot for each tolerance. */
enum {
    LEFT = 70,
    LEVELS_WIDTH = 560,
    LEVELS_INSET = 20,
    SLOT_WIDTH = 64,
    RIGHT_MARGIN = 24,
    FIRST_TOP = 104,
    PANEL_HEIGHT = 200,
    PANEL_PITCH = 256,
    HEIGHT = FIRST_TOP + 2 * PANEL_PITCH,
};

/* Less than this is rounding, and would stretch the axis over empty decades. */
static const double least_value = 1e-3;

static const char ink[] = "#24292f", faint_ink[] = "#57606a", rule[] = "#dde1e6";
static const char tolerance_colour[] = "#b42318";
static const char *const spacing_colours[TP_SPACING_COUNT] = {"#0072b2", "#d98200", "#009e73"};

/* Logarithmic: `low` lies at pixel `from`, and `high` at `to`. */
typedef struct {
    double low, high, from, to;
} scale;

typedef struct {
    FILE *stream;
    const bench_results *results;
    size_t slots;
    double right;
    figure shown;
    scale x, y;
} panel;

static double place(scale axis, double value)
{
    const double share = log(fmax(value, axis.low) / axis.low) / log(axis.high / axis.low);
    return axis.from + share * (axis.to - axis.from);
}

/* Writes any bytes as the content of an element, cut to fit the picture. */
static bool write_escaped(FILE *stream, const char *bytes, size_t most_characters)
{
    json_t *repaired = report_text(bytes);
    if (!repaired) {
        return false;
    }
    size_t characters = 0;
    for (const char *at = json_string_value(repaired); *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        if ((byte & 0xc0U) != 0x80 && characters++ == most_characters) {
            fputs("&#8230;", stream);
            break;
        }
        /* XML has no way to write these, even as references. */
        if (byte < ' ' || strncmp(at, "\uFFFE", 3) == 0 || strncmp(at, "\uFFFF", 3) == 0) {
            fputs("&#65533;", stream);
            at += byte < ' ' ? 0 : 2;
        } else if (strchr("<>&", byte)) {
            fprintf(stream, "&#%d;", byte);
        } else {
            fputc(byte, stream);
        }
    }
    json_decref(repaired);
    return true;
}

static void open_text(FILE *stream, double x, double y, const char *anchor, const char *colour)
{
    fprintf(stream, "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>", x, y, anchor, colour);
}

static void write_label(FILE *stream, double x, double y, const char *anchor, const char *text)
{
    open_text(stream, x, y, anchor, faint_ink);
    fprintf(stream, "%s</text>\n", text);
}

static void write_across(const panel *on, double y, const char *colour, const char *dashes)
{
    fprintf(on->stream, "<path d='M%d %.1fH%.1f' stroke='%s' stroke-dasharray='%s'/>\n", LEFT, y,
            on->right, colour, dashes);
}

static double slot_x(size_t slot)
{
    return LEFT + LEVELS_WIDTH + SLOT_WIDTH * ((double)slot + 0.5);
}

static scale level_scale(const bench_results *results)
{
    const value_list *levels = &results->sweep.levels;
    const double highest = fmax(levels->items[levels->count - 1], 1);
    const double lowest = fmax(results->rows.items[0].detail.level, 1);
    const double low = exp2(floor(log2(lowest)));
    return (scale){low, fmax(exp2(ceil(log2(highest))), 2 * low), LEFT + LEVELS_INSET,
                   LEFT + LEVELS_WIDTH - LEVELS_INSET};
}

/* Tick 0 is at 1; they go up and down by 1, 2, 5, 10. */
static double tick_value(int tick)
{
    static const double steps[] = {1, 2, 5};
    const int decade = (int)floor(tick / 3.0);
    return steps[tick - 3 * decade] * pow(10, decade);
}

static int tick_below(double value)
{
    int tick = 3 * (int)floor(log10(value));
    while (tick_value(tick + 1) <= value) {
        tick++;
    }
    return tick;
}

static void write_value_axis(panel *on, double top)
{
    const value_list *tolerances = &on->results->sweep.tolerances;
    const bool is_error = on->shown == FIGURE_ERROR_PX;
    double low = is_error ? tolerances->items[0] : (double)INFINITY;
    double high = is_error ? tolerances->items[tolerances->count - 1] : least_value;
    for (size_t i = 0; i < on->results->rows.count; i++) {
        const double value = on->results->rows.items[i].figures[on->shown];
        if (isfinite(value)) {
            low = fmin(low, value);
            high = fmax(high, value);
        }
    }
    const int first = tick_below(fmax(0.9 * fmin(low, high), least_value));
    const int last = tick_below(1.1 * high) + 1;
    on->y = (scale){tick_value(first), tick_value(last), top + PANEL_HEIGHT, top};
    for (int tick = first; tick <= last; tick++) {
        if (last - first <= 7 || tick % 3 == 0) {
            const double y = place(on->y, tick_value(tick));
            write_across(on, y, rule, "none");
            open_text(on->stream, LEFT - 8, y + 4, "end", faint_ink);
            fprintf(on->stream, "%g</text>\n", tick_value(tick));
        }
    }
}

static void write_level_axis(const panel *on)
{
    const double bottom = on->y.from;
    for (int level = (int)on->x.low; level <= (int)on->x.high; level *= 2) {
        const double x = place(on->x, level);
        fprintf(on->stream, "<path d='M%.1f %.1fV%.1f' stroke='%s'/>\n", x, on->y.to, bottom, rule);
        open_text(on->stream, x, bottom + 17, "middle", faint_ink);
        fprintf(on->stream, "%d</text>\n", level);
    }
    for (size_t slot = 0; slot < on->slots; slot++) {
        open_text(on->stream, slot_x(slot), bottom + 17, "middle", faint_ink);
        fprintf(on->stream, "%g px</text>\n", on->results->sweep.tolerances.items[slot]);
    }
    fprintf(on->stream,
            "<path d='M%d %.1fV%.1fH%.1fV%.1fZM%d %.1fV%.1f' fill='none' stroke='%s'/>\n", LEFT,
            on->y.to, bottom, on->right, on->y.to, LEFT + LEVELS_WIDTH, on->y.to, bottom,
            faint_ink);
}

static void write_tolerances(const panel *on)
{
    const value_list *tolerances = &on->results->sweep.tolerances;
    for (size_t i = 0; i < tolerances->count; i++) {
        const double y = place(on->y, tolerances->items[i]);
        write_across(on, y, tolerance_colour, "6 4");
        open_text(on->stream, LEFT + 6, y - 4, "start", tolerance_colour);
        fprintf(on->stream, "tolerance %g px</text>\n", tolerances->items[i]);
    }
}

static void write_series(const panel *on, tp_spacing spacing)
{
    const char *colour = spacing_colours[spacing];
    /* Adaptive rows of different spacings would hide each other. */
    const double aside = on->results->sweep.spacings.count > 1 ? 13 * ((double)spacing - 1) : 0;
    tp_pixel last = {0};
    size_t slot = 0;
    for (size_t i = 0; i < on->results->rows.count; i++) {
        const bench_row *row = &on->results->rows.items[i];
        if (row->detail.spacing != spacing) {
            continue;
        }
        const double x =
            row_is_adaptive(row) ? slot_x(slot++) + aside : place(on->x, row->detail.level);
        if (!isfinite(row->figures[on->shown])) {
            continue;
        }
        const double y = place(on->y, row->figures[on->shown]);
        if (row_is_adaptive(row)) {
            fprintf(on->stream, "<path class='adaptive' d='M%.1f %.1fl6 6-6 6-6-6z' fill='%s'/>\n",
                    x, y - 6, colour);
            if (on->shown == FIGURE_FRAME_MS) {
                write_across(on, y, colour, "1 3");
            }
            continue;
        }
        if (last.x > 0) {
            fprintf(on->stream, "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s' stroke-width='2'/>\n",
                    last.x, last.y, x, y, colour);
        }
        fprintf(on->stream, "<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>\n", x, y, colour);
        last = (tp_pixel){x, y};
    }
}

static void write_panel(panel on, figure shown, double top, const char *title)
{
    on.shown = shown;
    fprintf(on.stream, "<g id='%s'>\n<text x='%d' y='%.1f' font-weight='bold'>%s</text>\n",
            figure_names[shown].key, LEFT, top - 9, title);
    write_value_axis(&on, top);
    write_level_axis(&on);
    if (shown == FIGURE_ERROR_PX) {
        write_tolerances(&on);
    }
    for (size_t i = 0; i < on.results->sweep.spacings.count; i++) {
        write_series(&on, (tp_spacing)on.results->sweep.spacings.items[i]);
    }
    fputs("</g>\n", on.stream);
}

static bool write_heading(FILE *stream, const bench_results *results)
{
    const offscreen *frame = results->frame;
    fprintf(stream, "<text x='%d' y='28' font-size='16' font-weight='bold'>", LEFT);
    bool ok = write_escaped(stream, frame->model.source, 52);
    fputs("</text>\n", stream);
    open_text(stream, LEFT, 48, "start", faint_ink);
    ok = ok && write_escaped(stream, offscreen_renderer_name(frame), 48);
    fprintf(stream, "; %zu patches, %d&#215;%d, msaa %d</text>\n", frame->model.scene.patch_count,
            frame->view.width, frame->view.height, results->look.samples);
    for (size_t i = 0; i < results->sweep.spacings.count; i++) {
        const tp_spacing spacing = (tp_spacing)results->sweep.spacings.items[i];
        const double x = LEFT + 190 * (double)i;
        fprintf(stream, "<path d='M%.1f 66h18' stroke='%s' stroke-width='3'/>\n", x,
                spacing_colours[spacing]);
        open_text(stream, x + 24, 70, "start", faint_ink);
        fprintf(stream, "%s spacing</text>\n", tp_spacing_name(spacing));
    }
    return ok;
}

static bool write_svg(FILE *stream, const void *content, tp_error *error)
{
    const bench_results *results = content;
    const size_t slots = results->sweep.levels.items[0] == 0 ? results->sweep.tolerances.count : 0;
    const panel frame = {.stream = stream,
                         .results = results,
                         .slots = slots,
                         .right = LEFT + LEVELS_WIDTH + SLOT_WIDTH * (double)slots,
                         .x = level_scale(results)};
    const double width = frame.right + RIGHT_MARGIN;
    /* Its own background keeps it legible on a dark page. */
    fprintf(stream,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%g' height='%d' viewBox='0 0 %g %d' "
            "font-family='sans-serif' font-size='12' fill='%s'>\n"
            "<title>Frame time and error against tessellation level</title>\n"
            "<rect width='%g' height='%d' rx='8' fill='#fff'/>\n",
            width, HEIGHT, width, HEIGHT, ink, width, HEIGHT);
    if (!write_heading(stream, results)) {
        return TP_FAIL_MEMORY(error);
    }
    write_panel(frame, FIGURE_FRAME_MS, FIRST_TOP, "Median frame time, ms");
    write_panel(frame, FIGURE_ERROR_PX, FIRST_TOP + PANEL_PITCH, "Largest error, px");
    write_label(stream, LEFT + LEVELS_WIDTH / 2.0, HEIGHT - 20, "middle", "uniform level");
    if (slots > 0) {
        write_label(stream, (LEFT + LEVELS_WIDTH + frame.right) / 2, HEIGHT - 20, "middle",
                    "adaptive");
    }
    fputs("</svg>\n", stream);
    return true;
}

bool bench_write_plot(const bench_results *results, const char *path, tp_error *error)
{
    return tp_output_write(path, write_svg, results, error);
}
