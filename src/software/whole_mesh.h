/* A whole model as triangles, from the reference evaluator: one even grid on each patch. */
#ifndef TP_SOFTWARE_WHOLE_MESH_H
#define TP_SOFTWARE_WHOLE_MESH_H

#include "mesh/soup.h"
#include "scene/scene.h"

/* Hears what share of a long job is done. `hear` may be NULL. */
typedef struct {
    void (*hear)(void *user, double share);
    void *user;
} tp_progress;

/*
 * Fills an empty soup, which is to be released either way. Patches that share an edge divide it
 * alike. A deviation is checked at 25 points of every cell.
 */
bool tp_software_mesh(const tp_scene *scene, tp_fineness fineness, tp_progress progress,
                      tp_soup *soup, tp_error *error);

#endif
