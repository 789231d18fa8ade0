#include "reference/reference.h"

#include <stdlib.h>

typedef struct {
    size_t first_patch;
    tp_ref_surface exact;
    tp_ref_trim trim;
} surface_summary;

struct tp_reference {
    const tp_scene *scene;
    size_t surface_count;       /* of those that need freeing */
    surface_summary surfaces[]; /* and then the curves */
};

static bool summarise(tp_reference *reference, tp_error *error)
{
    const tp_scene *scene = reference->scene;
    size_t patches = 0;
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        surface_summary *summary = &reference->surfaces[reference->surface_count++];
        summary->first_patch = patches;
        if (!tp_ref_surface_make(&summary->exact, &scene->surfaces.items[i]) ||
            !tp_ref_trim_make(&summary->trim, scene->surfaces.items[i].trim)) {
            return TP_FAIL_MEMORY(error);
        }
        patches += summary->exact.axis[TP_U].span_count * summary->exact.axis[TP_V].span_count;
    }
    for (size_t i = 0; i < scene->curves.count; i++) {
        if (!tp_ref_surface_make(&reference->surfaces[reference->surface_count++].exact,
                                 &scene->curves.items[i])) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return patches == scene->patch_count ||
           TP_FAIL(error, TP_ERROR_INPUT, "the reference finds %zu patches, expected %zu", patches,
                   scene->patch_count);
}

tp_reference *tp_reference_create(const tp_scene *scene, tp_error *error)
{
    tp_reference *reference =
        calloc(1, sizeof *reference +
                      (scene->surfaces.count + scene->curves.count) * sizeof(surface_summary));
    if (!reference) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    reference->scene = scene;
    if (!summarise(reference, error)) {
        tp_reference_destroy(reference);
        return NULL;
    }
    return reference;
}

void tp_reference_destroy(tp_reference *reference)
{
    for (size_t i = 0; reference && i < reference->surface_count; i++) {
        tp_ref_surface_free(&reference->surfaces[i].exact);
        tp_ref_trim_free(&reference->surfaces[i].trim);
    }
    free(reference);
}

const tp_scene *tp_reference_scene(const tp_reference *reference)
{
    return reference->scene;
}

const tp_ref_surface *tp_reference_curve(const tp_reference *reference, size_t curve)
{
    return &reference->surfaces[reference->scene->surfaces.count + curve].exact;
}

const tp_ref_surface *tp_reference_surface(const tp_reference *reference, size_t surface)
{
    return &reference->surfaces[surface].exact;
}

size_t tp_reference_first_patch(const tp_reference *reference, size_t surface)
{
    return reference->surfaces[surface].first_patch;
}

const tp_ref_trim *tp_reference_trim(const tp_reference *reference, size_t surface)
{
    return &reference->surfaces[surface].trim;
}
