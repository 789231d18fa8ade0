#include "plan/fat_borders.h"

#include "measure/differential.h"
#include "view/detail.h"

enum {
    MOST_HALVINGS = 50,
    DEVIATION_SAMPLES = 5,
    LONGEST_PIXELS = 2048,
    MOST_SPARE_NODES = 1 << 20
};

/* Of the tolerance: how closely chords follow a border, and how closely where the gap is wide. */
static const double usual_accuracy = (1 - TP_MESH_SHARE_WITH_BORDERS) / 2, wide_gap_accuracy = 0.01;
static const double rounding_pixels = 0.013;
/* A strip recedes as its surface does, by up to so many pixel sizes. */
static const double most_recession = 32;

typedef struct {
    tp_fat_borders *fat;
    const tp_patch_set *set;
    const tp_eye_space *space;
    double tolerance;
    uint32_t border;
    uint32_t loaded; /* the patch whose net this is, plus one */
    tp_bezier_patch net;
} tracer;

static tp_vec3 widened(const float vector[3])
{
    return (tp_vec3){vector[0], vector[1], vector[2]};
}

static void store(float vector[3], tp_vec3 value)
{
    vector[0] = (float)value.x;
    vector[1] = (float)value.y;
    vector[2] = (float)value.z;
}

static const tp_arc *load(tracer *work)
{
    const tp_border *border = &work->set->borders.items[work->border];
    if (work->loaded != border->patch + 1) {
        work->loaded = border->patch + 1;
        tp_patch_net(work->set, &work->set->patches.items[border->patch], &work->net);
    }
    return border->arc;
}

static tp_vec3 place_at(const tracer *work, tp_uv st)
{
    const tp_vec3 place = tp_affine(tp_bezier_patch_at(&work->net, st.at[TP_U], st.at[TP_V]));
    return tp_lattice_exists(&work->set->lattice)
               ? tp_add(place, tp_lattice_shift(&work->set->lattice, place))
               : place;
}

/* Where they span no plane, as along a doubled row of points, those a step inside stand in. */
static tp_differential find_partials(const tracer *work, tp_uv st, tp_vec3 *du, tp_vec3 *dv)
{
    static const double steps[] = {0, 1e-3, 2e-2};
    tp_differential at;
    for (size_t i = 0; i < TP_COUNT(steps); i++) {
        const tp_uv inside = tp_uv_between(st, (tp_uv){{0.49, 0.53}}, steps[i]);
        at = tp_bezier_patch_partials(&work->net, &work->set->lattice, inside.at[TP_U],
                                      inside.at[TP_V], 2);
        const double growth = i > 0 ? 1 / steps[i] : 1;
        *du = tp_scale(at.partial[1][0], growth);
        *dv = tp_scale(at.partial[0][1], growth);
        if (tp_length(tp_cross(*du, *dv)) > 1e-8 * fmax(tp_dot(*du, *du), tp_dot(*dv, *dv))) {
            break;
        }
    }
    return at;
}

/* The directions are taken a little way along the arc, since they may vanish at its end. */
static bool add_point(tracer *work, double t)
{
    const tp_arc *arc = load(work);
    const tp_uv st = tp_arc_at(arc, t);
    tp_uv slope;
    const tp_uv near = tp_arc_slope(arc, fmin(fmax(t, 1e-6), 1 - 1e-6), &slope);
    tp_vec3 du;
    tp_vec3 dv;
    const tp_differential at = find_partials(work, near, &du, &dv);
    const tp_vec3 way = tp_normalise((tp_vec3){slope.at[TP_U], slope.at[TP_V], 0});
    tp_border_point point = {
        .t = t, .place = place_at(work, st), .st = {(float)st.at[TP_U], (float)st.at[TP_V]}};
    store(point.tangent, tp_normalise(tp_add(tp_scale(du, way.x), tp_scale(dv, way.y))));
    store(point.inward,
          tp_scale(tp_sub(tp_scale(dv, way.x), tp_scale(du, way.y)), arc->keeps_left ? 1 : -1));
    const tp_vec3 normal = tp_normalise(tp_cross(du, dv));
    store(point.normal, normal);
    point.bend = (float)(way.y * way.y * tp_dot(at.partial[2][0], normal) -
                         2 * way.x * way.y * tp_dot(at.partial[1][1], normal) +
                         way.x * way.x * tp_dot(at.partial[0][2], normal));
    return TP_PUSH(work->fat->points, point);
}

static bool add_node(tracer *work, uint32_t from, uint32_t to)
{
    const tp_arc *arc = load(work);
    const tp_border_point *a = &work->fat->points.items[from];
    const tp_border_point *b = &work->fat->points.items[to];
    double deviation = 0;
    for (int i = 1; i <= DEVIATION_SAMPLES; i++) {
        const double share = (double)i / (DEVIATION_SAMPLES + 1);
        const tp_vec3 exact = place_at(work, tp_arc_at(arc, a->t + share * (b->t - a->t)));
        deviation = fmax(deviation, tp_length(tp_sub(tp_sub(exact, a->place),
                                                     tp_scale(tp_sub(b->place, a->place), share))));
    }
    return TP_PUSH(work->fat->nodes, ((tp_border_node){{from, to}, 0, (float)(1.1 * deviation)}));
}

static bool halve(tracer *work, uint32_t number)
{
    tp_fat_borders *fat = work->fat;
    const tp_border_node node = fat->nodes.items[number];
    const uint32_t middle = (uint32_t)fat->points.count;
    if (node.halves != 0) {
        return true;
    }
    if (!add_point(work,
                   (fat->points.items[node.ends[0]].t + fat->points.items[node.ends[1]].t) / 2) ||
        !add_node(work, node.ends[0], middle) || !add_node(work, middle, node.ends[1])) {
        return false;
    }
    fat->nodes.items[number].halves = (uint32_t)fat->nodes.count - 2;
    return true;
}

/* A point of a border as the eye sees it. The directions lie across the line of sight. */
typedef struct {
    tp_vec3 place, sight; /* the sight has a z of 1 */
    tp_vec3 along, inward;
    double pixel;
    double breadth;  /* roughly how many pixels the patch reaches inward */
    double overhang; /* and outward, where it folds back over its border */
    double slope;    /* of the depth, inward */
} seen_point;

static tp_vec3 rotated(const tp_eye_space *space, tp_vec3 vector)
{
    return (tp_vec3){tp_dot(vector, space->right), tp_dot(vector, space->up),
                     tp_dot(vector, space->forward)};
}

static double pixel_at(const tp_eye_space *space, double depth)
{
    return (space->ortho ? 1 : fmax(depth, space->near)) / space->focal;
}

static tp_vec3 across_sight(tp_vec3 sight, tp_vec3 vector)
{
    return tp_sub(vector, tp_scale(sight, vector.z));
}

static seen_point see(const tracer *work, const tp_border_point *point, tp_vec3 place)
{
    const tp_eye_space *space = work->space;
    seen_point seen = {.place = place,
                       .sight = space->ortho ? (tp_vec3){0, 0, 1} : tp_scale(place, 1 / place.z),
                       .pixel = pixel_at(space, place.z)};
    const tp_vec3 tangent = rotated(space, widened(point->tangent));
    const tp_vec3 inward = rotated(space, widened(point->inward));
    const tp_vec3 along = across_sight(seen.sight, tangent);
    const tp_vec3 across = across_sight(seen.sight, inward);
    const double speed = tp_length(along) + 1e-30;
    seen.along = tp_scale(along, 1 / speed);
    const double side = tp_cross(seen.along, across).z;
    seen.inward = tp_scale((tp_vec3){-seen.along.y, seen.along.x, 0}, copysign(1, side));
    /* Seen edge on, a patch has only the breadth that its bend gives it. If it folds back within a
     * strip's width, its outline is as good as the border, and the mesh may fall short of that. */
    const tp_vec3 normal = rotated(space, widened(point->normal));
    const double rate = fabs(side) / seen.pixel;
    const double bend =
        point->bend * tp_dot(across_sight(seen.sight, normal), seen.inward) / seen.pixel;
    seen.breadth = rate + fmax(bend, 0) / 2;
    seen.overhang = rate * rate < -2 * bend * work->tolerance ? fmax(-bend / 2 - rate, 0) : 0;
    seen.slope = (inward.z - tangent.z * tp_dot(across, seen.along) / speed) / (fabs(side) + 1e-30);
    return seen;
}

static void place_corner(float corner[3], const tracer *work, const seen_point *at, double inward,
                         double along)
{
    const double recession = at->slope * (at->overhang > 0 ? fabs(inward) : inward);
    const double behind =
        TP_DEPTH_ALLOWANCE * work->tolerance + fmin(fmax(recession, 0), most_recession);
    const tp_vec3 step =
        tp_scale(tp_add(tp_scale(at->inward, inward), tp_scale(at->along, along)), at->pixel);
    const tp_vec3 beside = tp_add(at->place, step);
    const tp_vec3 sight = work->space->ortho ? at->sight : tp_scale(beside, 1 / beside.z);
    const double room =
        fmax(work->space->far - beside.z, 0) / 2; /* or the far plane would cut it */
    store(corner, tp_add(beside, tp_scale(sight, fmin(behind * at->pixel, room))));
}

static double gap_pixels(const tracer *work, double pixel)
{
    return work->set->borders.items[work->border].gap / pixel;
}

static double accuracy_at(const tracer *work, double pixel)
{
    return work->tolerance *
           (gap_pixels(work, pixel) > work->tolerance ? wide_gap_accuracy : usual_accuracy);
}

/* In pixels, to either side of the chord. */
static double most_width(const tracer *work, double accuracy)
{
    return fmax(work->tolerance - accuracy - rounding_pixels, 0);
}

/* At a concave corner, a quarter of a disc carries the strip round it. */
static bool add_corner(tracer *work, uint32_t point, const seen_point *at, double width, double way)
{
    tp_border_quad quad = {.border = work->border, .points = {point, point}};
    place_corner(quad.corners[0], work, at, width, 0);
    place_corner(quad.corners[1], work, at, 0, 0);
    place_corner(quad.corners[2], work, at, sqrt(0.5) * width, sqrt(0.5) * way * width);
    place_corner(quad.corners[3], work, at, 0, way * width);
    return TP_PUSH(work->fat->quads, quad);
}

static bool add_strip(tracer *work, tp_border_node node, const seen_point ends[2], double accuracy)
{
    const tp_border *border = &work->set->borders.items[work->border];
    tp_border_quad quad = {.border = work->border, .points = {node.ends[0], node.ends[1]}};
    bool ok = true;
    for (size_t end = 0; ok && end < 2; end++) {
        const seen_point *at = &ends[end];
        const double width = fmin(most_width(work, accuracy), at->breadth);
        const double least = fmin(accuracy + rounding_pixels + gap_pixels(work, at->pixel) / 2,
                                  most_width(work, accuracy));
        const double outward = fmax(least, fmin(at->overhang, most_width(work, accuracy)));
        /* Where the patch changes sides, the quad would otherwise cross itself. */
        const size_t turned = end == 1 && tp_dot(ends[0].inward, at->inward) < 0;
        place_corner(quad.corners[2 * end + turned], work, at, -outward, 0);
        place_corner(quad.corners[2 * end + 1 - turned], work, at, fmax(width, least), 0);
        if (border->concave[end] && work->fat->points.items[node.ends[end]].t == (double)end) {
            ok = add_corner(work, node.ends[end], at, width, end == 0 ? -1 : 1);
        }
    }
    return ok && TP_PUSH(work->fat->quads, quad);
}

static bool is_hidden(const tp_eye_space *space, const tp_vec3 ends[2], double deviation)
{
    tp_vec4 points[4];
    for (size_t i = 0; i < TP_COUNT(points); i++) {
        points[i] = (tp_vec4){ends[i / 2].x, ends[i / 2].y,
                              ends[i / 2].z + (i % 2 ? deviation : -deviation), 1};
    }
    unsigned common = ~0U;
    for (size_t i = 0; i < TP_COUNT(points); i++) {
        const tp_vec4 p = points[i];
        const double divisor = tp_eye_space_divisor(space, p);
        common &= (unsigned)(p.x + deviation < space->window[0][0] * divisor) |
                  (unsigned)(p.x - deviation > space->window[0][1] * divisor) << 1U |
                  (unsigned)(p.y + deviation < space->window[1][0] * divisor) << 2U |
                  (unsigned)(p.y - deviation > space->window[1][1] * divisor) << 3U |
                  (unsigned)(p.z < space->near) << 4U;
    }
    return common != 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static bool trace(tracer *work, uint32_t number, int halvings)
{
    const tp_eye_space *space = work->space;
    const tp_border_node node = work->fat->nodes.items[number];
    const tp_border_point *points[2] = {&work->fat->points.items[node.ends[0]],
                                        &work->fat->points.items[node.ends[1]]};
    const tp_vec3 ends[2] = {rotated(space, tp_sub(points[0]->place, space->eye)),
                             rotated(space, tp_sub(points[1]->place, space->eye))};
    if (halvings == MOST_HALVINGS || is_hidden(space, ends, 2 * node.deviation)) {
        return true;
    }
    const double nearest = fmin(ends[0].z, ends[1].z);
    const double pixel = pixel_at(space, nearest - node.deviation);
    const double length = tp_length(tp_sub(ends[1], ends[0])) / pixel;
    const double accuracy = accuracy_at(work, pixel);
    if (nearest >= space->near && length <= LONGEST_PIXELS) {
        const seen_point seen[2] = {see(work, points[0], ends[0]), see(work, points[1], ends[1])};
        const double secant = fmax(tp_length(seen[0].sight), tp_length(seen[1].sight));
        const bool twists = length > 2 &&
                            fmin(seen[0].breadth, seen[1].breadth) > work->tolerance / 16 &&
                            tp_dot(seen[0].inward, seen[1].inward) < 0.9;
        if (secant * node.deviation <= accuracy * pixel + 1e-15 && !twists) {
            return add_strip(work, node, seen, accuracy);
        }
    } else if (length + node.deviation / pixel < work->tolerance) {
        return true; /* the near plane cuts it */
    }
    if (!halve(work, number)) {
        return false;
    }
    const uint32_t halves = work->fat->nodes.items[number].halves;
    return trace(work, halves, halvings + 1) && trace(work, halves + 1, halvings + 1);
}

static bool plant(tracer *work)
{
    tp_fat_borders *fat = work->fat;
    const uint32_t first = (uint32_t)fat->points.count;
    const bool ok = add_point(work, 0) && add_point(work, 1) && add_node(work, first, first + 1);
    fat->roots[work->border] = ok ? (uint32_t)fat->nodes.count : 0;
    return ok;
}

bool tp_fat_borders_plan(tp_fat_borders *fat, const tp_patch_set *set, const tp_eye_space *space,
                         double tolerance)
{
    if (fat->nodes.count > 4 * (set->borders.count + fat->quads.count) + MOST_SPARE_NODES) {
        tp_fat_borders_free(fat);
    }
    fat->quads.count = 0;
    fat->roots = fat->roots ? fat->roots : calloc(set->borders.count + 1, sizeof *fat->roots);
    tracer work = {.fat = fat, .set = set, .space = space, .tolerance = tolerance};
    bool ok = fat->roots != NULL;
    for (; ok && work.border < set->borders.count; work.border++) {
        ok = (fat->roots[work.border] != 0 || plant(&work)) &&
             trace(&work, fat->roots[work.border] - 1, 0);
    }
    return ok;
}

void tp_fat_borders_free(tp_fat_borders *fat)
{
    TP_FREE(fat->quads);
    TP_FREE(fat->points);
    TP_FREE(fat->nodes);
    free(fat->roots);
    fat->roots = NULL;
}

tp_sample tp_fat_border_sample(const tp_fat_borders *fat, const tp_patch_set *set, size_t quad,
                               const tp_view *view, tp_pixel pixel)
{
    const tp_border_quad *drawn = &fat->quads.items[quad];
    const tp_border_point *ends[2] = {&fat->points.items[drawn->points[0]],
                                      &fat->points.items[drawn->points[1]]};
    const tp_vec3 eye = tp_scale(tp_sub(view->eye, set->origin), 1 / set->unit);
    double depths[2];
    tp_vec3 pixels[2];
    for (size_t end = 0; end < 2; end++) {
        const tp_vec3 seen =
            tp_scale(tp_view_rotate(view, tp_sub(ends[end]->place, eye)), set->unit);
        const tp_pixel at = tp_view_project(view, seen);
        depths[end] = seen.z;
        pixels[end] = (tp_vec3){at.x - pixel.x, at.y - pixel.y, 0};
    }
    const tp_vec3 chord = tp_sub(pixels[1], pixels[0]);
    double share = fmin(fmax(-tp_dot(pixels[0], chord) / (tp_dot(chord, chord) + 1e-30), 0), 1);
    share = view->ortho ? share : share * depths[0] / (share * depths[0] + (1 - share) * depths[1]);
    const tp_border *border = &set->borders.items[drawn->border];
    const tp_uv st = tp_arc_at(border->arc, ends[0]->t + share * (ends[1]->t - ends[0]->t));
    tp_sample sample = {.patch = (int32_t)border->patch,
                        .st = {st.at[TP_U], st.at[TP_V]},
                        .depth = depths[0] + share * (depths[1] - depths[0])};
    store(sample.normal, tp_normalise(tp_add(tp_scale(widened(ends[0]->normal), 1 - share),
                                             tp_scale(widened(ends[1]->normal), share))));
    for (int k = TP_U; k <= TP_V; k++) {
        sample.corners[0][k] = (float)(ends[0]->st[k] - st.at[k]);
        sample.corners[1][k] = sample.corners[2][k] = (float)(ends[1]->st[k] - st.at[k]);
    }
    return sample;
}
