#include "app/viewer/state/curve_pick.h"

#include "editor/pointer.h"
#include "measure/frenet.h"

/* Each round samples the neighbourhood of the last one's best. */
enum { ROUNDS = 5, SEGMENTS = 32 };

static double nearest_in_span(const tp_curve_span *span, const tp_view *view, tp_pixel pixel,
                              double *t)
{
    double best = INFINITY, low = 0, high = 1;
    for (int pass = 0; pass < ROUNDS; pass++) {
        const double step = (high - low) / SEGMENTS;
        for (int i = 0; i <= SEGMENTS; i++) {
            tp_pixel at;
            const bool shows = pointer_project(view, tp_span_place(span, low + i * step), &at);
            const double distance = hypot(at.x - pixel.x, at.y - pixel.y);
            if (shows && distance < best) {
                best = distance;
                *t = low + i * step;
            }
        }
        low = fmax(*t - step, 0);
        high = fmin(*t + step, 1);
    }
    return best;
}

bool curve_pick(const tp_scene *scene, const tp_view *view, tp_pixel pixel, double reach,
                curve_hit *hit)
{
    double best = reach;
    for (size_t i = 0; i < scene->curves.count; i++) {
        const tp_curve curve = tp_scene_curve(scene, i);
        for (size_t number = 0; number < curve.span_count; number++) {
            tp_curve_span span;
            tp_curve_get_span(&curve, number, &span);
            double t = 0;
            const double distance = nearest_in_span(&span, view, pixel, &t);
            if (distance < best) {
                best = distance;
                *hit = (curve_hit){i, tp_span_parameter(&span, t)};
            }
        }
    }
    return best < reach;
}
