#include "software/whole_mesh.h"

#include "patchset/patch_set.h"
#include "reference/patch.h"

#include <stdlib.h>

enum { STEPS = TP_REF_MAX_GRID - 1 };

/* Between the samples a quadratic error is up to 16/15 of the largest at them. */
static const double sampled_share = 0.9;

typedef struct {
    const tp_reference *reference;
    const tp_patch_set *set; /* only for its strips */
    double *cells;           /* per strip */
    tp_progress progress;
} gridder;

typedef struct {
    double along[2]; /* on the sides of cells that run each way */
    double most;
} sag;

static double *cells_of(const gridder *work, size_t patch, int direction)
{
    return &work->cells[work->set->patches.items[patch].strip[direction].strip];
}

static double triangle_count(const gridder *work)
{
    double count = 0;
    for (size_t i = 0; i < work->set->patches.count; i++) {
        count += 2 * *cells_of(work, i, TP_U) * *cells_of(work, i, TP_V);
    }
    return count;
}

static void tell(const gridder *work, double share)
{
    if (work->progress.hear) {
        work->progress.hear(work->progress.user, share);
    }
}

/* A cell is cut along the diagonal from its first corner to its last. */
static void measure_cell(const tp_vec3 exact[TP_REF_MAX_GRID * TP_REF_MAX_GRID], sag *found)
{
    const tp_vec3 last = exact[STEPS * TP_REF_MAX_GRID + STEPS];
    for (size_t j = 0; j <= STEPS; j++) {
        for (size_t i = 0; i <= STEPS; i++) {
            const tp_vec3 middle = exact[i > j ? STEPS : STEPS * TP_REF_MAX_GRID];
            const double far = (double)(i > j ? i : j) / STEPS;
            const double near = (double)(i > j ? j : i) / STEPS;
            const tp_vec3 drawn = tp_add(tp_scale(tp_sub(middle, exact[0]), far),
                                         tp_scale(tp_sub(last, middle), near));
            const double miss =
                tp_length(tp_sub(tp_sub(exact[j * TP_REF_MAX_GRID + i], exact[0]), drawn));
            found->most = fmax(found->most, miss);
            found->along[TP_U] = fmax(found->along[TP_U], j % STEPS == 0 ? miss : 0);
            found->along[TP_V] = fmax(found->along[TP_V], i % STEPS == 0 ? miss : 0);
        }
    }
}

static sag measure_patch(const gridder *work, size_t index, const double cells[2])
{
    const tp_ref_patch patch = tp_ref_patch_at(work->reference, index);
    sag found = {0};
    for (size_t j = 0; j < (size_t)cells[TP_V]; j++) {
        for (size_t i = 0; i < (size_t)cells[TP_U]; i++) {
            double s[TP_REF_MAX_GRID];
            double t[TP_REF_MAX_GRID];
            for (size_t k = 0; k <= STEPS; k++) {
                s[k] = (double)(STEPS * i + k) / (STEPS * cells[TP_U]);
                t[k] = (double)(STEPS * j + k) / (STEPS * cells[TP_V]);
            }
            tp_vec3 exact[TP_REF_MAX_GRID * TP_REF_MAX_GRID];
            tp_ref_patch_grid(&patch, s, TP_REF_MAX_GRID, t, TP_REF_MAX_GRID, exact);
            measure_cell(exact, &found);
        }
    }
    return found;
}

/* The sag falls with the square of the cells. Each way may use what the other leaves, or half. */
static void ask_for_more(const gridder *work, size_t patch, const double cells[2], sag found,
                         double tolerance)
{
    double growth[2];
    for (int k = TP_U; k <= TP_V; k++) {
        growth[k] = sqrt(found.along[k] / fmax(tolerance / 2, tolerance - found.along[1 - k]));
    }
    const bool twisted = growth[TP_U] <= 1 && growth[TP_V] <= 1;
    for (int k = TP_U; k <= TP_V; k++) {
        const double factor = twisted ? 1e-9 + sqrt(found.most / tolerance) : growth[k];
        double *strip = cells_of(work, patch, k);
        *strip = fmax(*strip, ceil(cells[k] * factor));
    }
}

typedef struct {
    double cells[2];
} grid_size;

/* Measures, in rounds, each patch whose grid has changed since it was last measured. */
static bool refine(const gridder *work, grid_size *measured, double tolerance, tp_error *error)
{
    const size_t count = work->set->patches.count;
    double done = 0;
    for (bool changed = true; changed;) {
        if (!tp_check_triangle_count(triangle_count(work), error)) {
            return false;
        }
        bool *stale = calloc(count + 1, sizeof *stale);
        if (stale == NULL) {
            return TP_FAIL_MEMORY(error);
        }
        for (size_t i = 0; i < count; i++) {
            for (int k = TP_U; k <= TP_V; k++) {
                stale[i] = stale[i] || measured[i].cells[k] != *cells_of(work, i, k);
                measured[i].cells[k] = *cells_of(work, i, k);
            }
        }
        changed = false;
        for (size_t i = 0; i < count; i++) {
            const sag found = stale[i] ? measure_patch(work, i, measured[i].cells) : (sag){0};
            if (found.most > tolerance) {
                ask_for_more(work, i, measured[i].cells, found, tolerance);
                changed = true;
            }
            done += 1 / (double)count;
            tell(work, 0.7 * done / (done + 2));
        }
        free(stale);
    }
    return true;
}

static bool choose_cells(const gridder *work, tp_fineness fineness, tp_error *error)
{
    const size_t count = work->set->patches.count;
    for (size_t i = 0; i < count; i++) {
        for (int k = TP_U; k <= TP_V; k++) {
            /* With fewer, a high degree could swing between the samples unseen. */
            const double least = ceil(work->set->patches.items[i].degree[k] / 3.0);
            double *strip = cells_of(work, i, k);
            *strip = fineness.level > 0 ? fineness.level : fmax(*strip, least);
        }
    }
    if (fineness.level > 0) {
        return tp_check_triangle_count(triangle_count(work), error);
    }
    grid_size *measured = calloc(count + 1, sizeof *measured);
    const bool ok = measured ? refine(work, measured, sampled_share * fineness.deviation, error)
                             : TP_FAIL_MEMORY(error);
    free(measured);
    return ok;
}

static tp_soup_corner corner_at(const tp_ref_patch *patch, const double st[2])
{
    const tp_ref_local local = tp_ref_patch_evaluate(patch, st);
    const tp_vec3 normal = tp_ref_patch_normal(patch, st, &local);
    double uv[2];
    tp_ref_patch_uv(patch, st, uv);
    return (tp_soup_corner){.position = local.position,
                            .normal = {(float)normal.x, (float)normal.y, (float)normal.z},
                            .uv = {(float)uv[TP_U], (float)uv[TP_V]}};
}

static bool add_grid(const gridder *work, uint32_t index, tp_soup *soup)
{
    const tp_ref_patch patch = tp_ref_patch_at(work->reference, index);
    const size_t columns = (size_t)*cells_of(work, index, TP_U);
    const size_t rows = (size_t)*cells_of(work, index, TP_V);
    tp_soup_corner *two_rows = calloc(2 * (columns + 1), sizeof *two_rows);
    bool ok = two_rows != NULL;
    for (size_t j = 0; ok && j <= rows; j++) {
        tp_soup_corner *row = &two_rows[j % 2 * (columns + 1)];
        const tp_soup_corner *below = &two_rows[(j + 1) % 2 * (columns + 1)];
        for (size_t i = 0; ok && i <= columns; i++) {
            const double st[2] = {(double)i / (double)columns, (double)j / (double)rows};
            row[i] = corner_at(&patch, st);
            if (i > 0 && j > 0) {
                const tp_soup_triangle lower = {{below[i - 1], below[i], row[i]}, index};
                const tp_soup_triangle upper = {{below[i - 1], row[i], row[i - 1]}, index};
                ok = TP_PUSH(soup->triangles, lower) && TP_PUSH(soup->triangles, upper);
            }
        }
    }
    free(two_rows);
    return ok;
}

static bool fill(const gridder *work, tp_fineness fineness, tp_soup *soup, tp_error *error)
{
    const size_t count = work->set->patches.count;
    /* No less than the distance within which the set takes two edges for one. */
    soup->rounding = ldexp(work->set->unit + tp_length(work->set->origin), -40);
    if (!tp_check_deviation(fineness, 64 * soup->rounding, "doubles", error) ||
        !choose_cells(work, fineness, error)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!add_grid(work, i, soup)) {
            return TP_FAIL_MEMORY(error);
        }
        tell(work, 0.7 + 0.3 * i / (double)count);
    }
    return true;
}

bool tp_software_mesh(const tp_scene *scene, tp_fineness fineness, tp_progress progress,
                      tp_soup *soup, tp_error *error)
{
    tp_patch_set set;
    if (!tp_patch_set_build(&set, scene, error)) {
        return false;
    }
    tp_reference *reference = tp_reference_create(scene, error);
    const gridder work = {reference, &set, calloc(set.strip_count + 1, sizeof(double)), progress};
    const bool ok = reference != NULL && (work.cells != NULL || TP_FAIL_MEMORY(error)) &&
                    fill(&work, fineness, soup, error);
    free(work.cells);
    tp_reference_destroy(reference);
    tp_patch_set_free(&set);
    return ok;
}
