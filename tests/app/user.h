/* Works a viewer without a window, as its user would. */
#ifndef TESTS_APP_USER_H
#define TESTS_APP_USER_H

#include "app/viewer/input/keys.h"
#include "app/viewer/input/mouse.h"
#include "io/scratch.h"

/* The options are words apart by spaces. */
static inline void start_viewer(viewer_state *viewer, const char *options,
                                const char *const *sources, size_t count)
{
    static char line[256];
    char *argv[16] = {0}, *rest = NULL;
    int argc = 0;
    (void)snprintf(line, sizeof line, "view %s", options);
    for (char *word = strtok_r(line, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        argv[argc++] = word;
    }
    viewer_settings settings = {0};
    arguments parsed = {0};
    tp_error error;
    assert_ok(options_parse(viewer_options, argc, argv, &settings, &parsed, &error), error);
    arguments_free(&parsed);
    assert_ok(state_start(viewer, sources, count, &settings, &error), error);
}

static inline tp_pixel pixel_of(const viewer_state *viewer, tp_vec3 point)
{
    tp_view view;
    assert_true(state_view(viewer, &viewer->camera, &view));
    return tp_view_project(&view, tp_view_to_eye(&view, point));
}

static inline void drag_pointer(viewer_state *viewer, tp_pixel from, tp_pixel to)
{
    mouse_press(viewer, BUTTON_LEFT, from, false);
    mouse_release(viewer, BUTTON_LEFT, to);
}

static inline void drag(viewer_state *viewer, tp_vec3 from, tp_vec3 to)
{
    drag_pointer(viewer, pixel_of(viewer, from), pixel_of(viewer, to));
}

#endif
