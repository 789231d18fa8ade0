#include "accuracy.h"

#include "judge/judge.h"
#include "judge/probe.h"

static tp_ref_vertex to_eye_space(const workload *work, const tp_capture *triangles, size_t index)
{
    const tp_captured_vertex *vertex = &triangles->vertices.items[index];
    const tp_vec3 offset = {vertex->position[0], vertex->position[1], vertex->position[2]};
    const tp_vec3 point = tp_add(triangles->origin, tp_scale(offset, triangles->unit));
    const tp_patch *patch = &work->set.patches.items[vertex->patch];
    tp_ref_vertex seen = {.position = tp_view_to_eye(&work->view, point)};
    for (size_t k = TP_U; k <= TP_V; k++) {
        const double *domain = patch->domain[k];
        seen.st[k] = (vertex->uv[k] - domain[0]) / (domain[1] - domain[0]);
    }
    return seen;
}

bool measure_error(const workload *work, const tp_capture *triangles, double *error_px,
                   tp_error *error)
{
    tp_probe probe;
    if (!tp_ref_probe_make(&probe, &work->view, error)) {
        return false;
    }
    for (size_t i = 0; i < triangles->vertices.count; i += 3) {
        tp_ref_vertex corners[3];
        for (size_t k = 0; k < 3; k++) {
            corners[k] = to_eye_space(work, triangles, i + k);
        }
        const tp_ref_patch patch =
            tp_ref_patch_at(work->reference, triangles->vertices.items[i].patch);
        tp_ref_probe_draw(&probe, &work->view, &patch, corners);
    }
    *error_px = tp_judge_max_error(work->reference, &work->view, &probe);
    tp_probe_free(&probe);
    return true;
}

static bool is_well_inside(const tp_probe *exact, int x, int y)
{
    for (int i = 0; i < 9; i++) {
        if (exact->samples[(y + i / 3 - 1) * WIDTH + x + i % 3 - 1].patch == TP_NO_PATCH) {
            return false;
        }
    }
    return true;
}

size_t count_lost_pixels(const tp_probe *exact, const tp_image *drawn)
{
    size_t lost = 0;
    for (int y = 1; y < HEIGHT - 1; y++) {
        for (int x = 1; x < WIDTH - 1; x++) {
            lost += drawn->rgba[4 * (y * WIDTH + x) + 3] == 0 && is_well_inside(exact, x, y);
        }
    }
    return lost;
}
