#include "scene/trim_loops.h"

#include "base/box_tree.h"
#include "scene/span.h"
#include "scene/transform.h"

bool tp_trim_add_loop(tp_trim **trim, bool is_hole, tp_error *error)
{
    if (*trim == NULL) {
        *trim = tp_trim_retain(calloc(1, sizeof **trim));
    }
    return (*trim != NULL &&
            TP_PUSH((*trim)->loops, ((tp_trim_loop){(*trim)->curves.count, 0, is_hole}))) ||
           TP_FAIL_MEMORY(error);
}

bool tp_trim_add_curve(tp_trim *trim, tp_object *curve, tp_error *error)
{
    bool ok = tp_object_refresh(curve, error);
    trim->span_count += ok ? tp_object_patch_count(curve) : 0;
    ok = ok &&
         (trim->span_count <= TP_MAX_TRIM_SPANS ||
          TP_FAIL(error, TP_ERROR_INPUT,
                  "the trim curves of this surface have more than %d spans, which is the limit",
                  TP_MAX_TRIM_SPANS));
    if (!ok || !(TP_PUSH(trim->curves, *curve) || TP_FAIL_MEMORY(error))) {
        tp_object_free(curve);
        return false;
    }
    trim->loops.items[trim->loops.count - 1].count++;
    *curve = (tp_object){0};
    return true;
}

bool tp_trim_add_polygon(tp_trim *trim, const tp_uv *corners, size_t count, bool closed,
                         tp_error *error)
{
    const size_t points = count > 1 ? count : 2;
    tp_object curve = {.form = TP_FORM_CURVE,
                       .axis = {{.basis = TP_BASIS_BEZIER,
                                 .degree = 1,
                                 .count = points,
                                 .closed = closed && count > 2}},
                       .points = calloc(points, sizeof(tp_vec4))};
    for (size_t i = 0; curve.points != NULL && i < points; i++) {
        curve.points[i] = (tp_vec4){corners[i % count].at[TP_U], corners[i % count].at[TP_V], 0, 1};
    }
    return curve.points != NULL ? tp_trim_add_curve(trim, &curve, error) : TP_FAIL_MEMORY(error);
}

bool tp_trim_add_ellipse(tp_trim *trim, tp_uv centre, tp_uv radii, tp_error *error)
{
    static const double square[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                        {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    tp_object curve = {.form = TP_FORM_CURVE,
                       .axis = {{.basis = TP_BASIS_BEZIER,
                                 .degree = 2,
                                 .count = TP_COUNT(square),
                                 .closed = true}},
                       .points = calloc(TP_COUNT(square), sizeof(tp_vec4)),
                       .rational = true};
    for (size_t i = 0; curve.points != NULL && i < TP_COUNT(square); i++) {
        curve.points[i] =
            tp_scale4((tp_vec4){centre.at[TP_U] + square[i][TP_U] * radii.at[TP_U],
                                centre.at[TP_V] + square[i][TP_V] * radii.at[TP_V], 0, 1},
                      i % 2 == 0 ? 1 : sqrt(0.5));
    }
    return curve.points != NULL ? tp_trim_add_curve(trim, &curve, error) : TP_FAIL_MEMORY(error);
}

bool tp_trim_normalise(tp_trim *trim, tp_rectangle domain, tp_error *error)
{
    const tp_vec3 scale = {1 / (domain.high.at[TP_U] - domain.low.at[TP_U]),
                           1 / (domain.high.at[TP_V] - domain.low.at[TP_V]), 1};
    const tp_matrix matrix = tp_matrix_scale_and_shift(
        scale, (tp_vec3){0 - domain.low.at[TP_U] * scale.x, 0 - domain.low.at[TP_V] * scale.y, 0});
    bool ok = true;
    for (size_t i = 0; ok && trim != NULL && i < trim->curves.count; i++) {
        ok = tp_object_transform(&trim->curves.items[i], &matrix, error) &&
             tp_object_refresh(&trim->curves.items[i], error);
    }
    return ok;
}

void tp_trim_curve_extent(const tp_object *curve, tp_rectangle *extent)
{
    for (size_t span = 0; span < tp_object_patch_count(curve); span++) {
        tp_bezier_patch net;
        tp_object_net(curve, span, &net);
        const int steps = 2 * net.degree[TP_U] - 1;
        for (int i = 0; i <= steps; i++) {
            const tp_vec3 at = tp_affine(tp_bezier_patch_at(&net, (double)i / steps, 0));
            extent->low =
                (tp_uv){{fmin(extent->low.at[TP_U], at.x), fmin(extent->low.at[TP_V], at.y)}};
            extent->high =
                (tp_uv){{fmax(extent->high.at[TP_U], at.x), fmax(extent->high.at[TP_V], at.y)}};
        }
    }
}

tp_rectangle tp_trim_loop_extent(const tp_trim *trim, tp_trim_loop loop, tp_rectangle extent)
{
    for (size_t i = loop.first; i < loop.first + loop.count; i++) {
        tp_trim_curve_extent(&trim->curves.items[i], &extent);
    }
    return extent;
}

static tp_box box_of(tp_rectangle extent)
{
    return (tp_box){{extent.low.at[TP_U], extent.low.at[TP_V], 0},
                    {extent.high.at[TP_U], extent.high.at[TP_V], 0}};
}

static size_t count_round(const tp_box *boxes, const tp_box_list *near, size_t own)
{
    size_t count = 0;
    for (size_t i = 0; i < near->count; i++) {
        const tp_box other = boxes[near->items[i]];
        const tp_box both = tp_box_with(tp_box_with(other, boxes[own].min), boxes[own].max);
        count += tp_box_diagonal(both) == tp_box_diagonal(other) &&
                 tp_box_diagonal(boxes[own]) < tp_box_diagonal(other);
    }
    return count;
}

bool tp_trim_assign_roles(tp_trim *trim, bool keeps_outside, tp_error *error)
{
    enum { MOST_NEIGHBOURS = 256 }; /* only the first loop's role decides what is kept */
    tp_trim_loop *loops = trim->loops.items;
    tp_box *boxes = calloc(trim->loops.count, sizeof *boxes);
    size_t largest = 0;
    for (size_t i = 0; boxes != NULL && i < trim->loops.count; i++) {
        boxes[i] = box_of(tp_trim_loop_extent(trim, loops[i], TP_NO_RECTANGLE));
        largest = tp_box_diagonal(boxes[i]) > tp_box_diagonal(boxes[largest]) ? i : largest;
    }
    tp_box_tree tree = {0};
    tp_box_list near = {0};
    bool ok = boxes != NULL && tp_box_tree_build(&tree, boxes, trim->loops.count, 2);
    for (size_t i = 0; ok && i < trim->loops.count; i++) {
        ok = tp_box_tree_find(&tree, boxes[i], MOST_NEIGHBOURS, &near);
        loops[i].is_hole = (count_round(boxes, &near, i) % 2 == 1) != keeps_outside;
    }
    const tp_trim_loop outermost = loops[largest];
    loops[largest] = loops[0];
    loops[0] = outermost;
    tp_box_tree_free(&tree);
    TP_FREE(near);
    free(boxes);
    return ok || TP_FAIL_MEMORY(error);
}

bool tp_trim_copy(tp_trim **copy, const tp_trim *trim, tp_rectangle part, tp_error *error)
{
    *copy = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < trim->loops.count; i++) {
        const tp_trim_loop loop = trim->loops.items[i];
        const tp_box box = box_of(tp_trim_loop_extent(trim, loop, TP_NO_RECTANGLE));
        if (i > 0 && !tp_boxes_overlap(tp_box_grown(box, tp_box_diagonal(box) / 2), box_of(part))) {
            continue;
        }
        ok = tp_trim_add_loop(copy, loop.is_hole, error);
        for (size_t k = loop.first; ok && k < loop.first + loop.count; k++) {
            tp_object curve;
            ok = tp_object_copy(&curve, &trim->curves.items[k], error) &&
                 tp_trim_add_curve(*copy, &curve, error);
        }
    }
    return ok;
}
