/* BPT holds polynomial Bézier patches and nothing else, so every surface goes patch by patch. */
#include "io/lists/write_bpt.h"

#include "io/core/print_number.h"
#include "io/output/output.h"
#include "scene/span.h"
#include "scene/trim.h"

/* Equal weights cancel. A change of basis may have rounded them. */
static bool is_polynomial(const tp_object *surface)
{
    const size_t count = tp_object_patch_count(surface);
    for (size_t patch = 0; patch < count; patch++) {
        tp_bezier_patch net;
        tp_object_net(surface, patch, &net);
        for (int i = 1; i < tp_bezier_patch_point_count(&net); i++) {
            if (fabs(net.points[i].w - net.points[0].w) > 4e-15 * fabs(net.points[0].w)) {
                return false;
            }
        }
    }
    return true;
}

bool tp_prepare_bpt(tp_scene *scene, tp_losses *losses, tp_error *error)
{
    if (scene->curves.count > 0) {
        tp_write_refuse(scene, scene->curves.items,
                        "cannot go into .bpt, which holds only surfaces; use .patch or .obj",
                        error);
        return false;
    }
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        const tp_object *surface = &scene->surfaces.items[i];
        if (tp_trim_cuts_anything(surface->trim)) {
            tp_write_refuse(scene, surface,
                            "is trimmed, which .bpt cannot hold; use .patch or .obj", error);
            return false;
        }
        if (!is_polynomial(surface)) {
            tp_write_refuse(scene, surface,
                            "has weights, which .bpt cannot hold; use .patch or .obj", error);
            return false;
        }
        losses->names += surface->name ? 1 : 0;
        losses->colours += surface->has_colour ? 1 : 0;
    }
    losses->up = scene->up.x != 0 || scene->up.y != 0 || scene->up.z < 0;
    return true;
}

static bool write_patches(FILE *stream, const void *content, tp_error *error)
{
    (void)error;
    const tp_scene *scene = content;
    fprintf(stream, "%zu\n", scene->patch_count);
    tp_bezier_patch net;
    for (tp_walk walk = {.scene = scene}; tp_walk_next(&walk, &net);) {
        fprintf(stream, "%d %d\n", net.degree[TP_V], net.degree[TP_U]);
        for (int i = 0; i < tp_bezier_patch_point_count(&net); i++) {
            const tp_vec3 point = tp_affine(net.points[i]);
            fprintf(stream, "%s %s %s\n", tp_decimal_of(point.x).text, tp_decimal_of(point.y).text,
                    tp_decimal_of(point.z).text);
        }
    }
    return true;
}

bool tp_write_bpt(const char *path, const tp_scene *scene, tp_error *error)
{
    return tp_output_write(path, write_patches, scene, error);
}
