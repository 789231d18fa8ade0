#include "gl/rig.h"

#include "io/load.h"
#include "measure/bounds.h"
#include "support/gl_context.h"
#include "view/framing.h"

static void *context;

int rig_setup(void **state)
{
    const int status = gl_context_setup(&context);
    tp_error error;
    *state = tp_renderer_create(&error);
    return *state == NULL ? -1 : status;
}

int rig_teardown(void **state)
{
    tp_renderer_destroy(*state);
    return gl_context_teardown(&context);
}

void rig_load(tp_scene *scene, const char *bundled_name)
{
    tp_error error;
    const char *format = NULL;
    assert_ok(tp_load(scene, bundled_name, &(tp_load_options){0}, &format, &error), error);
}

tp_camera rig_camera(tp_vec3 eye, tp_vec3 target)
{
    return (tp_camera){.eye = eye, .target = target, .up = {0, 0, 1}, .fov_degrees = 35};
}

tp_camera rig_framing(const tp_scene *scene)
{
    const tp_vec3 unset = {0};
    tp_camera camera = rig_camera(unset, unset);
    tp_camera_frame(&camera, scene, unset, 16.0 / 9);
    return camera;
}

tp_view rig_view(const tp_scene *scene, tp_camera camera, int width)
{
    tp_error error;
    tp_view view;
    assert_ok(tp_view_make(&view, &camera, tp_scene_bounds(scene), width, width * 9 / 16, &error),
              error);
    return view;
}

tp_probe rig_probe(tp_renderer *renderer, const tp_scene *scene, const tp_view *view,
                   tp_detail detail, tp_frame_stats *stats)
{
    tp_error error;
    tp_probe probe;
    assert_ok(tp_renderer_set_scene(renderer, scene, &error), error);
    assert_ok(tp_renderer_probe(renderer, view, detail, &probe, stats, &error), error);
    return probe;
}

tp_verdict rig_judge(const tp_scene *scene, const tp_view *view, tp_probe probe, double limit)
{
    tp_error error;
    tp_reference *reference = tp_reference_create(scene, &error);
    assert_ok(reference != NULL, error);
    tp_verdict verdict;
    assert_ok(tp_judge(reference, view, &probe, limit, &verdict, NULL, &error), error);
    tp_reference_destroy(reference);
    tp_probe_free(&probe);
    return verdict;
}

tp_verdict rig_verify(tp_renderer *renderer, const tp_scene *scene, const tp_view *view,
                      tp_detail detail, double limit)
{
    const tp_verdict verdict =
        rig_judge(scene, view, rig_probe(renderer, scene, view, detail, NULL), limit);
    require(verdict.passed && verdict.covered_pixels > 0,
            "level %g from (%g, %g, %g): %zu pixels, error %.3f of %.3f px at (%d, %d), %zu "
            "cracks, %zu wrong normals, %zu wrong depths",
            detail.level, view->eye.x, view->eye.y, view->eye.z, verdict.covered_pixels,
            verdict.max_error_px, limit, verdict.worst_x, verdict.worst_y, verdict.crack_pixels,
            verdict.wrong_normal_pixels, verdict.wrong_depth_pixels);
    return verdict;
}
