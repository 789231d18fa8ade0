#include "formula/implicit/junctions.h"

#include "base/matrix.h"

typedef TP_ARRAY(size_t) end_list;

/* So many points before an end, with a tangent that leads out of the branch. */
static tp_trace_point before_end(const tp_branches *branches, size_t end, size_t back)
{
    const tp_branch *branch = &branches->items[end / 2];
    const tp_trace_point point =
        branch->points.items[end % 2 == 0 ? back : branch->points.count - 1 - back];
    return (tp_trace_point){point.place, tp_scale(point.tangent, end % 2 == 0 ? -1 : 1)};
}

/* The point nearest to the tangents of all the ends; along tangents that are parallel, their mean.
 */
static tp_vec3 meeting_point(const tp_branches *branches, const end_list *ends)
{
    const tp_vec3 origin = before_end(branches, ends->items[0], 0).place;
    tp_matrix sum = {.at[3][3] = 1};
    tp_vec3 right = {0};
    for (size_t i = 0; i < ends->count; i++) {
        const tp_trace_point end = before_end(branches, ends->items[i], 0);
        const double t[3] = {end.tangent.x, end.tangent.y, end.tangent.z};
        const tp_vec3 offset = tp_sub(end.place, origin);
        static const double slack = 1.01;
        for (int k = 0; k < 9; k++) {
            sum.at[k / 3][k % 3] += (k / 3 == k % 3 ? slack : 0) - t[k / 3] * t[k % 3];
        }
        right = tp_add(right, tp_sub(tp_scale(offset, slack),
                                     tp_scale(end.tangent, tp_dot(end.tangent, offset))));
    }
    tp_matrix inverse;
    (void)tp_matrix_invert(sum, &inverse);
    return tp_add(origin,
                  tp_xyz(tp_matrix_apply(&inverse, (tp_vec4){right.x, right.y, right.z, 0})));
}

/*
 * Near a cusp the equation's value drowns in rounding, so the trace stops short. But its gradient
 * falls as the distance to the power 3/2, which shows how much is missing: this is that distance,
 * judged from two points about so far from the end.
 */
static double missing_length(const tp_locus *locus, const tp_branches *branches, size_t end,
                             double far)
{
    const size_t count = branches->items[end / 2].points.count;
    const tp_trace_point tip = before_end(branches, end, 0);
    double distances[2], powers[2];
    size_t back = 0;
    for (int i = 0; i < 2; i++) {
        tp_vec3 place = tip.place;
        while (back + 1 < count &&
               tp_length(tp_sub(place, tip.place)) < (i == 0 ? far : 1.5 * distances[0])) {
            place = before_end(branches, end, ++back).place;
        }
        tp_vec3 gradients[2];
        tp_locus_gradients(locus, place, 1e-6, gradients);
        distances[i] = tp_length(tp_sub(place, tip.place));
        powers[i] = pow(tp_length(tp_cross(gradients[0], gradients[1])), 2.0 / 3);
    }
    return powers[0] * (distances[1] - distances[0]) / (powers[1] - powers[0]) - distances[0];
}

/* False if the ends are no cusp, or not of that kind. */
static bool find_cusp(const tp_locus *locus, const tp_branches *branches, const end_list *ends,
                      tp_vec3 *cusp)
{
    if (ends->count != 2) {
        return false;
    }
    const tp_trace_point end = before_end(branches, ends->items[0], 0);
    const tp_trace_point other = before_end(branches, ends->items[1], 0);
    const double near = missing_length(locus, branches, ends->items[0], TP_TRACE_JOIN_DISTANCE / 2);
    const double far = missing_length(locus, branches, ends->items[0], 2 * TP_TRACE_JOIN_DISTANCE);
    *cusp = tp_add(end.place, tp_scale(end.tangent, near));
    return tp_dot(end.tangent, other.tangent) > 0.9 && near > 1e-6 &&
           near < 2 * TP_TRACE_JOIN_DISTANCE && fabs(far - near) < 0.2 * near;
}

static void move_end(tp_branches *branches, size_t end, tp_vec3 place)
{
    tp_branch *branch = &branches->items[end / 2];
    if (end % 2 == 0) {
        tp_branch_reverse(branch);
    }
    /* The last steps were tiny, and may now lie beyond the end. */
    tp_trace_point *points = branch->points.items;
    size_t last = branch->points.count - 1;
    const double moved = tp_length(tp_sub(points[last].place, place));
    while (last > 1 && tp_length(tp_sub(points[last - 1].place, place)) < 3 * moved + 1e-8) {
        last--;
    }
    points[last].place = place;
    branch->points.count = last + 1;
    if (end % 2 == 0) {
        tp_branch_reverse(branch);
    }
}

static void pair_ends(const tp_branches *branches, const end_list *ends, size_t *partners)
{
    for (size_t pair = 0; pair < ends->count / 2; pair++) {
        size_t best[2] = {0};
        double least = INFINITY;
        for (size_t i = 0; i < ends->count * ends->count; i++) {
            const size_t a = ends->items[i / ends->count], b = ends->items[i % ends->count];
            const double cosine =
                tp_dot(before_end(branches, a, 0).tangent, before_end(branches, b, 0).tangent);
            if (a < b && partners[a] == TP_NO_PARTNER && partners[b] == TP_NO_PARTNER &&
                cosine < least) {
                least = cosine;
                best[0] = a;
                best[1] = b;
            }
        }
        partners[best[0]] = best[1];
        partners[best[1]] = best[0];
    }
}

static bool gather_ends(const tp_branches *branches, size_t first, bool *is_taken, end_list *ends)
{
    enum { MOST_ENDS = 64 };
    const tp_vec3 place = before_end(branches, first, 0).place;
    ends->count = 0;
    for (size_t end = first; end < 2 * branches->count && ends->count < MOST_ENDS; end++) {
        if (!is_taken[end] && !branches->items[end / 2].is_closed &&
            tp_length(tp_sub(before_end(branches, end, 0).place, place)) < TP_TRACE_JOIN_DISTANCE) {
            is_taken[end] = true;
            if (!TP_PUSH(*ends, end)) {
                return false;
            }
        }
    }
    return true;
}

bool tp_join_branches(const tp_locus *locus, tp_branches *branches, size_t *partners)
{
    bool *is_taken = calloc(2 * branches->count + 1, sizeof *is_taken);
    for (size_t end = 0; end < 2 * branches->count; end++) {
        partners[end] = TP_NO_PARTNER;
    }
    end_list ends = {0};
    bool ok = is_taken != NULL;
    for (size_t first = 0; ok && first < 2 * branches->count; first++) {
        if (is_taken[first] || branches->items[first / 2].is_closed) {
            continue;
        }
        ok = gather_ends(branches, first, is_taken, &ends);
        tp_vec3 place;
        if (ok && ends.count > 1) {
            place =
                find_cusp(locus, branches, &ends, &place) ? place : meeting_point(branches, &ends);
            pair_ends(branches, &ends, partners);
            for (size_t i = 0; i < ends.count; i++) {
                move_end(branches, ends.items[i], place);
            }
        }
    }
    free(is_taken);
    TP_FREE(ends);
    return ok;
}
