/* Undo and redo. A step keeps what it replaced, so both are exchanges and lose no bit. */
#ifndef TP_EDITOR_HISTORY_H
#define TP_EDITOR_HISTORY_H

#include "editor/lists.h"

typedef struct {
    point_ref where;
    tp_vec4 value;
} kept_point;

typedef struct {
    object_id where;
    tp_object value;
} kept_object;

/*
 * Zero is the empty step. Keep each thing once, before changing it, and an object before any of its
 * points. Keeping a whole object allows any change to it: of its basis, its counts or its form.
 */
typedef struct {
    const char *name; /* static, such as "move" */
    TP_ARRAY(kept_object) objects;
    TP_ARRAY(kept_point) points;
    /* A step that adds or removes a curve, or replaces the lattice, does nothing else. */
    bool shifts_curve, holds_curve; /* it holds the curve while the scene does not */
    kept_object curve;
    bool holds_lattice;
    tp_lattice lattice;
} edit_step;

/* Both give false when memory runs out. */
bool step_keep_point(edit_step *step, const tp_scene *scene, point_ref where);
bool step_keep_object(edit_step *step, const tp_scene *scene, object_id where);

/* These make their change too. What they are given is moved into the scene, and left zeroed. */
bool step_add_curve(edit_step *step, tp_scene *scene, tp_object *curve);
void step_remove_curve(edit_step *step, tp_scene *scene, size_t index);
void step_replace_lattice(edit_step *step, tp_scene *scene, tp_lattice *lattice);

/* Refreshes the objects of the kept points that `wanted` accepts; all if it is NULL. */
bool step_refresh(const edit_step *step, tp_scene *scene, bool (*wanted)(const tp_object *object),
                  tp_error *error);

/* Puts back what the step kept, and leaves it empty. */
void step_roll_back(edit_step *step, tp_scene *scene);

void step_free(edit_step *step);

/* Zero is the history of a scene that has just been loaded. */
typedef struct {
    TP_ARRAY(edit_step) steps;
    size_t done;  /* the steps from here on have been undone */
    size_t saved; /* `done` at the last save; SIZE_MAX once that state is out of reach */
} edit_history;

/* Checks and refreshes what the step changed, and records it. On failure it is rolled back. Either
 * way the step is left empty. */
bool history_commit(edit_history *history, edit_step *step, tp_scene *scene, tp_error *error);

/* Both give the step, or NULL and the reason. */
const edit_step *history_undo(edit_history *history, tp_scene *scene, tp_error *error);
const edit_step *history_redo(edit_history *history, tp_scene *scene, tp_error *error);

void history_free(edit_history *history);

#endif
