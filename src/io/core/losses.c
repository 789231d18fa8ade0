#include "io/core/losses.h"

#include "scene/form.h"

#include <stdio.h>
#include <string.h>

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

void tp_output_warn(tp_output_warnings *warnings, tp_error *warning)
{
    tp_error_locate(warning, strcmp(warnings->path, "-") != 0 ? warnings->path : "", 0);
    warnings->warn(warnings->user, warning);
    warnings->count++;
}

void tp_warn_of_losses(tp_output_warnings *warnings, const tp_loss *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (rows[i].count > 0) {
            TP_OUTPUT_WARN(warnings, "%zu %s%s %s", rows[i].count, rows[i].what,
                           rows[i].count == 1 ? " is" : "s are", rows[i].fate);
        }
    }
}
