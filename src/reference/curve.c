#include "reference/curve.h"

#include "bezier/degree.h"
#include "reference/lattice.h"
#include "reference/patch.h"

enum { PLANE_COUNT = 5, DEEPEST = 48, SAMPLES_FOR_LATTICE = 16 };

/* Between its samples a piece is taken to stray up to this many times as far as at them. */
static const double safety = 1.5;
/* Weights that differ more than this could rush the curve through a gap between samples. */
static const double steepest_weights = 2;

typedef struct {
    const tp_ref_curve_dicer *dicer;
    tp_vec4 planes[PLANE_COUNT]; /* in eye space: the unit normal, inward, and the offset */
    tp_ref_segment segment;      /* names the span that is being divided */
    double tolerance;
    int samples;
} job;

tp_ref_curve_vertex tp_ref_curve_point(const tp_reference *reference, const tp_view *view,
                                       size_t curve, size_t span, double t)
{
    const tp_ref_local local = tp_ref_deform(
        &tp_reference_scene(reference)->lattice,
        tp_ref_curve_evaluate(tp_reference_curve(reference, curve), span, t - (double)span));
    const tp_vec3 p = tp_scale(tp_view_to_eye(view, local.position), local.weight);
    return (tp_ref_curve_vertex){{p.x, p.y, p.z, local.weight}, t};
}

static tp_ref_curve_vertex vertex_at(const job *work, double t)
{
    return tp_ref_curve_point(work->dicer->reference, work->dicer->view, work->segment.curve,
                              work->segment.own_span, t);
}

static tp_ref_curve_vertex between(tp_ref_curve_vertex from, tp_ref_curve_vertex to, double share)
{
    return (tp_ref_curve_vertex){tp_lerp4(from.point, to.point, share),
                                 from.t + share * (to.t - from.t)};
}

tp_ref_curve_vertex tp_ref_segment_at(const tp_ref_segment *segment, const tp_view *view,
                                      double share)
{
    const tp_vec4 first = segment->ends[0].point;
    const tp_vec4 last = segment->ends[1].point;
    const double done = share * (view->ortho ? first.w : first.z);
    const double left = (1 - share) * (view->ortho ? last.w : last.z);
    return between(segment->ends[0], segment->ends[1], done / (done + left));
}

static void place_planes(job *work)
{
    const tp_view *view = work->dicer->view;
    const tp_vec3 sides[PLANE_COUNT - 1] = {
        {1, 0, view->centre_x},
        {-1, 0, view->width - view->centre_x},
        {0, -1, view->centre_y},
        {0, 1, view->height - view->centre_y},
    };
    work->planes[0] = (tp_vec4){0, 0, 1, -view->near};
    for (size_t i = 0; i < TP_COUNT(sides); i++) {
        const double reach = (sides[i].z + work->dicer->margin) / view->focal;
        work->planes[i + 1] = view->ortho ? (tp_vec4){sides[i].x, sides[i].y, 0, reach}
                                          : tp_scale4((tp_vec4){sides[i].x, sides[i].y, reach, 0},
                                                      1 / hypot(1, reach));
    }
}

/* The distance inside the plane, times the weight. */
static double side_of(tp_vec4 plane, tp_ref_curve_vertex vertex)
{
    return tp_dot(tp_xyz(plane), tp_xyz(vertex.point)) + plane.w * vertex.point.w;
}

static void emit(job *work, tp_ref_curve_vertex from, tp_ref_curve_vertex to)
{
    tp_ref_curve_vertex *ends = work->segment.ends;
    ends[0] = from;
    ends[1] = to;
    for (size_t i = 0; i < PLANE_COUNT; i++) {
        const double side[2] = {side_of(work->planes[i], ends[0]),
                                side_of(work->planes[i], ends[1])};
        const int out = side[0] < side[1] ? 0 : 1;
        const int in = 1 - out;
        if (!(side[in] >= 0)) {
            return;
        }
        if (side[out] < 0) {
            ends[out] = between(ends[in], ends[out], side[in] / (side[in] - side[out]));
        }
    }
    for (int i = 0; i < 2; i++) {
        work->segment.pixels[i] = tp_view_project(work->dicer->view, tp_affine(ends[i].point));
    }
    work->dicer->emit(work->dicer->user, &work->segment);
}

void tp_ref_emit_clipped(const tp_ref_curve_dicer *dicer, const tp_ref_segment *segment)
{
    job work = {.dicer = dicer, .segment = *segment};
    place_planes(&work);
    emit(&work, segment->ends[0], segment->ends[1]);
}

/* How far the curve may lie from the chord's point of the same t; infinite if it cannot be told. */
static double stray(const job *work, tp_ref_curve_vertex from, tp_ref_curve_vertex to)
{
    double furthest = 0;
    double lightest = fmin(from.point.w, to.point.w);
    double heaviest = fmax(from.point.w, to.point.w);
    for (int i = 1; i < work->samples; i++) {
        const tp_ref_curve_vertex chord = between(from, to, (double)i / work->samples);
        const tp_vec4 exact = vertex_at(work, chord.t).point;
        furthest = fmax(furthest, tp_length(tp_sub(tp_affine(exact), tp_affine(chord.point))));
        lightest = fmin(lightest, exact.w);
        heaviest = fmax(heaviest, exact.w);
    }
    return heaviest > steepest_weights * lightest ? INFINITY : safety * furthest;
}

static bool is_hidden(const job *work, tp_ref_curve_vertex from, tp_ref_curve_vertex to,
                      double distance)
{
    for (size_t i = 0; i < PLANE_COUNT; i++) {
        if (side_of(work->planes[i], from) < -distance * from.point.w &&
            side_of(work->planes[i], to) < -distance * to.point.w) {
            return true;
        }
    }
    return false;
}

/* The distance that looks no larger than the tolerance anywhere on the chord. */
static double allowance(const job *work, tp_ref_curve_vertex from, tp_ref_curve_vertex to)
{
    const tp_view *view = work->dicer->view;
    const double depth = fmax(fmin(tp_affine(from.point).z, tp_affine(to.point).z), view->near);
    const double off_axis = view->ortho ? 0 : hypot(view->width, view->height) / 2 / view->focal;
    const double rounding =
        tp_reference_curve(work->dicer->reference, work->segment.curve)->rounding;
    return fmax(work->tolerance * tp_view_pixel_size(view, depth) / hypot(1, off_axis),
                16 * rounding);
}

static void dice_adaptively(job *work)
{
    const double start = (double)work->segment.own_span;
    struct {
        tp_ref_curve_vertex end;
        int depth;
    } waiting[DEEPEST + 1] = {{vertex_at(work, start + 1), 0}};
    tp_ref_curve_vertex from = vertex_at(work, start);
    for (int top = 0; top >= 0;) {
        const tp_ref_curve_vertex to = waiting[top].end;
        const double distance = stray(work, from, to);
        const bool hidden = is_hidden(work, from, to, distance);
        if (!hidden && distance > allowance(work, from, to) && waiting[top].depth < DEEPEST) {
            waiting[top + 1].depth = ++waiting[top].depth;
            waiting[++top].end = vertex_at(work, (from.t + to.t) / 2);
            continue;
        }
        if (!hidden) {
            emit(work, from, to);
        }
        from = to;
        top--;
    }
}

void tp_ref_dice_curves(const tp_ref_curve_dicer *dicer, double tolerance)
{
    const tp_scene *scene = tp_reference_scene(dicer->reference);
    job work = {.dicer = dicer, .tolerance = tolerance};
    place_planes(&work);
    for (; work.segment.curve < scene->curves.count; work.segment.curve++) {
        const tp_ref_surface *curve = tp_reference_curve(dicer->reference, work.segment.curve);
        work.samples = 2 * curve->degree[TP_U] +
                       (tp_lattice_exists(&scene->lattice) ? SAMPLES_FOR_LATTICE : 0);
        for (size_t i = 0; i < curve->axis[TP_U].span_count; i++, work.segment.span++) {
            work.segment.own_span = i;
            dice_adaptively(&work);
        }
    }
}
