/* A model's life: from nothing, a file or memory, and back to a file. */
#include "api/arguments.h"
#include "api/shape.h"
#include "formula/statements.h"
#include "io/load.h"
#include "io/patch/write.h"

#include <stdlib.h>
#include <string.h>

const char *tp_version(void)
{
    return TESSPOT_VERSION;
}

tp_model *tp_model_create(tp_error *error)
{
    tp_model *model = calloc(1, sizeof *model);
    if (model == NULL) {
        (void)TP_FAIL_MEMORY(TP_SOME_ERROR(error));
    }
    return model;
}

void tp_model_destroy(tp_model *model)
{
    if (model != NULL) {
        tp_scene_clear(&model->scene);
        for (size_t i = 0; i < model->borders.count; i++) {
            free(model->borders.items[i].curves);
        }
        TP_FREE(model->borders);
        free(model);
    }
}

/* The standard streams are the program's, so "-" is a file like any other. */
static const char *plain_path(const char *path)
{
    return strcmp(path, "-") == 0 ? "./-" : path;
}

/* From the path, or without one from the bytes. */
static tp_model *load(const char *path, const void *bytes, size_t count,
                      const tp_load_params *params, tp_error *error)
{
    tp_load_params given = {0};
    if (params != NULL && !tp_params_read(&given, params, TP_LAYOUT(tp_load_params, user), error)) {
        return NULL;
    }
    tp_model *model = tp_model_create(error);
    if (model == NULL) {
        return NULL;
    }
    const tp_load_options options = {.format = given.format,
                                     .warn = given.warn,
                                     .user = given.user,
                                     .has_frame = given.has_frame,
                                     .frame = given.frame,
                                     .loose_curves = given.loose_curves,
                                     .accuracy = given.accuracy};
    const char *name = given.name != NULL ? given.name : "<memory>";
    if ((given.accuracy == 0 || tp_check_between("the accuracy", given.accuracy, TP_FINEST_ACCURACY,
                                                 TP_COARSEST_ACCURACY, error)) &&
        (path != NULL ? tp_load(&model->scene, path, &options, NULL, error)
                      : tp_load_memory(&model->scene, name, bytes, count, &options, NULL, error)) &&
        tp_model_describe_borders(model, error)) {
        return model;
    }
    tp_model_destroy(model);
    return NULL;
}

tp_model *tp_model_load(const char *source, const tp_load_params *params, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    return TP_GIVEN(source, error) ? load(plain_path(source), NULL, 0, params, error) : NULL;
}

tp_model *tp_model_load_memory(const void *bytes, size_t count, const tp_load_params *params,
                               tp_error *error)
{
    error = TP_SOME_ERROR(error);
    return TP_GIVEN(bytes, error) ? load(NULL, bytes, count, params, error) : NULL;
}

bool tp_model_save(const tp_model *model, const char *path, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    /* A file with no shape would not load. */
    return tp_check_run(model, 0, &(size_t){0}, error) && TP_GIVEN(path, error) &&
           tp_write_patch(plain_path(path), &model->scene, error);
}
