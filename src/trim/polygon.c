#include "trim/polygon.h"

enum { MOST_CHORDS_UNSPLIT = 40, MOST_SPLITS = 32 };

/* A vertex on the line of a split, and how many more chords of each half end there than start. */
typedef struct {
    double place;
    tp_polygon_vertex vertex;
    int surplus[2];
} line_vertex;

typedef struct {
    int direction;
    double value;
    tp_polygon *halves;
    TP_ARRAY(line_vertex) on_line;
} splitter;

static bool add_to_half(splitter *work, tp_chord chord, int half)
{
    for (int end = 0; end < 2; end++) {
        line_vertex vertex = {chord.ends[end].at.at[1 - work->direction], chord.ends[end], {0, 0}};
        vertex.surplus[half] = 2 * end - 1;
        if (chord.ends[end].at.at[work->direction] == work->value &&
            !TP_PUSH(work->on_line, vertex)) {
            return false;
        }
    }
    return TP_PUSH(work->halves[half], chord);
}

static bool deal(splitter *work, tp_chord chord)
{
    const int k = work->direction;
    const tp_uv from = chord.ends[0].at;
    const tp_uv to = chord.ends[1].at;
    if (from.at[k] == work->value && to.at[k] == work->value) {
        return add_to_half(work, chord, (to.at[1 - k] > from.at[1 - k]) == (k == TP_V));
    }
    if (fmin(from.at[k], to.at[k]) >= work->value || fmax(from.at[k], to.at[k]) <= work->value) {
        return add_to_half(work, chord, fmax(from.at[k], to.at[k]) > work->value);
    }
    const double share = (work->value - from.at[k]) / (to.at[k] - from.at[k]);
    const double t = chord.t[0] + share * (chord.t[1] - chord.t[0]);
    tp_polygon_vertex middle = {.at = tp_uv_between(from, to, share)};
    middle.at.at[k] = work->value;
    /* Along a cut too, so that it stays on the side of the neighbour that has no vertex here. */
    middle.exact = chord.arc != NULL && chord.arc->points != NULL
                       ? tp_arc_at(chord.arc, t)
                       : tp_uv_between(chord.ends[0].exact, chord.ends[1].exact, share);
    tp_chord parts[2] = {chord, chord};
    parts[0].ends[1] = parts[1].ends[0] = middle;
    parts[0].t[1] = parts[1].t[0] = t;
    return add_to_half(work, parts[0], from.at[k] > work->value) &&
           add_to_half(work, parts[1], to.at[k] > work->value);
}

/* Closes the loops of both halves along the line, with the same vertices for each. */
static bool close_halves(splitter *work)
{
    line_vertex *vertices = work->on_line.items;
    if (work->on_line.count > 0) {
        qsort(vertices, work->on_line.count, sizeof *vertices, tp_compare_doubles);
    }
    int open[2] = {0, 0};
    for (size_t i = 0; i + 1 < work->on_line.count; i++) {
        const bool moves_on = vertices[i + 1].place > vertices[i].place;
        vertices[i + 1].vertex = moves_on ? vertices[i + 1].vertex : vertices[i].vertex;
        for (size_t half = 0; half < 2; half++) {
            open[half] += vertices[i].surplus[half];
            const size_t rises = open[half] > 0;
            const tp_chord bridge = {
                .ends = {vertices[i + 1 - rises].vertex, vertices[i + rises].vertex}};
            for (int n = 0; moves_on && n < abs(open[half]); n++) {
                if (!TP_PUSH(work->halves[half], bridge)) {
                    return false;
                }
            }
        }
    }
    return true;
}

bool tp_polygon_split(const tp_polygon *whole, int direction, double value, tp_polygon halves[2])
{
    splitter work = {.direction = direction, .value = value, .halves = halves};
    bool ok = true;
    for (size_t i = 0; ok && i < whole->count; i++) {
        ok = deal(&work, whole->items[i]);
    }
    ok = ok && close_halves(&work);
    TP_FREE(work.on_line);
    return ok;
}

/* Twice the area of the triangle. */
static double turn(tp_uv a, tp_uv b, tp_uv c)
{
    return (b.at[0] - a.at[0]) * (c.at[1] - a.at[1]) - (b.at[1] - a.at[1]) * (c.at[0] - a.at[0]);
}

static double dot(tp_uv a, tp_uv b, tp_uv c)
{
    return (b.at[0] - a.at[0]) * (c.at[0] - b.at[0]) + (b.at[1] - a.at[1]) * (c.at[1] - b.at[1]);
}

/* Moves the loop of the first chord to the front, in order, and returns its length. Where loops
 * touch it turns as far left as it can, which joins a hole to the loop round it. */
static size_t trace_loop(tp_chord *chords, size_t count)
{
    for (size_t length = 1;; length++) {
        const tp_uv from = chords[length - 1].ends[0].at;
        const tp_uv at = chords[length - 1].ends[1].at;
        size_t best = 0;
        double leftmost = -INFINITY;
        for (size_t i = 0; i < count; i = i == 0 ? length : i + 1) {
            const tp_uv to = chords[i].ends[1].at;
            if (tp_uv_equal(chords[i].ends[0].at, at) &&
                atan2(turn(from, at, to), dot(from, at, to)) > leftmost) {
                leftmost = atan2(turn(from, at, to), dot(from, at, to));
                best = i;
            }
        }
        if (best == 0) {
            return length;
        }
        const tp_chord next = chords[best];
        chords[best] = chords[length];
        chords[length] = next;
    }
}

static bool is_blocked(const tp_chord *loop, size_t count, const tp_uv ear[3])
{
    const double slack = -1e-9 * turn(ear[0], ear[1], ear[2]);
    for (size_t i = 0; i < count; i++) {
        const tp_uv point = loop[i].ends[0].at;
        if (turn(ear[0], ear[1], point) >= 0 && turn(ear[1], ear[2], point) >= 0 &&
            turn(ear[2], ear[0], point) >= slack && !tp_uv_equal(point, ear[0]) &&
            !tp_uv_equal(point, ear[1]) && !tp_uv_equal(point, ear[2])) {
            return true;
        }
    }
    return false;
}

/* The ear with the shortest diagonal; in a loop that crosses itself, failing that, the least one.
 */
static size_t choose_ear(const tp_chord *loop, size_t count)
{
    size_t best[2] = {count, 0};
    double least[2] = {INFINITY, INFINITY};
    for (size_t i = 0; i < count; i++) {
        const tp_uv ear[3] = {loop[i].ends[0].at, loop[i].ends[1].at,
                              loop[(i + 1) % count].ends[1].at};
        const double area = turn(ear[0], ear[1], ear[2]);
        const double diagonal = -dot(ear[0], ear[2], ear[0]);
        if (area > 1e-9 * diagonal && diagonal < least[0] && !is_blocked(loop, count, ear)) {
            least[0] = diagonal;
            best[0] = i;
        }
        if (fabs(area) < least[1]) {
            least[1] = fabs(area);
            best[1] = i;
        }
    }
    return best[best[0] == count];
}

static bool clip_ears(tp_chord *loop, size_t count, tp_triangle_user *emit, void *user)
{
    for (; count > 3; count--) {
        const size_t ear = choose_ear(loop, count);
        const size_t next = (ear + 1) % count;
        if (!emit(user, (const tp_chord[]){loop[ear],
                                           loop[next],
                                           {.ends = {loop[next].ends[1], loop[ear].ends[0]}}})) {
            return false;
        }
        loop[ear] = (tp_chord){.ends = {loop[ear].ends[0], loop[next].ends[1]}};
        for (size_t i = next; i + 1 < count; i++) {
            loop[i] = loop[i + 1];
        }
    }
    return count < 3 || emit(user, loop);
}

static bool is_hole(const tp_chord *loop, size_t count)
{
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        if (loop[i].arc == NULL) {
            return false;
        }
        area += turn(loop[0].ends[0].at, loop[i].ends[0].at, loop[i].ends[1].at);
    }
    return area < 0;
}

/* Off the middle, where round figures have vertices: a split that missed one by rounding would
 * leave a chord of no length. */
static double split_value(const tp_chord *chords, size_t count, int direction)
{
    double sum = 0;
    double highest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        sum += chords[i].ends[0].at.at[direction];
        highest = fmax(highest, chords[i].ends[0].at.at[direction]);
    }
    const double mean = sum / (double)count;
    return mean + 0.0137 * (highest - mean);
}

/* Puts the chords in the order of their loops, up to the first hole. NAN if there is none. */
static double find_hole(tp_polygon *polygon, int direction)
{
    for (size_t first = 0, length = 0; first < polygon->count; first += length) {
        length = trace_loop(&polygon->items[first], polygon->count - first);
        if (is_hole(&polygon->items[first], length)) {
            return split_value(&polygon->items[first], length, direction);
        }
    }
    return NAN;
}

/* A split through a hole opens it, and one through a crowd keeps ear clipping quick. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_SPLITS */
static bool triangulate(tp_polygon *polygon, int splits, tp_triangle_user *emit, void *user)
{
    if (polygon->count == 0) {
        return true;
    }
    const int direction = splits % 2;
    const double value = polygon->count > MOST_CHORDS_UNSPLIT
                             ? split_value(polygon->items, polygon->count, direction)
                             : find_hole(polygon, direction);
    bool ok = true;
    if (isnan(value) || splits == MOST_SPLITS) {
        for (size_t first = 0, length = 0; ok && first < polygon->count; first += length) {
            length = trace_loop(&polygon->items[first], polygon->count - first);
            ok = clip_ears(&polygon->items[first], length, emit, user);
        }
        return ok;
    }
    tp_polygon halves[2] = {{0}, {0}};
    ok = tp_polygon_split(polygon, direction, value, halves) &&
         triangulate(&halves[0], splits + 1, emit, user) &&
         triangulate(&halves[1], splits + 1, emit, user);
    TP_FREE(halves[0]);
    TP_FREE(halves[1]);
    return ok;
}

bool tp_polygon_triangulate(tp_polygon *polygon, tp_triangle_user *emit, void *user)
{
    return triangulate(polygon, 0, emit, user);
}
