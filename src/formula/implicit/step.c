#include "formula/implicit/step.h"

enum { MOST_ITERATIONS = 24 };

bool tp_trace_correct(const tp_locus *locus, tp_vec3 guess, tp_vec3 normal, double scale,
                      double reach, tp_trace_point *found)
{
    const double difference = fmin(fmax(1e-2 * scale, 1e-9), 1e-7);
    const double close = fmax(fmin(1e-3 * scale, 1e-9), 8 * locus->rounding);
    tp_vec3 place = guess;
    for (int i = 0; i < MOST_ITERATIONS && tp_length(tp_sub(place, guess)) <= reach; i++) {
        double values[2];
        tp_vec3 gradients[2];
        tp_locus_values(locus, place, values);
        tp_locus_gradients(locus, place, difference, gradients);
        const tp_vec3 tangent = tp_normalise(tp_cross(gradients[0], gradients[1]));
        const tp_vec3 across = tp_length(normal) > 0 ? normal : tangent;
        const tp_vec3 first = tp_cross(gradients[1], across);
        const tp_vec3 sum =
            tp_add(tp_scale(first, values[0]), tp_scale(tp_cross(across, gradients[0]), values[1]));
        const tp_vec3 step = tp_scale(sum, -1 / tp_dot(gradients[0], first));
        place = tp_add(place, step);
        if (tp_length(step) <= close) {
            *found = (tp_trace_point){place, tangent};
            return true;
        }
    }
    return false;
}

tp_trace_point tp_trace_between(tp_trace_point from, tp_trace_point to, double share)
{
    const tp_vec3 chord = tp_sub(to.place, from.place);
    const tp_vec3 leaving = tp_sub(tp_scale(from.tangent, tp_length(chord)), chord);
    const tp_vec3 arriving = tp_sub(tp_scale(to.tangent, tp_length(chord)), chord);
    const tp_vec3 bulge = tp_sub(tp_scale(leaving, 1 - share), tp_scale(arriving, share));
    return (tp_trace_point){
        tp_add(from.place, tp_scale(tp_add(chord, tp_scale(bulge, 1 - share)), share)),
        tp_normalise(tp_add(tp_scale(from.tangent, 1 - share), tp_scale(to.tangent, share)))};
}
