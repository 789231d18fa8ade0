/* A whole model as triangles, with the planner's tiles and the reference's points. */
#ifndef TP_SOFTWARE_WHOLE_MESH_H
#define TP_SOFTWARE_WHOLE_MESH_H

#include "mesh/soup.h"
#include "scene/scene.h"

/* Hears what share of a long job is done. `hear` may be NULL. */
typedef struct {
    void (*hear)(void *user, double share);
    void *user;
} tp_progress;

/* Fills an empty soup, which is to be released either way. */
bool tp_software_mesh(const tp_scene *scene, tp_fineness fineness, tp_progress progress,
                      tp_soup *soup, tp_error *error);

/* The same as a tp_tessellator, which tells no progress. */
bool tp_software_tessellate(void *unused, const tp_scene *scene, tp_fineness fineness,
                            tp_soup *soup, tp_error *error);

#endif
