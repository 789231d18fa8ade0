#include "overlay/control_net.h"

#include "bezier/degree.h"
#include "scene/form.h"

#include <stdlib.h>

static const tp_pen net_pen = {{0.16F, 0.62F, 0.90F}, 1.25F, TP_PEN_GHOSTED};
static const tp_pen point_pen = {{1.0F, 0.52F, 0.14F}, 6, TP_PEN_GHOSTED};
static const tp_pen handle_pen = {{0.30F, 0.80F, 0.42F}, 1.25F, TP_PEN_GHOSTED};
static const tp_pen tip_pen = {{0.30F, 0.80F, 0.42F}, 4.5F, TP_PEN_GHOSTED};

/* Pens shrink once the points are fewer than this many pixels apart. */
static const double full_size_spacing = 16;

/* A control point that is a place: not a Hermite tangent, and not at infinity. */
typedef struct {
    const tp_object *surface;
    size_t index[2];
    tp_vec3 place;
} node;

typedef bool (*node_drawer)(tp_strokes *strokes, const node *at);

static bool has_tangents(const tp_object *surface, int direction)
{
    return surface->axis[direction].basis == TP_BASIS_HERMITE;
}

static size_t node_step(const tp_object *surface, int direction)
{
    return has_tangents(surface, direction) ? 2 : 1;
}

static bool is_triangular(const tp_object *surface)
{
    return tp_form_of(surface)->layout == TP_POINTS_IN_TRIANGLE;
}

static size_t row_length(const tp_object *surface, size_t v)
{
    return surface->axis[TP_U].count - (is_triangular(surface) ? v : 0);
}

static tp_vec4 point_at(const tp_object *surface, size_t u, size_t v)
{
    const size_t missing = is_triangular(surface) ? v * (v - 1) / 2 : 0;
    return surface->points[v * surface->axis[TP_U].count - missing + u];
}

/* The control point `steps` on from a node, counted round the end. */
static tp_vec4 point_after(const node *at, int direction, size_t steps)
{
    const tp_axis *axes = at->surface->axis;
    size_t index[2] = {at->index[TP_U], at->index[TP_V]};
    const size_t count = axes[direction].count;
    index[direction] = count > 0 ? (index[direction] + steps) % count : 0;
    return point_at(at->surface, index[TP_U], index[TP_V]);
}

/* A third of the derivative away, where the Bézier point of a polynomial piece lies. */
static tp_vec3 handle_tip(const node *at, int direction)
{
    const tp_vec4 tangent = point_after(at, direction, 1);
    const double weight_slope = at->surface->rational ? tangent.w : 0;
    const tp_vec3 slope = tp_sub(tp_xyz(tangent), tp_scale(at->place, weight_slope));
    return tp_add(at->place, tp_scale(slope, 1 / (3 * point_after(at, direction, 0).w)));
}

/* To the next point in the row, and to the two beside it in the next row. */
static bool add_triangle_edges(tp_strokes *strokes, const node *at)
{
    const size_t u = at->index[TP_U];
    const size_t v = at->index[TP_V];
    const bool ends_row = u + 1 == row_length(at->surface, v);
    const struct {
        bool exists;
        size_t u, v;
    } neighbours[] = {{!ends_row, u + 1, v}, {!ends_row, u, v + 1}, {u > 0, u - 1, v + 1}};
    for (size_t i = 0; i < TP_COUNT(neighbours); i++) {
        const tp_vec4 next = neighbours[i].exists
                                 ? point_at(at->surface, neighbours[i].u, neighbours[i].v)
                                 : (tp_vec4){0};
        if (next.w != 0 && !tp_strokes_add(strokes, at->place, tp_affine(next), net_pen)) {
            return false;
        }
    }
    return true;
}

static bool add_edges(tp_strokes *strokes, const node *at)
{
    if (is_triangular(at->surface)) {
        return add_triangle_edges(strokes, at);
    }
    for (int direction = TP_U; direction <= TP_V; direction++) {
        const tp_axis *axis = &at->surface->axis[direction];
        const size_t step = node_step(at->surface, direction);
        const tp_vec4 next = point_after(at, direction, step);
        const bool joined = axis->closed || at->index[direction] + step < axis->count;
        if (joined && next.w != 0 &&
            !tp_strokes_add(strokes, at->place, tp_affine(next), net_pen)) {
            return false;
        }
    }
    return true;
}

static bool add_handles(tp_strokes *strokes, const node *at)
{
    for (int direction = TP_U; direction <= TP_V; direction++) {
        if (has_tangents(at->surface, direction)) {
            const tp_vec3 tip = handle_tip(at, direction);
            if (!tp_strokes_add(strokes, at->place, tip, handle_pen) ||
                !tp_strokes_add(strokes, tip, tip, tip_pen)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_dot(tp_strokes *strokes, const node *at)
{
    return tp_strokes_add(strokes, at->place, at->place, point_pen);
}

static bool draw_nodes(tp_strokes *strokes, const tp_object *surface, node_drawer draw)
{
    for (size_t v = 0; v < surface->axis[TP_V].count; v += node_step(surface, TP_V)) {
        for (size_t u = 0; u < row_length(surface, v); u += node_step(surface, TP_U)) {
            const tp_vec4 point = point_at(surface, u, v);
            if (point.w != 0 && !draw(strokes, &(node){surface, {u, v}, tp_affine(point)})) {
                return false;
            }
        }
    }
    return true;
}

static bool draw_parts(tp_strokes *strokes, const tp_object *surface, node_drawer draw)
{
    bool ok = true;
    for (size_t i = 0; ok && i < tp_object_part_count(surface); i++) {
        ok = draw_nodes(strokes, TP_OBJECT_PART(surface, i), draw);
    }
    return ok;
}

static double length_of(const tp_stroke *stroke)
{
    return tp_length(tp_sub(stroke->ends[1], stroke->ends[0]));
}

/* The harmonic mean, since the short edges of a long, thin mesh are what crowds it. Those at a pole
 * do not count. */
static double spacing_of(const tp_strokes *strokes, size_t first)
{
    double longest = 0;
    for (size_t i = first; i < strokes->count; i++) {
        longest = fmax(longest, length_of(&strokes->items[i]));
    }
    double sum = 0;
    double count = 0;
    for (size_t i = first; i < strokes->count; i++) {
        const double length = length_of(&strokes->items[i]);
        if (length > 1e-3 * longest) {
            sum += 1 / length;
            count++;
        }
    }
    return sum > 0 ? count / sum : INFINITY;
}

static void make_grey(tp_strokes *strokes, size_t first)
{
    for (size_t i = first; i < strokes->count; i++) {
        strokes->items[i].pen = (tp_pen){{0.72F, 0.74F, 0.78F}, 1, net_pen.kind};
    }
}

bool tp_control_net_build(tp_control_net *net, const tp_scene *scene)
{
    static const node_drawer layers[] = {add_edges, add_handles, add_dot};
    const size_t count = scene->surfaces.count + scene->curves.count;
    double *spacings = calloc(count + 1, sizeof *spacings);
    bool ok = spacings != NULL;
    for (size_t layer = 0; layer < TP_COUNT(layers); layer++) {
        for (size_t i = 0; ok && i < count; i++) {
            const size_t first = net->strokes.count;
            ok = draw_parts(&net->strokes, tp_scene_object(scene, i), layers[layer]);
            if (layers[layer] == add_edges) {
                spacings[i] = spacing_of(&net->strokes, first);
            }
            if (layers[layer] == add_edges && net->contrast && i >= scene->surfaces.count) {
                make_grey(&net->strokes, first);
            }
            while (ok && net->spacings.count < net->strokes.count) {
                ok = TP_PUSH(net->spacings, spacings[i]);
            }
        }
    }
    free(spacings);
    return ok;
}

/* The crowded parts lose what is hidden first, then their dots, and last their lines. */
static bool thin(tp_stroke *stroke, double share)
{
    if (share >= 1) {
        return true;
    }
    const bool is_dot = stroke->pen.width > 2;
    stroke->pen.width *= (float)share;
    if (share < 0.5) {
        stroke->pen.kind = is_dot ? TP_PEN_SOLID : TP_PEN_INLAID;
    }
    return stroke->pen.width >= (is_dot ? 2 : 0.2);
}

bool tp_control_net_draw(tp_strokes *strokes, const tp_control_net *net, const tp_view *view)
{
    for (size_t i = 0; i < net->strokes.count; i++) {
        tp_stroke stroke = net->strokes.items[i];
        const double pixel = tp_view_pixel_size(view, tp_length(tp_sub(stroke.ends[0], view->eye)));
        if (thin(&stroke, net->spacings.items[i] / (pixel * full_size_spacing)) &&
            !TP_PUSH(*strokes, stroke)) {
            return false;
        }
    }
    return true;
}

void tp_control_net_free(tp_control_net *net)
{
    TP_FREE(net->strokes);
    TP_FREE(net->spacings);
}
