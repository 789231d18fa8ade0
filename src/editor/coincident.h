/* The handles that coincide with one, and so are edited with it to keep seams shut. */
#ifndef TP_EDITOR_COINCIDENT_H
#define TP_EDITOR_COINCIDENT_H

#include "editor/lists.h"

typedef struct {
    handle grip;
    double sense; /* -1 for a tangent that points the opposite way, or else 1 */
} group_member;

/* In the order of the scene. */
typedef TP_ARRAY(group_member) handle_group;

/*
 * Replaces the group by `grip` and the places at its place, or for a tangent by the equal and the
 * opposite tangents there. A point of the lattice stays alone. False when memory runs out.
 */
bool group_gather(handle_group *group, const tp_scene *scene, handle grip);

#endif
