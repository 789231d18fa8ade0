/* A scene before a camera, with its reference and what the reference drew. */
#ifndef TESTS_SUPPORT_FIXTURE_H
#define TESTS_SUPPORT_FIXTURE_H

#include "judge/judge.h"
#include "judge/probe.h"
#include "measure/bounds.h"
#include "software/tiles.h"
#include "support/check.h"
#include "support/shapes.h"

/* Odd, so that pixel centres fall exactly on the seams of symmetrical shapes. */
enum { STAGE_SIDE = 65, STAGE_PIXELS = STAGE_SIDE * STAGE_SIDE, STAGE_MIDDLE = STAGE_SIDE / 2 };

typedef struct {
    tp_scene scene;
    tp_view view;
    tp_reference *reference;
    tp_probe probe;
    tp_frame_stats stats;
    bool exact; /* draws with the judge's own mesh, which has no normals and no count */
} test_fixture;

static inline tp_camera fixture_camera(tp_vec3 eye, tp_vec3 target, double fov_degrees)
{
    return (tp_camera){.eye = eye, .target = target, .up = {0, 0, 1}, .fov_degrees = fov_degrees};
}

/* Draws afresh in the stage's view. */
static inline void fixture_probe(test_fixture *fixture, tp_detail detail)
{
    tp_error error = {0};
    tp_probe probe = {0};
    assert_ok(fixture->exact ? tp_reference_probe_exact(fixture->reference, &fixture->view,
                                                        detail.tolerance, &probe, &error)
                             : tp_software_probe(fixture->reference, &fixture->view, detail, &probe,
                                                 &fixture->stats, &error),
              error);
    free(fixture->probe.samples);
    fixture->probe = probe;
}

static inline void fixture_draw(test_fixture *fixture, tp_camera camera, tp_detail detail)
{
    tp_error error = {0};
    tp_reference_destroy(fixture->reference);
    fixture->reference = tp_reference_create(&fixture->scene, &error);
    assert_ok(fixture->reference, error);
    assert_ok(tp_view_make(&fixture->view, &camera, tp_scene_bounds(&fixture->scene), STAGE_SIDE,
                           STAGE_SIDE, &error),
              error);
    fixture_probe(fixture, detail);
}

static inline tp_sample *fixture_sample(const test_fixture *fixture, int x, int y)
{
    return &fixture->probe.samples[y * STAGE_SIDE + x];
}

static inline double fixture_error(const test_fixture *fixture)
{
    return tp_judge_max_error(fixture->reference, &fixture->view, &fixture->probe);
}

static inline void fixture_clear(test_fixture *fixture)
{
    free(fixture->probe.samples);
    tp_reference_destroy(fixture->reference);
    tp_scene_clear(&fixture->scene);
    *fixture = (test_fixture){0};
}

/* Adds the parallelogram corner + u * along_u + v * along_v. */
static inline void fixture_add_plane(test_fixture *fixture, tp_vec3 corner, tp_vec3 along_u,
                                     tp_vec3 along_v)
{
    const tp_axis line = {.basis = TP_BASIS_BEZIER, .degree = 1, .count = 2};
    tp_object surface = shape_surface(line, line);
    for (int v = 0; v < 2; v++) {
        for (int u = 0; u < 2; u++) {
            const tp_vec3 p = tp_add(corner, tp_add(tp_scale(along_u, u), tp_scale(along_v, v)));
            surface.points[2 * v + u] = (tp_vec4){p.x, p.y, p.z, 1};
        }
    }
    shape_add(&fixture->scene, &surface);
}

#endif
