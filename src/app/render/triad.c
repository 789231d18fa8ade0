#include "app/render/triad.h"

#include "app/render/text.h"
#include "base/colour.h"

static const double side_points = 76, arm_points = 27, tip_points = 7.5;
enum { MARGIN = 10 };

/* A line with round ends, or a disc. */
static void put_stroke(tp_image *image, tp_pixel from, tp_pixel to, double radius,
                       text_colour colour)
{
    const tp_vec3 along = {to.x - from.x, to.y - from.y, 0};
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            const tp_vec3 offset = {x + 0.5 - from.x, y + 0.5 - from.y, 0};
            const double share = tp_length(along) > 0
                                     ? tp_saturate(tp_dot(offset, along) / tp_dot(along, along))
                                     : 0;
            colour.alpha =
                (uint8_t)(255 * tp_saturate(radius + 0.5 -
                                            tp_length(tp_sub(offset, tp_scale(along, share)))));
            if (colour.alpha > 0) {
                text_panel(image, (text_box){x, y, 1, 1}, 0, colour);
            }
        }
    }
}

static void put_axis(tp_image *image, tp_vec3 way, int axis, double scale)
{
    static const text_colour colours[] = {
        {238, 104, 96, 255}, {126, 200, 106, 255}, {100, 160, 250, 255}};
    const tp_pixel middle = {image->width / 2.0, image->height / 2.0};
    const tp_pixel tip = {middle.x + arm_points * scale * way.x,
                          middle.y - arm_points * scale * way.y};
    const double size = 11 * scale;
    put_stroke(image, middle, tip, scale, colours[axis]);
    put_stroke(image, tip, tip, tip_points * scale, colours[axis]);
    text_draw(image, (int)lround(tip.x - text_advance(size) / 2.0),
              (int)lround(tip.y - text_line_height(size) / 2.0), (const char[]){"XYZ"[axis], '\0'},
              size, (text_colour){12, 14, 19, 255});
}

tp_image triad_draw(const tp_view *view, double scale)
{
    const int side = (int)(side_points * scale);
    tp_image image = {side, side, calloc((size_t)side * (size_t)side, 4)};
    tp_vec3 ways[3];
    for (int axis = 0; axis < 3; axis++) {
        ways[axis] = tp_view_rotate(view, (tp_vec3){axis == 0, axis == 1, axis == 2});
    }
    for (int turn = 0; image.rgba && turn < 3; turn++) {
        int farthest = 0;
        for (int axis = 1; axis < 3; axis++) {
            farthest = ways[axis].z > ways[farthest].z ? axis : farthest;
        }
        put_axis(&image, ways[farthest], farthest, scale);
        ways[farthest].z = -INFINITY;
    }
    return image;
}

void triad_stamp(const tp_view *view, tp_image *picture)
{
    tp_image triad = triad_draw(view, 1);
    if (triad.rgba) {
        text_lay_over(picture, MARGIN, picture->height - MARGIN - triad.height, &triad);
    }
    tp_image_free(&triad);
}
