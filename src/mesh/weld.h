/* Joins a soup of triangles into an indexed mesh. */
#ifndef TP_MESH_WELD_H
#define TP_MESH_WELD_H

#include "mesh/winding.h"
#include "scene/scene.h"

/* A place has one vertex for each side of a crease that runs through it. */
typedef struct {
    uint32_t place;
    float normal[3]; /* of unit length */
} tp_welded_vertex;

/* A vertex has one wedge for each (u, v) and part that meet there. */
typedef struct {
    uint32_t vertex;
    float uv[2];
} tp_wedge;

typedef struct {
    uint32_t wedges[3];
} tp_face;

/* A run of surfaces of the same name and colour, with faces and wedges of its own. */
typedef struct {
    const tp_object *surface; /* the first, in the scene */
    size_t first_face, face_count;
    size_t first_wedge, wedge_count;
} tp_part;

/* Zero is the empty mesh. */
typedef struct {
    TP_ARRAY(tp_vec3) places;
    TP_ARRAY(tp_welded_vertex) vertices;
    TP_ARRAY(tp_wedge) wedges;
    TP_ARRAY(tp_face) faces;
    TP_ARRAY(tp_part) parts;
    tp_winding_report winding;
} tp_welded_mesh;

/* In model units. */
typedef struct {
    double reach;     /* that a vertex may move, to be rid of a short edge */
    double tolerance; /* the widest gap to close, besides those that the surfaces declare */
    double widest;    /* slit to fill in a solid */
} tp_weld_limits;

/*
 * Fills an empty mesh, which is to be freed either way, and leaves the soup changed. A left-handed
 * scene has z negated. Unless `float_origin` is NULL, every place is that origin plus floats, so
 * that writing floats cannot make a face degenerate.
 */
bool tp_weld(tp_welded_mesh *mesh, tp_soup *soup, const tp_scene *scene,
             const tp_vec3 *float_origin, tp_weld_limits limits, tp_error *error);

void tp_welded_mesh_free(tp_welded_mesh *mesh);

static inline const tp_welded_vertex *tp_wedge_vertex(const tp_welded_mesh *mesh, size_t wedge)
{
    return &mesh->vertices.items[mesh->wedges.items[wedge].vertex];
}

static inline tp_vec3 tp_wedge_position(const tp_welded_mesh *mesh, size_t wedge)
{
    return mesh->places.items[tp_wedge_vertex(mesh, wedge)->place];
}

#endif
