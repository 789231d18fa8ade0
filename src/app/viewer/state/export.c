#include "app/viewer/state/export.h"

#include "app/console/report.h"
#include "io/export/prepare.h"
#include "scene/transform.h"
#include "software/whole_mesh.h"

void export_shown(viewer_state *state, const char *path)
{
    const model *shown = state_model(state);
    const tp_export_request request = {.format = tp_export_format_of(path),
                                       .bounds = shown->bounds,
                                       .along = -1,
                                       .tessellate = tp_software_tessellate};
    tp_scene scene = {.up = state->camera.up,
                      .left_handed = shown->scene.left_handed}; /* exporting may change it */
    tp_output_warnings warnings = {.warn = report_heard_warning, .path = path};
    tp_export content = {0};
    tp_error error;
    if ((request.format ||
         TP_FAIL(&error, TP_ERROR_OUTPUT,
                 "not exported: expected a name that ends in .glb, .obj, .stl, .ply or .svg")) &&
        tp_scene_copy(&scene, &shown->scene, NULL, &error) &&
        tp_export_prepare(&content, &scene, &request, &warnings, &error) &&
        tp_output_write(path, request.format->write, &content, &error)) {
        state_say(state, "exported %s%s", path,
                  warnings.count > 0 ? ", with warnings on standard error" : "");
    } else {
        state_complain(state, &error);
    }
    tp_export_free(&content);
    tp_scene_clear(&scene);
}
