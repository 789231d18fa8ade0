#include "io/core/losses.h"

#include "scene/form.h"

#include <stdio.h>

void tp_write_refuse(const tp_scene *scene, const tp_object *surface, const char *reason,
                     tp_error *error)
{
    const bool curve = tp_object_is_curve(surface);
    const tp_object *first = curve ? scene->curves.items : scene->surfaces.items;
    char name[256] = "";
    if (surface->name) {
        snprintf(name, sizeof name, " (%.200s)", surface->name);
    }
    for (char *c = name; *c; c++) {
        *c = (char)((unsigned char)*c < ' ' ? '?' : *c);
    }
    tp_error_set(error, TP_ERROR_INPUT, "%s %td%s %s", curve ? "curve" : "surface",
                 surface - first + 1, name, reason);
}
