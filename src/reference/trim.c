#include "reference/trim.h"

enum { SAMPLES_PER_DEGREE = 6, MOST_HALVINGS = 60, MOST_BANDS = 1 << 16, BANDS_PER_PIECE = 8 };

/* Files put loops on the border, but for rounding. */
static const double border_rounding = 2e-11;

static tp_uv curve_at(const tp_ref_trim_piece *piece, double t, tp_uv *slope)
{
    const tp_ref_local local = tp_ref_curve_evaluate(piece->curve, piece->span, t);
    *slope = (tp_uv){{local.ds.x, local.ds.y}};
    return (tp_uv){
        {local.position.x + piece->shift.at[TP_U], local.position.y + piece->shift.at[TP_V]}};
}

tp_uv tp_ref_trim_piece_at(const tp_ref_trim_piece *piece, double share)
{
    return piece->curve == NULL
               ? tp_uv_between(piece->ends[0], piece->ends[1], share)
               : curve_at(piece, piece->t[0] + share * (piece->t[1] - piece->t[0]), &(tp_uv){0});
}

typedef struct {
    tp_ref_trim *trim;
    bool is_open;
    tp_uv first, last;
} chain;

static bool add_line_to(chain *loop, tp_uv point)
{
    const tp_ref_trim_piece line = {.ends = {loop->is_open ? loop->last : point, point}};
    loop->first = loop->is_open ? loop->first : point;
    loop->last = point;
    loop->is_open = true;
    return tp_uv_equal(line.ends[0], point) || TP_PUSH(loop->trim->pieces, line);
}

/* The first parameter after `from` at which u or v turns back, or else `to`. */
static double next_turn(const tp_ref_trim_piece *piece, double from, double to)
{
    const double start = from + 1e-9 * (to - from);
    tp_uv slopes[2];
    (void)curve_at(piece, start, &slopes[0]);
    for (int k = TP_U; k <= TP_V; k++) {
        (void)curve_at(piece, to, &slopes[1]);
        double before = start;
        const bool turns = slopes[0].at[k] * slopes[1].at[k] < -1e-24;
        for (int i = 0; turns && i < MOST_HALVINGS; i++) {
            const double middle = (before + to) / 2;
            (void)curve_at(piece, middle, &slopes[1]);
            *(slopes[0].at[k] * slopes[1].at[k] > 0 ? &before : &to) = middle;
        }
    }
    return to;
}

static bool add_span(chain *loop, tp_ref_trim_piece piece, bool reversed)
{
    const int degree = piece.curve->degree[TP_U];
    const int samples = degree > 1 ? SAMPLES_PER_DEGREE * degree : 1;
    piece.t[1] = reversed;
    bool ok = add_line_to(loop, curve_at(&piece, piece.t[1], &(tp_uv){0}));
    for (int i = 1; i <= samples; i++) {
        const double goal = (double)(reversed ? samples - i : i) / samples;
        for (int turns = 0; ok && piece.t[1] != goal; turns++) {
            piece.t[0] = piece.t[1];
            piece.t[1] = turns < 2 ? next_turn(&piece, piece.t[0], goal) : goal;
            piece.ends[0] = loop->last;
            piece.ends[1] = loop->last = curve_at(&piece, piece.t[1], &(tp_uv){0});
            ok = TP_PUSH(loop->trim->pieces, piece);
        }
    }
    return ok;
}

static bool add_step(chain *loop, tp_trim_step step)
{
    bool ok = step.curve != TP_TRIM_POINT || add_line_to(loop, step.shift);
    const tp_ref_surface *curve =
        step.curve != TP_TRIM_POINT ? &loop->trim->curves[step.curve] : NULL;
    const size_t spans = curve != NULL ? curve->axis[TP_U].span_count : 0;
    for (size_t i = 0; ok && i < spans; i++) {
        const tp_ref_trim_piece piece = {curve, step.reversed ? spans - 1 - i : i,
                                         .shift = step.shift};
        ok = add_span(loop, piece, step.reversed);
    }
    if (ok && step.ends_chain) {
        ok = add_line_to(loop, loop->first);
        loop->is_open = false;
    }
    return ok;
}

static size_t band_of(const tp_ref_trim *trim, double v)
{
    return (size_t)fmin(fmax(v, 0) * (double)trim->band_count, (double)trim->band_count - 1);
}

static void bands_of(const tp_ref_trim *trim, size_t piece, size_t range[2])
{
    const tp_uv *ends = trim->pieces.items[piece].ends;
    range[0] = band_of(trim, fmin(ends[0].at[TP_V], ends[1].at[TP_V]));
    range[1] = band_of(trim, fmax(ends[0].at[TP_V], ends[1].at[TP_V]));
}

static bool sort_into_bands(tp_ref_trim *trim)
{
    const size_t count = trim->pieces.count;
    double height = 1;
    for (size_t i = 0; i < count; i++) {
        const tp_uv *ends = trim->pieces.items[i].ends;
        height += fmin(fabs(ends[1].at[TP_V] - ends[0].at[TP_V]), 1);
    }
    trim->band_count = (size_t)fmin(BANDS_PER_PIECE * (double)count / height + 1, MOST_BANDS);
    uint32_t *starts = trim->band_starts = calloc(trim->band_count + 2, sizeof *starts);
    size_t range[2];
    for (size_t i = 0; starts != NULL && i < count; i++) {
        for (bands_of(trim, i, range); range[0] <= range[1]; range[0]++) {
            starts[range[0] + 2]++;
        }
    }
    for (size_t band = 0; starts != NULL && band < trim->band_count; band++) {
        starts[band + 2] += starts[band + 1];
    }
    trim->banded = starts ? calloc(starts[trim->band_count + 1] + 1, sizeof *trim->banded) : NULL;
    for (size_t i = 0; trim->banded != NULL && i < count; i++) {
        for (bands_of(trim, i, range); range[0] <= range[1]; range[0]++) {
            trim->banded[starts[range[0] + 1]++] = (uint32_t)i;
        }
    }
    return trim->banded != NULL;
}

bool tp_ref_trim_make(tp_ref_trim *trim, const tp_trim *given)
{
    *trim = (tp_ref_trim){0};
    if (given == NULL) {
        return true;
    }
    trim->cuts_outside = !given->loops.items[0].is_hole;
    trim->curves = calloc(given->curves.count, sizeof *trim->curves);
    bool ok = trim->curves != NULL;
    for (size_t i = 0; ok && i < given->curves.count; i++) {
        ok = tp_ref_surface_make(&trim->curves[trim->curve_count++], &given->curves.items[i]);
    }
    chain loop = {.trim = trim};
    for (size_t i = 0; ok && i < given->path.count; i++) {
        ok = add_step(&loop, given->path.items[i]);
    }
    return ok && sort_into_bands(trim);
}

void tp_ref_trim_free(tp_ref_trim *trim)
{
    for (size_t i = 0; i < trim->curve_count; i++) {
        tp_ref_surface_free(&trim->curves[i]);
    }
    free(trim->curves);
    TP_FREE(trim->pieces);
    free(trim->band_starts);
    free(trim->banded);
}

/* Halves the piece, keeping the half at the point's height, until that lies to one side. */
static bool passes_left_of(const tp_ref_trim_piece *piece, tp_uv point)
{
    tp_uv ends[2] = {piece->ends[0], piece->ends[1]};
    const bool starts_below = ends[0].at[TP_V] <= point.at[TP_V];
    if (starts_below == (ends[1].at[TP_V] <= point.at[TP_V])) {
        return false;
    }
    double shares[2] = {0, 1};
    for (int i = 0; i < MOST_HALVINGS &&
                    (ends[0].at[TP_U] < point.at[TP_U]) != (ends[1].at[TP_U] < point.at[TP_U]);
         i++) {
        const double share = (shares[0] + shares[1]) / 2;
        const tp_uv middle = tp_ref_trim_piece_at(piece, share);
        const bool replaced = (middle.at[TP_V] <= point.at[TP_V]) != starts_below;
        shares[replaced] = share;
        ends[replaced] = middle;
    }
    return ends[0].at[TP_U] < point.at[TP_U];
}

bool tp_ref_trim_keeps(const tp_ref_trim *trim, tp_uv point)
{
    bool is_kept = !trim->cuts_outside;
    if (trim->banded == NULL) {
        return is_kept;
    }
    for (int k = TP_U; k <= TP_V; k++) {
        point.at[k] = fmin(fmax(point.at[k], border_rounding), 1 - border_rounding);
    }
    const uint32_t *band = &trim->band_starts[band_of(trim, point.at[TP_V])];
    for (uint32_t i = band[0]; i < band[1]; i++) {
        is_kept ^= passes_left_of(&trim->pieces.items[trim->banded[i]], point);
    }
    return is_kept;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static bool part_enters(const tp_ref_trim_piece *piece, tp_rectangle box, const tp_uv ends[2],
                        double from, int halvings)
{
    bool starts_inside = true;
    for (int k = TP_U; k <= TP_V; k++) {
        if (fmax(ends[0].at[k], ends[1].at[k]) < box.low.at[k] ||
            fmin(ends[0].at[k], ends[1].at[k]) > box.high.at[k]) {
            return false;
        }
        starts_inside =
            starts_inside && ends[0].at[k] >= box.low.at[k] && ends[0].at[k] <= box.high.at[k];
    }
    if (starts_inside || halvings == MOST_HALVINGS) {
        return true;
    }
    const double share = from + ldexp(0.5, -halvings);
    const tp_uv points[3] = {ends[0], tp_ref_trim_piece_at(piece, share), ends[1]};
    return part_enters(piece, box, points, from, halvings + 1) ||
           part_enters(piece, box, points + 1, share, halvings + 1);
}

bool tp_ref_trim_enters(const tp_ref_trim *trim, tp_rectangle box)
{
    if (trim->banded == NULL) {
        return false;
    }
    const uint32_t end = trim->band_starts[band_of(trim, box.high.at[TP_V]) + 1];
    for (uint32_t i = trim->band_starts[band_of(trim, box.low.at[TP_V])]; i < end; i++) {
        const tp_ref_trim_piece *piece = &trim->pieces.items[trim->banded[i]];
        if (part_enters(piece, box, piece->ends, 0, 0)) {
            return true;
        }
    }
    return false;
}
