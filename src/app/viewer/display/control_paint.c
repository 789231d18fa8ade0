#include "app/viewer/display/control_paint.h"

#include "app/viewer/display/panel.h"
#include "base/hash_grid.h"

#include <stdio.h>

static const text_colour hover_colour = {255, 255, 255, 26}, mark_colour = {134, 190, 245, 56};
static const text_colour dim_colour = {118, 127, 142, 255}, off_colour = {255, 255, 255, 34};

typedef struct {
    tp_image *image;
    double scale, size;
} brush;

/* `across` is 0 to start at x, 1 to end there. Returns its width. */
static int put_text(brush tool, text_box box, int x, double across, const char *text,
                    text_colour colour)
{
    const int width = text_width(text, tool.size);
    text_draw(tool.image, x - (int)(across * width),
              box.y + (box.height - text_line_height(tool.size)) / 2, text, tool.size, colour);
    return width;
}

static void paint_row(brush tool, const control *item, text_box box)
{
    const int gap = (int)lround(6 * tool.scale), side = (int)lround(9 * tool.scale);
    const int left = box.x + gap + side + gap;
    int right = box.x + box.width - gap / 2;
    const bool is_heading = item->kind == CONTROL_HEADING;
    if (is_heading) {
        (void)put_text(tool, box, box.x + gap, 0, item->is_marked ? "▸" : "▾", dim_colour);
    } else if (item->shown.is_switch) {
        text_panel(tool.image, (text_box){box.x + gap, box.y + (box.height - side) / 2, side, side},
                   2.5 * tool.scale, item->shown.is_on ? panel_colour(TONE_LABEL) : off_colour);
    }
    right -= put_text((brush){tool.image, tool.scale, 0.88 * tool.size}, box, right, 1, item->key,
                      dim_colour);
    right -= item->shown.value[0] ? gap + put_text(tool, box, right - gap, 1, item->shown.value,
                                                   panel_colour(TONE_LABEL))
                                  : 0;
    const size_t room = (size_t)fmax(floor((double)(right - left) / text_advance(tool.size)), 1);
    const bool fits = text_columns(item->label) <= room;
    char label[sizeof item->label + 4];
    (void)snprintf(label, sizeof label, "%.*s%s", (int)text_prefix(item->label, room - !fits),
                   item->label, fits ? "" : "…");
    const bool is_off = item->shown.is_switch && !item->shown.is_on;
    (void)put_text(tool, box, left, 0, label,
                   panel_colour(is_heading ? TONE_HEADING
                                : is_off   ? TONE_QUIET
                                           : TONE_PLAIN));
}

static void paint_button(brush tool, const control *item, text_box box)
{
    const int gap = text_advance(tool.size);
    const int whole = text_width(item->label, tool.size) + gap + text_width(item->key, tool.size);
    const bool shows_key = whole + gap < box.width;
    const int left =
        box.x + (box.width - (shows_key ? whole : text_width(item->label, tool.size))) / 2;
    const int width = put_text(tool, box, left, 0, item->label, panel_colour(TONE_HEADING));
    (void)put_text(tool, box, left + width + gap, 0, shows_key ? item->key : "",
                   panel_colour(TONE_QUIET));
}

static void paint_control(brush tool, const control *item, text_box plate, bool is_hovered)
{
    const text_box box = {item->box.x - plate.x, item->box.y - plate.y, item->box.width,
                          item->box.height};
    if (item->is_marked && item->kind != CONTROL_HEADING) {
        text_panel(tool.image, box, 4 * tool.scale, mark_colour);
    }
    for (int i = 0; i < is_hovered + (item->kind == CONTROL_BUTTON); i++) {
        text_panel(tool.image, box, 4 * tool.scale, hover_colour);
    }
    if (item->kind == CONTROL_BUTTON) {
        paint_button(tool, item, box);
    } else if (item->kind == CONTROL_LINK) {
        tool.size *= 0.88;
        (void)put_text(tool, box, box.x + box.width / 2, 0.5, item->label,
                       is_hovered ? panel_colour(TONE_LABEL) : dim_colour);
    } else {
        paint_row(tool, item, box);
    }
}

static uint64_t hash_layout(const control_layout *layout)
{
    uint64_t hash = 1;
    const int facts[] = {layout->plate.width, layout->plate.height, layout->thumb.y,
                         layout->thumb.height, (int)layout->hovered};
    for (size_t i = 0; i < TP_COUNT(facts); i++) {
        hash = tp_hash_add(hash + 1, facts[i]);
    }
    for (const control *item = layout->items; item < layout->items + layout->count; item++) {
        hash = tp_hash_add_text(tp_hash_add_text(hash, item->label), item->key);
        hash = tp_hash_add_text(hash, item->shown.value);
        hash = tp_hash_add(hash, 2 * item->is_marked + item->shown.is_on);
    }
    return hash;
}

void control_paint(control_picture *picture, const control_layout *layout, double scale)
{
    const uint64_t hash = hash_layout(layout);
    if (hash == picture->hash) {
        return;
    }
    picture->hash = hash;
    tp_image_free(&picture->image);
    const text_box plate = layout->plate, thumb = layout->thumb;
    if (layout->count == 0 || plate.width < 1) {
        return;
    }
    picture->image = panel_plate(plate.width, plate.height, 6.5 * scale);
    const brush tool = {&picture->image, scale, 12 * scale};
    for (size_t i = 0; picture->image.rgba && i < layout->count; i++) {
        paint_control(tool, &layout->items[i], plate, i == layout->hovered);
    }
    if (picture->image.rgba) {
        text_panel(tool.image,
                   (text_box){thumb.x - plate.x + thumb.width / 3, thumb.y - plate.y,
                              thumb.width / 3, thumb.height},
                   2 * scale, dim_colour);
    }
}
