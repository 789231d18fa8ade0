/* A loaded file, and the camera that the options put on it. */
#ifndef TP_APP_LOAD_MODEL_H
#define TP_APP_LOAD_MODEL_H

#include "app/options/shared.h"
#include "view/camera.h"

typedef struct {
    const char *source; /* as the user named it */
    const char *format;
    tp_scene scene;
    tp_box bounds;
} model;

/* Prints the file's warnings. On failure there is nothing to free. */
bool model_load(model *loaded, const char *source, const input_settings *input, tp_error *error);

/* Hears each warning, after it has been printed. */
typedef struct {
    void (*warn)(void *user, const tp_error *warning);
    void (*meanwhile)(void *user); /* as in tp_load_options */
    void *user;
} model_listener;

bool model_load_heard(model *loaded, const char *source, const input_settings *input,
                      model_listener listener, tp_error *error);
void model_free(model *loaded);

/* Replaces the model by a field of copies × copies across the camera's up, if that is more than
 * one. The model is still to be freed after a failure. */
bool model_multiply(model *loaded, int copies, const camera_settings *camera, tp_error *error);

/* Whether a file or a bundled model has this name. */
bool model_exists(const char *source);

/* The bundled model that a name which does not exist was probably meant to be, or NULL. */
const char *model_suggest(const char *source);

/* That of the settings, or else of the file, or else z. */
tp_vec3 model_up(const model *loaded, const camera_settings *camera);

/* Fails if --strict is given and the output has drawn any warnings. */
bool input_allows_writing(const input_settings *input, size_t warnings, tp_error *error);

#endif
