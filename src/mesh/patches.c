#include "mesh/patches.h"

#include "measure/differential.h"
#include "scene/span.h"

bool tp_soup_patches_list(tp_soup_patches *patches)
{
    const tp_scene *scene = patches->scene;
    patches->list = calloc(scene->patch_count + 1, sizeof *patches->list);
    size_t patch = 0;
    for (uint32_t i = 0; patches->list != NULL && i < scene->surfaces.count; i++) {
        const size_t count = tp_object_patch_count(&scene->surfaces.items[i]);
        for (uint32_t k = 0; k < count; k++, patch++) {
            patches->list[patch].surface = i;
            patches->list[patch].number = k;
        }
    }
    return patches->list != NULL;
}

void tp_soup_patches_load(tp_soup_patches *patches, size_t patch)
{
    if (patches->loaded != patch + 1) {
        patches->loaded = patch + 1;
        const tp_object *surface = tp_soup_patches_surface(patches, patch);
        tp_object_net(surface, patches->list[patch].number, &patches->net);
        tp_bezier_patch_make_positive(&patches->net);
        tp_object_patch_domain(surface, patches->list[patch].number, patches->domain);
    }
}

tp_uv tp_soup_patches_locate(const tp_soup_patches *patches, const tp_soup_corner *corner)
{
    tp_uv st;
    for (int k = TP_U; k <= TP_V; k++) {
        const double before = corner->uv[k] - patches->domain[k][0];
        const double after = patches->domain[k][1] - corner->uv[k];
        st.at[k] =
            fmin(before, after) <= TP_UV_ROUNDING ? after < before : before / (before + after);
    }
    return st;
}

tp_vec3 tp_soup_patches_place(const tp_soup_patches *patches, tp_uv st)
{
    const tp_lattice *lattice = &patches->scene->lattice;
    const tp_vec3 place = tp_affine(tp_bezier_patch_at(&patches->net, st.at[TP_U], st.at[TP_V]));
    return tp_lattice_exists(lattice) ? tp_add(place, tp_lattice_shift(lattice, place)) : place;
}

void tp_soup_patches_describe(const tp_soup_patches *patches, tp_uv st, tp_soup_corner *corner)
{
    double inside[2]; /* on a joint, the next patch would give the normal */
    for (int k = TP_U; k <= TP_V; k++) {
        const double width = patches->domain[k][1] - patches->domain[k][0];
        corner->uv[k] = (float)(patches->domain[k][0] + st.at[k] * width);
        inside[k] = patches->domain[k][0] + fmin(st.at[k], 1 - 1e-9) * width;
    }
    const tp_vec3 normal =
        tp_scene_differential(patches->scene, patches->list[patches->loaded - 1].surface,
                              inside[TP_U], inside[TP_V])
            .normal;
    corner->normal[0] = (float)normal.x;
    corner->normal[1] = (float)normal.y;
    corner->normal[2] = (float)normal.z;
}
