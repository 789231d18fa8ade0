/* The curvature comb. Its teeth are spaced by length, so the parametrisation does not show. */
#include "overlay/curvature_comb.h"

#include <stdlib.h>

enum { TOOTH_PIXELS = 7, MOST_TEETH = 400, STEPS_PER_TOOTH = 3, CHORDS = 32, SCALE_SAMPLES = 256 };
enum { MOST_HALVINGS = 6 };

static const tp_pen tooth_pen = {{0.30F, 0.66F, 0.74F}, 0.7F, TP_PEN_GHOSTED};
static const tp_pen ridge_pen = {{0.30F, 0.78F, 0.84F}, 1.3F, TP_PEN_GHOSTED};

/* As shares of the curve's size: the tooth at a typical high curvature, and where teeth are cut. */
static const double typical_tooth = 0.06;
static const double longest_tooth = 0.12;

/* The lengths of a polygon along a span, from its start. */
typedef struct {
    tp_curve_span span;
    double lengths[CHORDS + 1];
} ruler;

typedef struct {
    tp_strokes *strokes;
    const tp_view *view;
    double scale, limit, pitch;
    tp_vec3 last_foot, last_tip;
} comb;

/* Closer at the ends, where uneven weights put the speed. */
static double ruler_mark(double index)
{
    return (1 - cos(TP_PI * index / CHORDS)) / 2;
}

static void ruler_make(ruler *made, const tp_curve *curve, size_t number)
{
    tp_curve_get_span(curve, number, &made->span);
    tp_vec3 last = tp_span_place(&made->span, 0);
    made->lengths[0] = 0;
    for (int i = 1; i <= CHORDS; i++) {
        const tp_vec3 next = tp_span_place(&made->span, ruler_mark(i));
        made->lengths[i] = made->lengths[i - 1] + tp_length(tp_sub(next, last));
        last = next;
    }
}

/* At this share of the span's length. */
static tp_frenet ruler_read(const ruler *along, double share)
{
    const double *lengths = along->lengths;
    const double length = share * lengths[CHORDS];
    int i = 0;
    while (i + 1 < CHORDS && lengths[i + 1] < length) {
        i++;
    }
    const double chord = lengths[i + 1] - lengths[i];
    const double part = chord > 0 ? (length - lengths[i]) / chord : 0;
    return tp_span_frenet(&along->span, (1 - part) * ruler_mark(i) + part * ruler_mark(i + 1));
}

static int by_size(const void *a, const void *b)
{
    const double sizes[2] = {*(const double *)a, *(const double *)b};
    return (sizes[0] > sizes[1]) - (sizes[0] < sizes[1]);
}

/* Nine tenths of what bends has less, so that a cusp does not flatten the rest. 0 if nothing does.
 */
static double typical_curvature(const tp_curve *curve)
{
    double sizes[SCALE_SAMPLES];
    size_t count = 0;
    ruler along;
    size_t current = curve->span_count;
    for (int i = 0; i < SCALE_SAMPLES; i++) {
        const double place = (i + 0.5) / SCALE_SAMPLES * (double)curve->span_count;
        if (i == 0 || (size_t)place != current) {
            current = (size_t)place;
            ruler_make(&along, curve, current);
        }
        sizes[count] = fabs(ruler_read(&along, place - floor(place)).curvature);
        count += sizes[count] > tp_curve_least_curvature(curve);
    }
    qsort(sizes, count, sizeof *sizes, by_size);
    return count > 0 ? sizes[count * 9 / 10] : 0;
}

typedef struct {
    double share;
    tp_vec3 foot, tip;
    bool is_cut;
} tooth;

static tooth tooth_at(const comb *job, const ruler *along, double share)
{
    const tp_frenet at = ruler_read(along, share);
    const double length = at.kind == TP_POINT_SINGULAR ? INFINITY : fabs(at.curvature) * job->scale;
    const double reach = copysign(fmin(length, job->limit), at.curvature);
    return (tooth){share, at.point, tp_sub(at.point, tp_scale(at.normal, reach)),
                   length > job->limit};
}

static bool draw_tooth(comb *job, const tooth *at)
{
    job->last_foot = at->foot;
    job->last_tip = at->tip;
    return tp_strokes_add(job->strokes, at->foot, at->tip, tooth_pen);
}

/* Round a tight bend the tips fan out, and get more teeth between them. The ridge is faint over
 * those that are cut. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static bool draw_ridge(comb *job, const ruler *along, const tooth *from, const tooth *to,
                       int halvings)
{
    if (tp_length(tp_sub(to->tip, from->tip)) > 0.6 * job->pitch && halvings < MOST_HALVINGS) {
        const tooth middle = tooth_at(job, along, (from->share + to->share) / 2);
        const bool ok = draw_ridge(job, along, from, &middle, halvings + 1);
        const bool is_bare = tp_length(tp_sub(middle.tip, job->last_tip)) > 1.5 * job->pitch;
        return ok && (!is_bare || draw_tooth(job, &middle)) &&
               draw_ridge(job, along, &middle, to, halvings + 1);
    }
    return tp_strokes_add(job->strokes, from->tip, to->tip,
                          from->is_cut || to->is_cut ? tp_pen_of_width(tooth_pen, 0.3F)
                                                     : ridge_pen);
}

static bool comb_span(comb *job, const ruler *along)
{
    const tp_vec3 middle = tp_span_place(&along->span, 0.5);
    const double pixel = tp_view_pixel_size(job->view, tp_length(tp_sub(middle, job->view->eye)));
    job->pitch = fmax(TOOTH_PIXELS * pixel, along->lengths[CHORDS] / MOST_TEETH);
    const int steps = STEPS_PER_TOOTH * (int)fmax(round(along->lengths[CHORDS] / job->pitch), 1);
    tooth last = {0};
    bool ok = true;
    for (int i = 0; ok && i <= steps; i++) {
        const tooth next = tooth_at(job, along, (double)i / steps);
        ok = i == 0 || draw_ridge(job, along, &last, &next, 0);
        const bool has_room = steps > STEPS_PER_TOOTH ||
                              tp_length(tp_sub(next.foot, job->last_foot)) > 0.7 * job->pitch;
        ok = ok && (i % STEPS_PER_TOOTH != 0 || !has_room || draw_tooth(job, &next));
        last = next;
    }
    return ok;
}

bool tp_curve_draw_comb(tp_strokes *strokes, const tp_curve *curve, const tp_view *view)
{
    const double typical = typical_curvature(curve);
    if (typical == 0) {
        return true;
    }
    comb job = {.strokes = strokes,
                .view = view,
                .scale = typical_tooth * curve->size / typical,
                .limit = longest_tooth * curve->size,
                .last_foot.x = INFINITY};
    bool ok = true;
    for (size_t number = 0; ok && number < curve->span_count; number++) {
        ruler along;
        ruler_make(&along, curve, number);
        ok = comb_span(&job, &along);
    }
    return ok;
}
