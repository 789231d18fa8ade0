#include "judge/curve_judge.h"

#include "reference/curve.h"
#include "reference/patch.h"

/* The exact curve is followed this closely, in steps of this length; both in pixels. */
static const double trace_tolerance = 0.05, trace_step = 0.5;
/* No point of a drawn line is further than this from one that a probe records, unless another
 * line has taken its pixel. */
static const double sample_slack = 0.75;

typedef struct {
    const tp_reference *reference;
    const tp_view *view;
    const tp_probe *drawn;
    tp_ref_leeway leeway;
    uint8_t *losses;
} search;

static double distance_from(const tp_curve_sample *sample, int x, int y, tp_pixel place)
{
    return hypot(x + 0.5 + sample->to_line[0] - place.x, y + 0.5 + sample->to_line[1] - place.y);
}

tp_ref_finding tp_ref_inspect_curve(const tp_reference *reference, const tp_view *view,
                                    const tp_curve_sample *sample, int x, int y)
{
    /* For no point of this scene: huge, but finite, so that it can be reported. */
    const tp_ref_finding senseless = {.position_px = 1e30};
    if (sample->curve >= tp_reference_scene(reference)->curves.count ||
        sample->span >= tp_reference_curve(reference, sample->curve)->axis[0].span_count ||
        !isfinite(sample->t)) {
        return senseless;
    }
    const tp_vec3 exact = tp_affine(
        tp_ref_curve_point(reference, view, sample->curve, sample->span, sample->t).point);
    const double distance = distance_from(sample, x, y, tp_view_project(view, exact));
    if (!isfinite(distance)) {
        return senseless;
    }
    return (tp_ref_finding){
        .position_px = distance,
        .depth_px = fabs(exact.z - sample->depth) / tp_view_pixel_size(view, sample->depth),
    };
}

/* Looks in ever wider rings of pixels, which must all be in the picture. */
static bool has_line_near(const tp_probe *drawn, tp_pixel place, double distance, int rings)
{
    for (int ring = 0; ring <= rings && drawn->curves; ring++) {
        for (int down = -ring; down <= ring; down++) {
            const int stride = down == -ring || down == ring ? 1 : 2 * ring;
            for (int across = -ring; across <= ring; across += stride) {
                const int x = (int)place.x + across;
                const int y = (int)place.y + down;
                const tp_curve_sample *sample =
                    &drawn->curves[(size_t)y * (size_t)drawn->width + (size_t)x];
                if (sample->drawn && distance_from(sample, x, y, place) <= distance) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* A pixel records only the line nearest to its centre. That is another than the one through `place`
 * if the curve between their parameters does not run straight from one to the other. */
static bool is_masked(const search *work, size_t curve, double t, tp_pixel place)
{
    const int x = (int)place.x;
    const int y = (int)place.y;
    const tp_curve_sample *other =
        &work->drawn->curves[(size_t)y * (size_t)work->drawn->width + (size_t)x];
    const double own_furthest =
        hypot(x + 0.5 - place.x, y + 0.5 - place.y) + work->leeway.across + trace_tolerance;
    if (!other->drawn || !(hypotf(other->to_line[0], other->to_line[1]) <= own_furthest) ||
        !isfinite(other->t)) {
        return false;
    }
    if (other->curve != curve) {
        return true;
    }
    const double between = (t + other->t) / 2;
    const double last = (double)tp_reference_curve(work->reference, curve)->axis[0].span_count - 1;
    const size_t span = (size_t)fmin(fmax(between, 0), last);
    const tp_pixel halfway = tp_view_project(
        work->view,
        tp_affine(tp_ref_curve_point(work->reference, work->view, curve, span, between).point));
    const double detour =
        hypot(halfway.x - place.x, halfway.y - place.y) + distance_from(other, x, y, halfway);
    return detour > 1.1 * distance_from(other, x, y, place);
}

/* Beside the picture's edge or the near plane, the drawn point may rightly have been cut away. */
static void check_point(const search *work, size_t curve, tp_ref_curve_vertex vertex)
{
    const tp_view *view = work->view;
    const tp_vec3 exact = tp_affine(vertex.point);
    const tp_pixel place = tp_view_project(view, exact);
    const double distance = work->leeway.across + trace_tolerance + sample_slack;
    const double rings = ceil(distance) + 1;
    const double to_edge =
        fmin(fmin(place.x, view->width - place.x), fmin(place.y, view->height - place.y));
    if (to_edge > rings &&
        exact.z - view->near > work->leeway.in_depth * tp_view_pixel_size(view, exact.z) &&
        !has_line_near(work->drawn, place, distance, (int)rings) &&
        !(work->drawn->curves && is_masked(work, curve, vertex.t, place))) {
        work->losses[(size_t)place.y * (size_t)view->width + (size_t)place.x] = TP_REF_LOSS_CRACK;
    }
}

static void check_segment(void *user, const tp_ref_segment *segment)
{
    const search *work = user;
    const tp_pixel *ends = segment->pixels;
    const int steps = 1 + (int)(hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y) / trace_step);
    for (int i = 0; i <= steps; i++) {
        check_point(work, segment->curve,
                    tp_ref_segment_at(segment, work->view, (double)i / steps));
    }
}

void tp_ref_find_gaps(const tp_reference *reference, const tp_view *view, const tp_probe *drawn,
                      tp_ref_leeway leeway, uint8_t *losses)
{
    search work = {.reference = reference, .view = view, .drawn = drawn, .leeway = leeway};
    work.losses = losses;
    const tp_ref_curve_dicer dicer = {
        .reference = reference, .view = view, .emit = check_segment, .user = &work};
    tp_ref_dice_curves(&dicer, trace_tolerance);
}
