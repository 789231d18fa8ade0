#include "software/whole_mesh.h"

#include "plan/planner.h"
#include "reference/patch.h"
#include "software/grid.h"
#include "software/trimmed_mesh.h"

/* Of the deviation. A triangle that is cut from a cell may stray a little more than its halves. */
static const double chord_share = 0.25, trimmed_grid_share = 0.65;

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
            rows[j % 2][i] = tp_soup_corner_at(&patch, st);
        }
        ok = j == 0 || add_row(&grid, j - 1, rows[(j - 1) % 2], rows[j % 2], soup);
    }
    return ok;
}

static int by_patch(const void *first, const void *second)
{
    const tp_tile *tiles[2] = {first, second};
    double keys[2][3];
    for (size_t i = 0; i < 2; i++) {
        keys[i][0] = tiles[i]->patch;
        keys[i][1] = tiles[i]->range[TP_V].from;
        keys[i][2] = tiles[i]->range[TP_U].from;
    }
    const size_t k = keys[0][0] != keys[1][0] ? 0 : keys[0][1] != keys[1][1] ? 1 : 2;
    return tp_compare_doubles(&keys[0][k], &keys[1][k]);
}

static bool add_tiles(const tp_scene *scene, const tp_patch_set *set, tp_plan *plan,
                      tp_fineness of_trims, tp_progress progress, tp_soup *soup, tp_error *error)
{
    tp_reference *reference = tp_reference_create(scene, error);
    const tp_tile *tiles = plan->tiles.items;
    const size_t count = plan->tiles.count;
    if (set->outlines != NULL && count > 0) {
        qsort(plan->tiles.items, count, sizeof *tiles, by_patch);
    }
    bool ok = reference != NULL;
    for (size_t i = 0, next = 1; ok && i < count; i = next++) {
        const tp_outline outline = tp_patch_outline(set, tiles[i].patch);
        if (outline.state == TP_TRIMMED) {
            while (next < count && tiles[next].patch == tiles[i].patch) {
                next++;
            }
            const tp_ref_patch patch = tp_ref_patch_at(reference, tiles[i].patch);
            ok = tp_mesh_trimmed_patch(&patch, outline, &tiles[i], next - i, of_trims, soup);
        } else {
            ok = add_tile(reference, &tiles[i], soup);
        }
        ok = ok || TP_FAIL_MEMORY(error);
        if (progress.hear) {
            progress.hear(progress.user, (double)i / (double)count);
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
    tp_fineness of_trims = fineness;
    of_trims.deviation *= chord_share;
    fineness.deviation *= set.outlines != NULL ? trimmed_grid_share : 1;
    const bool ok = planner != NULL &&
                    tp_check_deviation(fineness, 64 * soup->rounding, "doubles", error) &&
                    tp_planner_plan_whole(planner, fineness, &plan, error) &&
                    add_tiles(scene, &set, &plan, of_trims, progress, soup, error);
    tp_plan_free(&plan);
    tp_planner_destroy(planner);
    tp_patch_set_free(&set);
    return ok;
}

bool tp_software_tessellate(void *unused, const tp_scene *scene, tp_fineness fineness,
                            tp_soup *soup, tp_error *error)
{
    (void)unused;
    return tp_software_mesh(scene, fineness, (tp_progress){0}, soup, error);
}
