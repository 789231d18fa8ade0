#include "api/arguments.h"
#include "api/frame.h"
#include "api/gl_state.h"
#include "api/matrices.h"
#include "gl/curves.h"
#include "measure/bounds.h"

#include <stdlib.h>
#include <string.h>

struct tp_painter {
    const tp_model *model;
    tp_context context;
    tp_box bounds;
    tp_scene_index index;
    /* The model's revision plus one, when the bounds were measured and when it was uploaded. */
    uint64_t measured, uploaded;
    tp_matrix stretch;
    tp_scene stretched; /* what is uploaded, unless that is the identity */
    tp_pipeline surfaces;
    tp_curves curves;
    tp_composite composite;
};

static bool are_equal(const tp_matrix *a, const tp_matrix *b)
{
    bool equal = true;
    for (int i = 0; i < 16; i++) {
        equal = equal && a->at[i / 4][i % 4] == b->at[i / 4][i % 4];
    }
    return equal;
}

static bool upload(tp_painter *painter, const tp_matrix *stretch, tp_error *error)
{
    const tp_model *model = painter->model;
    if (painter->uploaded == model->revision + 1 && are_equal(stretch, &painter->stretch)) {
        return true;
    }
    painter->uploaded = 0;
    painter->stretch = *stretch;
    tp_scene_clear(&painter->stretched);
    const bool is_plain = are_equal(stretch, &tp_identity);
    const tp_scene *scene = is_plain ? &model->scene : &painter->stretched;
    const bool ok =
        (is_plain || tp_scene_stretched(&painter->stretched, &model->scene, stretch, error)) &&
        tp_pipeline_set_scene(&painter->surfaces, scene, error) &&
        tp_curves_set_scene(&painter->curves, scene, error);
    painter->uploaded = ok ? model->revision + 1 : 0;
    return ok;
}

tp_painter *tp_painter_create(const tp_model *model, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_gl_state state;
    tp_context context;
    if (!TP_GIVEN(model, error) || !tp_context_describe(&context, error) ||
        !tp_gl_state_save(&state, &context, error)) {
        return NULL;
    }
    tp_painter *painter = calloc(1, sizeof *painter);
    bool ok = painter != NULL || TP_FAIL_MEMORY(error);
    if (ok) {
        painter->model = model;
        painter->context = context;
        const tp_driver driver = tp_driver_query();
        tp_pipeline_init(&painter->surfaces, &driver);
        tp_curves_init(&painter->curves, &driver);
        ok = upload(painter, &tp_identity, error);
    }
    tp_gl_state_restore(&state);
    if (!ok) {
        tp_painter_destroy(painter);
        return NULL;
    }
    return painter;
}

void tp_painter_destroy(tp_painter *painter)
{
    if (painter == NULL) {
        return;
    }
    /* None of its objects is bound between calls, so deleting them changes no state. */
    if (tp_context_check(&painter->context, &(tp_error){0})) {
        tp_pipeline_free(&painter->surfaces);
        tp_curves_free(&painter->curves);
        tp_composite_free(&painter->composite);
    } else {
        tp_pipeline_free_host_memory(&painter->surfaces);
        tp_pipeline_free_host_memory(&painter->curves.pipeline);
    }
    tp_scene_index_free(&painter->index);
    tp_scene_clear(&painter->stretched);
    free(painter);
}

static bool read_frame(tp_painter *painter, const tp_draw_params *params, tp_frame_request *frame,
                       tp_error *error)
{
    if (!TP_GIVEN(painter, error)) {
        return false;
    }
    const tp_model *model = painter->model;
    if (painter->measured != model->revision + 1) {
        painter->bounds = tp_scene_bounds(&model->scene);
        tp_scene_index_free(&painter->index);
        painter->measured = model->revision + 1;
    }
    frame->stretch = painter->stretch;
    return tp_frame_read(frame, params, &model->scene, painter->bounds, &painter->index, error);
}

static bool draw(tp_painter *painter, const tp_frame_request *frame, tp_error *error)
{
    const tp_view *view = &frame->view;
    const tp_variant variant = {.shade = frame->style.shade,
                                .wireframe = frame->style.overlays != 0};
    tp_material_set(&painter->surfaces.material, &frame->style);
    return tp_composite_begin(&painter->composite, view, error) &&
           tp_pipeline_plan(&painter->surfaces, view, frame->detail, error) &&
           tp_pipeline_draw(&painter->surfaces, view, variant, NULL, error) &&
           tp_curves_draw(&painter->curves, view, view, frame->detail, &frame->style, NULL,
                          error) &&
           tp_curves_draw_depths(&painter->curves, view, &frame->style, error) &&
           tp_composite_end(&painter->composite, view, frame->placement, error);
}

bool tp_painter_draw(tp_painter *painter, const tp_draw_params *params, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_frame_request frame;
    tp_gl_state state;
    if (!read_frame(painter, params, &frame, error) ||
        !tp_gl_state_save(&state, &painter->context, error)) {
        return false;
    }
    const bool ok = upload(painter, &frame.stretch, error) && draw(painter, &frame, error);
    tp_gl_state_restore(&state);
    return ok;
}

bool tp_painter_matrix(tp_painter *painter, const tp_draw_params *params, double matrix[16],
                       tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_frame_request frame;
    if (!TP_GIVEN(matrix, error) || !read_frame(painter, params, &frame, error)) {
        return false;
    }
    memcpy(matrix, frame.matrix, sizeof frame.matrix);
    return true;
}
