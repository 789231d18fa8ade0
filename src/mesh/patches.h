/* The patches that a soup's triangles lie on. */
#ifndef TP_MESH_PATCHES_H
#define TP_MESH_PATCHES_H

#include "mesh/soup.h"
#include "scene/scene.h"

/* Zero but for the scene is the start. */
typedef struct {
    const tp_scene *scene;
    struct {
        uint32_t surface, number; /* within that surface */
    } * list;
    /* The one in hand. */
    size_t loaded; /* plus one */
    tp_bezier_patch net;
    double domain[2][2];
} tp_soup_patches;

/* False when memory runs out. The caller frees the list. */
bool tp_soup_patches_list(tp_soup_patches *patches);

static inline const tp_object *tp_soup_patches_surface(const tp_soup_patches *patches, size_t patch)
{
    return &patches->scene->surfaces.items[patches->list[patch].surface];
}

/* Takes a patch in hand, for the functions below. Their parameters are that patch's own. */
void tp_soup_patches_load(tp_soup_patches *patches, size_t patch);

/* A corner that is on an edge but for the rounding of its floats lies exactly there. */
tp_uv tp_soup_patches_locate(const tp_soup_patches *patches, const tp_soup_corner *corner);

tp_vec3 tp_soup_patches_place(const tp_soup_patches *patches, tp_uv st);

/* Gives the corner the (u, v) and the normal of this point. */
void tp_soup_patches_describe(const tp_soup_patches *patches, tp_uv st, tp_soup_corner *corner);

#endif
