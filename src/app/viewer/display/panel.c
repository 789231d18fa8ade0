#include "app/viewer/display/panel.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double usual_size = 13, legible_size = 10.5, smallest_size = 8;

enum { LABEL_GAP = 2, COLUMN_GAP = 4, LONGEST_LINE = 100 }; /* characters */

static const text_colour plate = {12, 14, 19, 224};
static const text_colour tone_colours[] = {
    [TONE_PLAIN] = {218, 223, 231, 255}, [TONE_HEADING] = {255, 255, 255, 255},
    [TONE_QUIET] = {160, 169, 183, 255}, [TONE_WARNING] = {255, 205, 100, 255},
    [TONE_ERROR] = {255, 140, 128, 255}, [TONE_LABEL] = {134, 190, 245, 255},
};

void panel_add(panel *block, panel_tone tone, const char *label, const char *format, ...)
{
    if (block->count == PANEL_MOST_ROWS) {
        return;
    }
    panel_row *row = &block->rows[block->count++];
    row->tone = tone;
    (void)snprintf(row->label, sizeof row->label, "%s", label);
    va_list values;
    va_start(values, format);
    (void)vsnprintf(row->text, sizeof row->text, format, values);
    va_end(values);
}

/* Places are in characters and lines. Without an image it only measures. */
typedef struct {
    tp_image *image;
    double size;
    int padding;
    int most_columns, most_lines;
    int left, line;    /* where the next row goes */
    int width, height; /* of all so far */
} typesetter;

static void put(typesetter *page, int column, const char *text, text_colour colour)
{
    column += page->left;
    if (page->image) {
        text_draw(page->image, page->padding + column * text_advance(page->size),
                  page->padding + page->line * text_line_height(page->size), text, page->size,
                  colour);
    }
    page->width = (int)fmax(page->width, column + (double)text_columns(text));
    page->height = (int)fmax(page->height, page->line + 1);
}

/* Bytes for one line, up to a space if there is one. */
static size_t line_length(const char *text, size_t columns)
{
    const size_t most = text_prefix(text, columns);
    for (size_t length = most; text[most] && length > most / 2; length--) {
        if (text[length] == ' ') {
            return length;
        }
    }
    return most;
}

static void put_row(typesetter *page, const panel_row *row, int label_width)
{
    const int indent = row->label[0] ? label_width + LABEL_GAP : 0;
    put(page, 0, row->label, tone_colours[TONE_LABEL]);
    const char *rest = row->text;
    do {
        char line[4 * LONGEST_LINE + 1];
        const size_t length = line_length(rest, (size_t)fmax(8, page->most_columns - indent));
        (void)snprintf(line, sizeof line, "%.*s", (int)length, rest);
        put(page, indent, line, tone_colours[row->tone]);
        page->line++;
        rest += length + strspn(rest + length, " ");
    } while (*rest);
}

static int section_length(const panel *block, size_t first)
{
    size_t end = first + 1;
    while (end < block->count && block->rows[end].tone != TONE_HEADING) {
        end++;
    }
    return (int)(end - first);
}

static void put_rows(typesetter *page, const panel *block)
{
    int label_width = 0;
    for (size_t i = 0; i < block->count; i++) {
        label_width = (int)fmax(label_width, (double)text_columns(block->rows[i].label));
    }
    for (size_t i = 0; i < block->count; i++) {
        if (i > 0 && block->rows[i].tone == TONE_HEADING &&
            ++page->line + section_length(block, i) > page->most_lines) {
            page->left = page->width + COLUMN_GAP;
            page->line = 0;
        }
        put_row(page, &block->rows[i], label_width);
    }
}

static typesetter start_page(double size, int room_width, int room_height)
{
    const int padding = (int)lround(0.7 * size);
    const int columns = (room_width - 2 * padding) / text_advance(size);
    return (typesetter){.size = size,
                        .padding = padding,
                        .most_columns = columns < LONGEST_LINE ? columns : LONGEST_LINE,
                        .most_lines = (room_height - 2 * padding) / text_line_height(size)};
}

static tp_image measure(const panel *block, typesetter page)
{
    put_rows(&page, block);
    return (tp_image){page.width * text_advance(page.size) + 2 * page.padding,
                      page.height * text_line_height(page.size) + 2 * page.padding, NULL};
}

bool panel_fits(const panel *block, double scale, int room_width, int room_height)
{
    const tp_image image =
        measure(block, start_page(ceil(legible_size * scale), room_width, room_height));
    return image.width <= room_width && image.height <= room_height;
}

tp_image panel_plate(int width, int height, double radius)
{
    tp_image image = {width, height, calloc((size_t)width * (size_t)height, 4)};
    if (!image.rgba) {
        return (tp_image){0};
    }
    text_panel(&image, (text_box){0, 0, width, height}, radius, plate);
    return image;
}

text_colour panel_colour(panel_tone tone)
{
    return tone_colours[tone];
}

tp_image panel_paint(const panel *block, double scale, int room_width, int room_height)
{
    if (block->count == 0 || room_width < 1 || room_height < 1) {
        return (tp_image){0};
    }
    typesetter page = start_page(usual_size * scale, room_width, room_height);
    tp_image image = measure(block, page);
    while ((image.width > room_width || image.height > room_height) && page.size > smallest_size) {
        page = start_page(page.size - 1, room_width, room_height);
        image = measure(block, page);
    }
    image = panel_plate(image.width < room_width ? image.width : room_width,
                        image.height < room_height ? image.height : room_height, page.size / 2);
    if (!image.rgba) {
        return image;
    }
    page.image = &image;
    put_rows(&page, block);
    return image;
}
