#include "app/render/legend.h"

#include "app/render/text.h"
#include "seams/continuity.h"
#include "view/ramp.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In points. */
enum { FONT = 12, PADDING = 9, GAP = 5, BAR_WIDTH = 14, BAR_HEIGHT = 156, TICK = 4, MARGIN = 12 };

typedef struct {
    const char *title;
    int ticks;
    const char *lowest_prefix; /* values beyond an end have its colour */
} scale_words;

static const scale_words words_of[TP_SHADE_COUNT] = {
    [TP_SHADE_GAUSSIAN] = {"Gaussian", 5, "≤ "},
    [TP_SHADE_MEAN] = {"mean", 5, "≤ "},
    [TP_SHADE_LEVEL] = {"level", TP_RAMP_STOPS, ""},
};

static const text_colour panel_colour = {16, 19, 25, 225};
static const text_colour ink = {226, 230, 236, 255};

typedef struct {
    char text[32];
} label;

typedef struct {
    const scale_words *words;
    label labels[TP_RAMP_STOPS]; /* from the top down */
    double scale, font;
    text_box bar;
    int label_x, width, height;
} layout;

static int pixels(const layout *plan, double points)
{
    return (int)fmax(round(points * plan->scale), 1);
}

static layout lay_out(const tp_style *style, double scale)
{
    layout plan = {.words = &words_of[style->shade], .scale = scale, .font = FONT * scale};
    const int padding = pixels(&plan, PADDING);
    const int line = text_line_height(plan.font);
    plan.bar = (text_box){padding, padding + line + line / 2 + pixels(&plan, GAP),
                          pixels(&plan, BAR_WIDTH), pixels(&plan, BAR_HEIGHT)};
    plan.label_x = padding + plan.bar.width + pixels(&plan, TICK + GAP);
    int right = padding + text_width(plan.words->title, plan.font);
    const int last = plan.words->ticks - 1;
    for (int i = 0; i <= last; i++) {
        const char *low_prefix = i == last ? plan.words->lowest_prefix : "";
        char *text = plan.labels[i].text;
        (void)snprintf(text, sizeof(label), "%s%.4g", i == 0 ? "≥ " : low_prefix,
                       tp_ramp_value(style, 1 - (double)i / last));
        const int end = plan.label_x + text_width(text, plan.font);
        right = end > right ? end : right;
    }
    plan.width = right + padding;
    plan.height = plan.bar.y + plan.bar.height + line / 2 + padding;
    return plan;
}

static uint8_t to_byte(double value)
{
    return (uint8_t)lround(255 * value);
}

static void draw_bar(tp_image *image, text_box bar, const tp_ramp *ramp)
{
    for (int row = 0; row < bar.height; row++) {
        const tp_vec3 colour = tp_ramp_colour(ramp, 1 - (row + 0.5) / bar.height);
        text_panel(image, (text_box){bar.x, bar.y + row, bar.width, 1}, 0,
                   (text_colour){to_byte(colour.x), to_byte(colour.y), to_byte(colour.z), 255});
    }
}

static void draw_ticks(tp_image *image, const layout *plan)
{
    const text_box bar = plan->bar;
    const int thickness = pixels(plan, 1);
    for (int i = 0; i < plan->words->ticks; i++) {
        const int y = bar.y + (bar.height - thickness) * i / (plan->words->ticks - 1);
        text_panel(image, (text_box){bar.x + bar.width, y, pixels(plan, TICK), thickness}, 0, ink);
        text_draw(image, plan->label_x, y - text_line_height(plan->font) / 2, plan->labels[i].text,
                  plan->font, ink);
    }
}

static bool draw_scale(const tp_style *style, double scale, tp_image *legend, tp_error *error)
{
    *legend = (tp_image){0};
    const tp_ramp *ramp = tp_ramp_of(style->shade);
    if (!ramp) {
        return true;
    }
    const layout plan = lay_out(style, scale);
    uint8_t *rgba = calloc((size_t)plan.width * (size_t)plan.height, 4);
    if (!rgba) {
        return TP_FAIL_MEMORY(error);
    }
    *legend = (tp_image){plan.width, plan.height, rgba};
    text_panel(legend, (text_box){0, 0, plan.width, plan.height}, GAP * scale, panel_colour);
    text_draw(legend, plan.bar.x, pixels(&plan, PADDING), plan.words->title, plan.font, ink);
    draw_bar(legend, plan.bar, ramp);
    draw_ticks(legend, &plan);
    return true;
}

static void draw_seam_key(tp_image *image, const layout *plan, int height)
{
    const int padding = pixels(plan, PADDING);
    const int line = text_line_height(plan->font);
    const int swatch = pixels(plan, BAR_WIDTH);
    text_panel(image, (text_box){0, 0, image->width, height}, GAP * plan->scale, panel_colour);
    text_draw(image, padding, padding, "seams", plan->font, ink);
    for (tp_continuity kind = 0; kind < TP_SEAM_CLASS_COUNT; kind++) {
        const float *rgb = tp_continuity_colour(kind);
        const int y = padding + (1 + (int)kind) * line;
        text_panel(image, (text_box){padding, y + line / 4, swatch, line / 2}, 0,
                   (text_colour){to_byte(rgb[0]), to_byte(rgb[1]), to_byte(rgb[2]), 255});
        text_draw(image, padding + swatch + pixels(plan, TICK + GAP), y, tp_continuity_name(kind),
                  plan->font, ink);
    }
}

/* Replaces the legend, which may be empty, by one with the key to the seams above it. */
static bool add_seam_key(tp_image *legend, double scale, tp_error *error)
{
    const layout plan = {.scale = scale, .font = FONT * scale};
    const int key_width =
        pixels(&plan, 2 * PADDING + BAR_WIDTH + TICK + GAP) + text_width("open", plan.font);
    const int key_height =
        2 * pixels(&plan, PADDING) + (1 + TP_SEAM_CLASS_COUNT) * text_line_height(plan.font);
    tp_image below = *legend;
    tp_image both = {.width = below.width > key_width ? below.width : key_width,
                     .height = key_height + (below.rgba ? pixels(&plan, GAP) + below.height : 0)};
    const size_t count = (size_t)both.width * (size_t)both.height;
    both.rgba = count > 0 ? calloc(count, 4) : NULL;
    if (both.rgba) {
        draw_seam_key(&both, &plan, key_height);
        text_lay_over(&both, both.width - below.width, both.height - below.height, &below);
    }
    tp_image_free(&below);
    *legend = both.rgba ? both : (tp_image){0};
    return both.rgba || TP_FAIL_MEMORY(error);
}

bool legend_draw(const tp_style *style, double scale, tp_image *legend, tp_error *error)
{
    return draw_scale(style, scale, legend, error) &&
           ((style->overlays & TP_OVERLAY_SEAMS) == 0 || add_seam_key(legend, scale, error));
}

/* Pixels that differ from the one before, of which a plain background has none. */
static size_t detail_in(const tp_image *picture, text_box box)
{
    size_t count = 0;
    for (int y = box.y; y < box.y + box.height; y++) {
        const uint8_t *pixel =
            &picture->rgba[4 * ((size_t)y * (size_t)picture->width + (size_t)box.x)];
        for (int x = 1; x < box.width; x++, pixel += 4) {
            count += memcmp(pixel, pixel + 4, 4) != 0 ? 1 : 0;
        }
    }
    return count;
}

static text_box box_in(legend_corner corner, const tp_image *picture, const tp_image *legend,
                       int margin)
{
    const bool right = corner == LEGEND_BOTTOM_RIGHT || corner == LEGEND_TOP_RIGHT;
    const bool bottom = corner == LEGEND_BOTTOM_RIGHT || corner == LEGEND_BOTTOM_LEFT;
    return (text_box){right ? picture->width - legend->width - margin : margin,
                      bottom ? picture->height - legend->height - margin : margin, legend->width,
                      legend->height};
}

/* Only a clear lead counts: on a symmetrical model, the driver's rounding would decide a tie. */
static legend_corner emptiest_corner(const tp_image *picture, const tp_image *legend, int margin)
{
    enum { TRIFLING_PIXELS = 8 };
    legend_corner best = LEGEND_BOTTOM_RIGHT;
    size_t least = SIZE_MAX;
    for (legend_corner corner = LEGEND_BOTTOM_RIGHT; corner <= LEGEND_TOP_LEFT; corner++) {
        const size_t detail = detail_in(picture, box_in(corner, picture, legend, margin));
        if (detail + detail / 4 + TRIFLING_PIXELS < least) {
            least = detail;
            best = corner;
        }
    }
    return best;
}

bool legend_stamp_at(const tp_style *style, legend_corner *corner, tp_image *picture,
                     tp_error *error)
{
    /* It keeps its share of a large picture, and stays legible in a small one. */
    const double scale = fmax(fmin(picture->width, picture->height) / 720.0, 0.85);
    const int margin = (int)(MARGIN * scale);
    tp_image legend;
    if (!legend_draw(style, scale, &legend, error)) {
        return false;
    }
    if (legend.rgba && 2 * (legend.width + margin) <= picture->width &&
        legend.height + 2 * margin <= picture->height) {
        if (*corner == LEGEND_ANYWHERE) {
            *corner = emptiest_corner(picture, &legend, margin);
        }
        const text_box box = box_in(*corner, picture, &legend, margin);
        text_lay_over(picture, box.x, box.y, &legend);
    }
    tp_image_free(&legend);
    return true;
}

bool legend_stamp(const tp_style *style, tp_image *picture, tp_error *error)
{
    legend_corner corner = LEGEND_ANYWHERE;
    return legend_stamp_at(style, &corner, picture, error);
}
