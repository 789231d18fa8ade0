/* Curves as an SVG drawing, seen along an axis. */
#include "io/core/print_number.h"
#include "io/export/formats.h"

#include <string.h>

enum { LONGER_SIDE = 800, MARGIN = 10 };

/* Per axis of sight: the axes that point right and up. */
static const int shown[3][2] = {{1, 2}, {0, 2}, {0, 1}};

typedef struct {
    int right, up;
    double left, top; /* in the model */
    double scale;
} sheet;

static double coordinate(tp_vec3 point, int axis)
{
    return (const double[]){point.x, point.y, point.z}[axis];
}

static void write_text(FILE *stream, const char *text)
{
    for (; *text; text++) {
        const bool non_character =
            strncmp(text, "\uFFFE", 3) == 0 || strncmp(text, "\uFFFF", 3) == 0;
        if (strchr("<>&", *text)) {
            fprintf(stream, "&#%d;", *text);
        } else if (non_character || (unsigned char)*text < ' ') {
            fputs("\uFFFD", stream);
            text += non_character ? 2 : 0;
        } else {
            fputc(*text, stream);
        }
    }
}

static void write_path(FILE *stream, const sheet *page, const tp_object *curve,
                       const tp_polyline *line)
{
    uint8_t colour[3];
    tp_export_colour(curve, 0, colour);
    fprintf(stream, "<path stroke=\"#%02x%02x%02x\" d=\"", colour[0], colour[1], colour[2]);
    size_t start = 0;
    for (size_t i = 0; i < line->count; i++) {
        const tp_vec3 at = line->items[i].position;
        if (tp_export_closes(line, start, i)) {
            fputs("\nZ", stream);
            continue;
        }
        start = line->items[i].starts ? i : start;
        fprintf(stream, "\n%c%.12g %.12g", start == i ? 'M' : 'L',
                MARGIN + page->scale * (coordinate(at, page->right) - page->left),
                MARGIN + page->scale * (page->top - coordinate(at, page->up)));
    }
    fputs("\">", stream);
    if (curve->name) {
        fputs("<title>", stream);
        write_text(stream, curve->name);
        fputs("</title>", stream);
    }
    fputs("</path>\n", stream);
}

static bool write_svg(FILE *stream, const void *content, tp_error *error)
{
    (void)error;
    const tp_export *model = content;
    sheet page = {.right = shown[model->along][0], .up = shown[model->along][1]};
    page.left = coordinate(model->bounds.min, page.right);
    page.top = coordinate(model->bounds.max, page.up);
    const double across = coordinate(model->bounds.max, page.right) - page.left;
    const double down = page.top - coordinate(model->bounds.min, page.up);
    page.scale = fmax(across, down) > 0 ? LONGER_SIDE / fmax(across, down) : 1;
    const long width = lround(page.scale * across + 2 * MARGIN);
    const long height = lround(page.scale * down + 2 * MARGIN);

    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%ld\" height=\"%ld\" "
            "viewBox=\"0 0 %ld %ld\">\n"
            "<desc>Parallel projection along %c, with %c to the right and %c up. The point "
            "(%s, %s) lies at (%d, %d), and one model unit is %s pixels.</desc>\n"
            "<g fill=\"none\" stroke-width=\"2\" stroke-linecap=\"round\" "
            "stroke-linejoin=\"round\">\n",
            width, height, width, height, 'x' + model->along, 'x' + page.right, 'x' + page.up,
            tp_decimal_of(page.left).text, tp_decimal_of(page.top).text, MARGIN, MARGIN,
            tp_decimal_of(page.scale).text);
    for (size_t i = 0; i < model->line_count; i++) {
        write_path(stream, &page, &model->scene->curves.items[i], &model->lines[i]);
    }
    fputs("</g>\n</svg>\n", stream);
    return true;
}

const tp_export_format tp_export_svg = {.name = "svg",
                                        .write = write_svg,
                                        .holds_curves = true,
                                        .holds_names = true,
                                        .holds_colours = true,
                                        .is_drawing = true};
