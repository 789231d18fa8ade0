#include "ops/flatten.h"

#include "bezier/lattice_fit.h"
#include "ops/powers.h"
#include "scene/form.h"
#include "scene/span.h"

/* Distances below this share of the coordinates are rounding. */
static const double rounding = 1e-14;

typedef struct {
    const tp_lattice *lattice; /* NULL for none */
    double tolerance;
    tp_polyline *polyline;
    size_t first;    /* the curve's first vertex */
    double from, to; /* the parameters of the span */
    double done;     /* the share of the span that has its segments */
    bool ok;
    tp_error *error;
} flattener;

static tp_vec3 place_of(const flattener *work, tp_vec4 point)
{
    const tp_vec3 place = tp_affine(point);
    return work->lattice ? tp_add(place, tp_lattice_shift(work->lattice, place)) : place;
}

static void add_vertex(flattener *work, tp_vec3 position, bool starts)
{
    const double parameter = (1 - work->done) * work->from + work->done * work->to;
    const tp_polyline_vertex vertex = {position, parameter, starts};
    work->ok =
        work->ok &&
        (work->polyline->count - work->first <= TP_MAX_PATCHES ||
         TP_FAIL(work->error, TP_ERROR_INPUT,
                 "the polyline has too many segments, expected at most %d", TP_MAX_PATCHES)) &&
        (TP_PUSH(*work->polyline, vertex) || TP_FAIL_MEMORY(work->error));
}

static double size_of(const tp_bezier_curve *arc)
{
    double size = 0;
    double heaviest = 0;
    for (int i = 0; i <= arc->degree; i++) {
        size = fmax(size, tp_length(tp_xyz(arc->points[i])));
        heaviest = fmax(heaviest, arc->points[i].w);
    }
    return size / heaviest;
}

static tp_bezier_curve start_span(flattener *work, const tp_object *curve, size_t span)
{
    const tp_bezier_curve arc = tp_curve_span_arc(curve, span);
    work->from = tp_axis_joint(&curve->axis[TP_U], span);
    work->to = tp_axis_joint(&curve->axis[TP_U], span + 1);
    work->done = 0;
    const tp_vec3 start = place_of(work, arc.points[0]);
    const tp_polyline *line = work->polyline;
    if (span == 0 || tp_length(tp_sub(start, line->items[line->count - 1].position)) >
                         rounding * (size_of(&arc) + tp_length(start))) {
        add_vertex(work, start, true);
    }
    return arc;
}

/* To the segment and not to its line, or a curve that doubles back would pass as flat. */
static double distance_to_chord(tp_vec3 point, tp_vec3 start, tp_vec3 end)
{
    const tp_vec3 chord = tp_sub(end, start);
    const tp_vec3 offset = tp_sub(point, start);
    const double square = tp_dot(chord, chord);
    const double share = square > 0 ? fmin(fmax(tp_dot(offset, chord) / square, 0), 1) : 0;
    return tp_length(tp_sub(offset, tp_scale(chord, share)));
}

/* With positive weights the piece lies in the hull of its points, and so near the chord if they do.
 */
static bool is_flat(const flattener *work, const tp_bezier_patch *piece)
{
    const tp_vec3 start = place_of(work, tp_bezier_patch_corner(piece, 0));
    const tp_vec3 end = place_of(work, tp_bezier_patch_corner(piece, 1));
    double allowed = work->tolerance;
    tp_bezier_patch net;
    tp_bezier_patch_copy(&net, piece);
    if (work->lattice) {
        allowed -= tp_bezier_patch_deform(&net, work->lattice, work->tolerance / 4);
    }
    bool flat = true;
    for (int i = 0; flat && i < tp_bezier_patch_point_count(&net); i++) {
        flat = net.points[i].w > 0 &&
               distance_to_chord(tp_affine(net.points[i]), start, end) <= allowed;
    }
    return flat;
}

static int visit_piece(const tp_bezier_patch *piece, int depth, void *context)
{
    flattener *work = context;
    if (work->ok && is_flat(work, piece)) {
        work->done += ldexp(1, -depth);
        add_vertex(work, place_of(work, tp_bezier_patch_corner(piece, 1)), false);
        return TP_SUBDIVISION_DONE;
    }
    work->ok = work->ok && (depth < TP_MAX_SUBDIVISION_DEPTH ||
                            TP_FAIL(work->error, TP_ERROR_INPUT,
                                    "halving a span %d times does not bring it within %g", depth,
                                    work->tolerance));
    return work->ok ? TP_U : TP_SUBDIVISION_DONE;
}

static bool check_curve(const tp_object *curve, tp_error *error)
{
    return tp_object_is_curve(curve) ||
           TP_FAIL(error, TP_ERROR_INPUT, "a surface cannot be flattened, expected a curve");
}

static bool finish(flattener *work, const tp_object *curve)
{
    if (work->ok && curve->axis[TP_U].closed) {
        const tp_vec3 start = work->polyline->items[work->first].position;
        tp_vec3 *end = &work->polyline->items[work->polyline->count - 1].position;
        const tp_bezier_curve arc = tp_curve_span_arc(curve, 0);
        /* A matrix basis may be closed and yet not come back. */
        if (tp_length(tp_sub(start, *end)) <= rounding * size_of(&arc)) {
            *end = start;
        }
    }
    return work->ok;
}

bool tp_curve_flatten(const tp_object *curve, const tp_lattice *lattice, double tolerance,
                      tp_polyline *polyline, tp_error *error)
{
    flattener work = {.lattice = lattice && tp_lattice_exists(lattice) ? lattice : NULL,
                      .tolerance = tolerance,
                      .polyline = polyline,
                      .first = polyline->count,
                      .ok = check_curve(curve, error),
                      .error = error};
    for (size_t span = 0; work.ok && span < tp_object_patch_count(curve); span++) {
        const tp_bezier_curve arc = start_span(&work, curve, span);
        const double least = rounding * size_of(&arc);
        if (!(tolerance > least)) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the tolerance %g is lost in rounding, expected more than %.2g",
                           tolerance, least);
        }
        tp_bezier_patch net;
        tp_object_net(curve, span, &net);
        tp_bezier_patch_make_positive(&net);
        tp_bezier_patch_subdivide(&net, visit_piece, &work);
    }
    return finish(&work, curve);
}

static void step_along(flattener *work, const tp_bezier_curve *arc, size_t steps)
{
    tp_vec4 differences[TP_MAX_ORDER];
    tp_bezier_curve_differences(arc, 1 / (double)steps, differences);
    for (size_t step = 1; step <= steps; step++) {
        for (int k = 0; k < arc->degree; k++) {
            differences[k] = tp_add_scaled(differences[k], 1, differences[k + 1]);
        }
        work->done = (double)step / (double)steps;
        /* The end is known, so no drift opens a gap to the next span. */
        add_vertex(work, tp_affine(step < steps ? differences[0] : arc->points[arc->degree]),
                   false);
    }
}

bool tp_curve_step(const tp_object *curve, size_t steps, tp_polyline *polyline, tp_error *error)
{
    flattener work = {.polyline = polyline,
                      .first = polyline->count,
                      .ok = check_curve(curve, error),
                      .error = error};
    const size_t spans = tp_object_patch_count(curve);
    if (work.ok && (steps < 1 || steps > TP_MAX_PATCHES / spans)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "there are %zu steps to a span, expected 1 to %zu",
                       steps, TP_MAX_PATCHES / spans);
    }
    for (size_t span = 0; work.ok && span < spans; span++) {
        const tp_bezier_curve arc = start_span(&work, curve, span);
        step_along(&work, &arc, steps);
    }
    return finish(&work, curve);
}
