#include "io/save.h"

#include "io/lists/write_bpt.h"
#include "io/obj/write.h"
#include "io/patch/write.h"
#include "scene/transform.h"

#include <string.h>
#include <strings.h>

static const tp_save_format formats[] = {
    {"patch", NULL, tp_write_patch, true, true},
    {"bpt", tp_prepare_bpt, tp_write_bpt, false, false},
    {"obj", tp_prepare_obj, tp_write_obj, false, false},
};

const tp_save_format *tp_save_format_at(size_t index)
{
    return index < TP_COUNT(formats) ? &formats[index] : NULL;
}

const tp_save_format *tp_save_format_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < TP_COUNT(formats); i++) {
        if (strcasecmp(dot + 1, formats[i].name) == 0) {
            return &formats[i];
        }
    }
    return NULL;
}

static void warn(tp_output_warnings *warnings, const tp_losses *losses, bool mirrored)
{
    const tp_loss rows[] = {
        {losses->names, "name", "left out; .patch and .obj keep names"},
        {losses->colours, "colour", "left out; .patch keeps colours"},
        {losses->altered_names, "name", "written with _ for #, \\ and control characters"},
        {losses->rounded_points, "weighted point", "rounded in the last bit; .patch is exact"},
        {losses->up, "up direction", "left out; .patch and .obj keep it"},
        {mirrored, "left-handed scene", "written with z negated, so that it looks the same"},
    };
    tp_warn_of_losses(warnings, rows, TP_COUNT(rows));
}

bool tp_save_prepare(const tp_save_format *format, tp_scene *scene, tp_output_warnings *warnings,
                     tp_error *error)
{
    if (!format->keeps_lattice && tp_lattice_exists(&scene->lattice)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "a lattice deforms the model, and .%s cannot hold one; use .patch",
                       format->name);
    }
    /* A right-handed format would show the same numbers as a mirror image. */
    const bool mirrored = scene->left_handed && !format->keeps_handedness;
    tp_losses losses = {0};
    if ((mirrored && !tp_scene_make_right_handed(scene, error)) ||
        (format->prepare && !format->prepare(scene, &losses, error))) {
        return false;
    }
    warn(warnings, &losses, mirrored);
    return true;
}
