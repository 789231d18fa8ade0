/* The triangles of a whole model, before they are joined up. */
#ifndef TP_MESH_SOUP_H
#define TP_MESH_SOUP_H

#include "base/array.h"
#include "base/error.h"
#include "base/vec.h"
#include "trim/arc.h"

#include <stdint.h>

enum { TP_MOST_TRIANGLES = 5000000 };

/* What a corner's (u, v) may be off by. */
#define TP_UV_ROUNDING 4e-7F

/* How finely to divide a model that no camera looks at. */
typedef struct {
    int level;        /* 1 to TP_MAX_LEVEL cells along every edge of every patch, or 0 */
    double deviation; /* in model units, when the level is 0 */
} tp_fineness;

typedef struct {
    tp_vec3 position;
    float normal[3];
    float uv[2];
    uint32_t place; /* for the welder */
} tp_soup_corner;

typedef struct {
    tp_soup_corner corners[3]; /* anticlockwise round their normals */
    uint32_t patch;
    uint32_t shell; /* for the welder, which joins nothing across shells */
    bool is_solid;  /* its winding is known to be right, and its shell closed */
} tp_soup_triangle;

/* A side is numbered as the corner at which it starts: 3 * triangle + corner. */
typedef struct {
    size_t side;
    const tp_arc *arc; /* of its patch's outline, which it follows between these parameters */
    double t[2];
} tp_soup_arc;

/* Zero is empty. */
typedef struct {
    TP_ARRAY(tp_soup_triangle) triangles;
    TP_ARRAY(tp_soup_arc) arcs; /* in the order of their sides, until it has been stitched */
    double rounding;            /* corners this close in each coordinate are one point; above 0 */
} tp_soup;

void tp_soup_free(tp_soup *soup);

/* The corner that lies `steps` on from this one, round its triangle. */
static inline tp_soup_corner *tp_soup_corner_after(const tp_soup *soup, size_t corner, size_t steps)
{
    return &soup->triangles.items[corner / 3].corners[(corner + steps) % 3];
}

/* Fails above TP_MOST_TRIANGLES, and says how many it would be. */
bool tp_check_triangle_count(double count, tp_error *error);

/* Fails for a deviation below `least`, which `cause` explains. */
bool tp_check_deviation(tp_fineness fineness, double least, const char *cause, tp_error *error);

/* It keeps the place of the first. */
tp_soup_corner tp_soup_corner_between(const tp_soup_corner *from, const tp_soup_corner *to,
                                      double share);

/* Twice the area, along the normal of the winding. */
tp_vec3 tp_soup_triangle_normal(const tp_soup_triangle *triangle);

static inline bool tp_soup_triangle_repeats_a_place(const tp_soup_triangle *triangle)
{
    const tp_soup_corner *corners = triangle->corners;
    return corners[0].place == corners[1].place || corners[1].place == corners[2].place ||
           corners[2].place == corners[0].place;
}

/* Drops the triangles that repeat a place. */
void tp_soup_remove_repeats(tp_soup *soup);

/* The places at the ends of the side from this corner to the next, whichever way it runs. */
uint64_t tp_soup_side_key(const tp_soup_triangle *triangle, size_t from);

/* For each place, whether an edge that has only one triangle ends there. The caller frees it. NULL
 * when memory runs out. */
bool *tp_soup_open_places(const tp_soup *soup, size_t place_count);

/* Reverses the winding and the normals. */
void tp_soup_triangle_turn(tp_soup_triangle *triangle);

/* Negates z, and keeps each triangle's front on the same side of the surface. */
void tp_soup_mirror(tp_soup *soup);

#endif
