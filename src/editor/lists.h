/* A scene seen as lists of control points, whatever object each belongs to. */
#ifndef TP_EDITOR_LISTS_H
#define TP_EDITOR_LISTS_H

#include "scene/scene.h"

typedef enum { OBJECT_SURFACE, OBJECT_CURVE, OBJECT_LATTICE, OBJECT_KIND_COUNT } object_kind;

typedef struct {
    object_kind kind;
    size_t index;
} object_id;

/* A Coons patch has one list for each border. Other objects have only part 0. */
typedef struct {
    object_id object;
    size_t part;
} list_id;

typedef struct {
    list_id list;
    size_t index;
} point_ref;

/* What the user can take hold of: a point that is a place, or the tip of its Hermite tangent. */
typedef struct {
    point_ref point;
    size_t anchor; /* the place that a tangent starts from; a place is its own anchor */
} handle;

enum { MAX_BLOCK = 4 };

const char *object_kind_name(object_kind kind);
bool same_object(object_id a, object_id b);

/* Neither is for the lattice, which has only points. */
tp_object *object_at(const tp_scene *scene, object_id id);
tp_object *list_at(const tp_scene *scene, list_id id);

bool is_in_lattice(point_ref point);
tp_vec4 point_get(const tp_scene *scene, point_ref point);
void point_set(tp_scene *scene, point_ref point, tp_vec4 value);

/* Fills `indices` with a place and the Hermite tangents and twist that belong to it. Gives their
 * number. */
size_t list_block(const tp_object *list, size_t place, size_t indices[MAX_BLOCK]);

/* Gives every point the weight that keeps the shape. False if the basis has no such weights. */
bool list_make_rational(tp_object *list);

bool handle_is_tangent(handle grip);
tp_vec3 handle_position(const tp_scene *scene, handle grip);
tp_vec3 handle_anchor_position(const tp_scene *scene, handle grip);

/* Points of weight 0 have no handle, nor have twists and the directions of a matrix basis. */
typedef void handle_visitor(void *context, handle grip, tp_vec3 position);
void visit_list_handles(const tp_scene *scene, list_id id, handle_visitor *visit, void *context);

/* A lattice hides the control points, which no longer lie by the shape that they control. */
void visit_handles(const tp_scene *scene, handle_visitor *visit, void *context);

#endif
