/* The edits themselves, each on a group of coincident handles. */
#ifndef TP_EDITOR_RESHAPE_H
#define TP_EDITOR_RESHAPE_H

#include "editor/coincident.h"
#include "editor/history.h"

/* A move under way. Its step holds exactly the points that it changes. */
typedef struct {
    edit_step step;
    TP_ARRAY(double) gains; /* for each of those, the change of x, y and z per unit of the move */
    tp_vec3 offset;
} group_move;

/* Fills a zeroed move. False when memory runs out; it is to be freed either way. */
bool move_begin(group_move *move, const tp_scene *scene, const handle_group *group);

/* Puts the handles at `offset` from where they began. On failure they stay where they were. */
bool move_to(group_move *move, tp_scene *scene, tp_vec3 offset, tp_error *error);

void move_free(group_move *move);

/* Multiplies the weights of a group of places, as one step of the history or not at all. */
bool reweigh(edit_history *history, tp_scene *scene, const handle_group *group, double factor,
             tp_error *error);

#endif
