/* What each form of object does. Other code asks this table, and not which form it has. */
#ifndef TP_SCENE_FORM_H
#define TP_SCENE_FORM_H

#include "bezier/net.h"
#include "scene/scene.h"

/* Where an object keeps its control points. */
typedef enum {
    TP_POINTS_UNKNOWN,     /* nothing may read them */
    TP_POINTS_IN_GRID,     /* rows of one length, which the axes blend */
    TP_POINTS_IN_TRIANGLE, /* each row is one shorter than the last */
    TP_POINTS_IN_BORDERS,  /* it has none of its own */
} tp_point_layout;

typedef struct {
    int directions; /* how many parameters: 1 for a curve, 2 for a surface */
    tp_point_layout layout;
    /* Checks the object and derives its data. `taken` counts the patches that are beside it. */
    bool (*prepare)(tp_object *object, size_t taken, tp_error *error);
    /* As tp_object_net. */
    void (*net)(const tp_object *object, size_t number, tp_bezier_patch *net);
    /* Makes the same shape in the same form, at a degree that is no lower. It is for a form that is
     * one piece, and NULL for the others, which operations treat as meshes. */
    bool (*raise)(const tp_object *object, int degree, tp_object *raised, tp_error *error);
} tp_form_traits;

/* For a form that is not in the table, a row that has no points and whose `prepare` fails. */
const tp_form_traits *tp_form_of(const tp_object *object);

static inline bool tp_object_is_curve(const tp_object *object)
{
    return tp_form_of(object)->directions == 1;
}

/* A mesh or a curve: its axes alone say how its points are blended. */
static inline bool tp_object_is_grid(const tp_object *object)
{
    return tp_form_of(object)->layout == TP_POINTS_IN_GRID;
}

/* The form of a grid that has as many directions. */
static inline tp_form tp_grid_form_like(const tp_object *object)
{
    return tp_object_is_curve(object) ? TP_FORM_CURVE : TP_FORM_MESH;
}

static inline bool tp_object_has_borders(const tp_object *object)
{
    return tp_form_of(object)->layout == TP_POINTS_IN_BORDERS;
}

static inline bool tp_object_is_spaced(const tp_object *object)
{
    return tp_axis_is_spaced(&object->axis[TP_U]) || tp_axis_is_spaced(&object->axis[TP_V]);
}

/* The parts of an object are those that hold its control points: its borders, or else itself. */
size_t tp_object_part_count(const tp_object *object);
#define TP_OBJECT_PART(object, index)                                                              \
    (tp_object_has_borders(object) ? &(object)->borders[index] : (object))

/* How many `points` an object of this form and these counts holds. */
size_t tp_object_point_count(const tp_object *object);

#endif
