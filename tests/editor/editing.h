/* An editor on a scene, seen from above: x runs right and y up, at 100 pixels to the unit. */
#ifndef TESTS_EDITOR_EDITING_H
#define TESTS_EDITOR_EDITING_H

#include "editor/drag.h"
#include "editor/editor.h"
#include "editor/feedback.h"
#include "io/load.h"
#include "support/check.h"

#include <string.h>

typedef struct {
    tp_scene scene;
    tp_view view;
    editor *edit;
} desk;

/* `text` is the model; if it is NULL, the source is loaded. */
static inline void desk_open(desk *at, const char *source, const char *text, bool derived)
{
    *at = (desk){.view = {.width = 800,
                          .height = 800,
                          .centre_x = 400,
                          .centre_y = 400,
                          .eye = {0, 0, 10},
                          .right = {1, 0, 0},
                          .up = {0, 1, 0},
                          .forward = {0, 0, -1},
                          .ortho = true,
                          .focal = 100,
                          .distance = 10,
                          .near = 1,
                          .far = 20}};
    tp_error error;
    assert_ok(text != NULL
                  ? tp_load_memory(&at->scene, source, text, strlen(text), NULL, NULL, &error)
                  : tp_load(&at->scene, source, NULL, NULL, &error),
              error);
    at->edit = editor_create(&at->scene, source, derived);
    require(at->edit != NULL, "out of memory");
}

static inline void desk_close(desk *at)
{
    editor_destroy(at->edit);
    tp_scene_clear(&at->scene);
}

static inline tp_pixel pixel_of(const desk *at, tp_vec3 point)
{
    return tp_view_project(&at->view, tp_view_to_eye(&at->view, point));
}

static inline void grab(desk *at, tp_vec3 point)
{
    assert_true(editor_press(at->edit, &at->view, pixel_of(at, point)));
}

static inline void pull(desk *at, tp_vec3 to)
{
    editor_drag(at->edit, &at->view, pixel_of(at, to));
}

static inline void carry(desk *at, tp_vec3 from, tp_vec3 to)
{
    grab(at, from);
    pull(at, to);
    editor_release(at->edit);
}

static inline void assert_status(const desk *at, const char *words)
{
    require(strstr(editor_status(at->edit), words) != NULL, "the status is '%s', expected '%s'",
            editor_status(at->edit), words);
}

#endif
