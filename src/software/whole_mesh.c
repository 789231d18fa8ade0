#include "software/whole_mesh.h"

#include "plan/planner.h"
#include "reference/patch.h"
#include "software/grid.h"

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

static bool add_row(const tp_grid *grid, size_t row, const tp_soup_corner *low,
                    const tp_soup_corner *high, tp_soup *soup)
{
    for (size_t i = 0; i < grid->cells[TP_U]; i++) {
        tp_cell_corner triangles[2][3];
        const size_t count = tp_grid_cell(grid, i, row, triangles);
        for (size_t t = 0; t < count; t++) {
            tp_soup_triangle made = {.patch = grid->tile->patch};
            for (size_t k = 0; k < 3; k++) {
                const tp_cell_corner at = triangles[t][k];
                made.corners[k] = (at.row ? high : low)[i + at.column];
            }
            if (!TP_PUSH(soup->triangles, made)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_tile(const tp_reference *reference, const tp_tile *tile, tp_soup *soup)
{
    const tp_ref_patch patch = tp_ref_patch_at(reference, tile->patch);
    const tp_grid grid = tp_grid_of(tile);
    tp_soup_corner rows[2][TP_MAX_TILE_LEVEL + 1];
    bool ok = true;
    for (size_t j = 0; ok && j <= grid.cells[TP_V]; j++) {
        for (size_t i = 0; i <= grid.cells[TP_U]; i++) {
            double st[2];
            tp_grid_vertex(&grid, i, j, st);
            rows[j % 2][i] = corner_at(&patch, st);
        }
        ok = j == 0 || add_row(&grid, j - 1, rows[(j - 1) % 2], rows[j % 2], soup);
    }
    return ok;
}

static bool add_tiles(const tp_scene *scene, const tp_plan *plan, tp_progress progress,
                      tp_soup *soup, tp_error *error)
{
    tp_reference *reference = tp_reference_create(scene, error);
    bool ok = reference != NULL;
    for (size_t i = 0; ok && i < plan->tiles.count; i++) {
        ok = add_tile(reference, &plan->tiles.items[i], soup) || TP_FAIL_MEMORY(error);
        if (progress.hear) {
            progress.hear(progress.user, (double)i / (double)plan->tiles.count);
        }
    }
    tp_reference_destroy(reference);
    return ok;
}

bool tp_software_mesh(const tp_scene *scene, tp_fineness fineness, tp_progress progress,
                      tp_soup *soup, tp_error *error)
{
    tp_patch_set set;
    if (!tp_patch_set_build(&set, scene, error)) {
        return false;
    }
    /* No less than the distance within which the set takes two edges for one. */
    soup->rounding = ldexp(set.unit + tp_length(set.origin), -40);
    tp_planner *planner = tp_planner_create(&set, error);
    tp_plan plan = {0};
    const bool ok = planner != NULL &&
                    tp_check_deviation(fineness, 64 * soup->rounding, "doubles", error) &&
                    tp_planner_plan_whole(planner, fineness, &plan, error) &&
                    add_tiles(scene, &plan, progress, soup, error);
    tp_plan_free(&plan);
    tp_planner_destroy(planner);
    tp_patch_set_free(&set);
    return ok;
}
