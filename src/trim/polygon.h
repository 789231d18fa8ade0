/* An outline as straight chords, which are cut into cells and those into triangles. */
#ifndef TP_TRIM_POLYGON_H
#define TP_TRIM_POLYGON_H

#include "base/array.h"
#include "trim/arc.h"

typedef struct {
    tp_uv at;    /* on the chords */
    tp_uv exact; /* the point of the outline that it stands for */
} tp_polygon_vertex;

/* What is kept lies to its left. */
typedef struct {
    tp_polygon_vertex ends[2];
    const tp_arc *arc; /* NULL where it follows none */
    double t[2];
} tp_chord;

/* Closed loops, in any order. */
typedef TP_ARRAY(tp_chord) tp_polygon;

/* Fills two empty polygons with what lies before and after this value of a parameter. The caller
 * frees them either way. False when memory runs out. */
bool tp_polygon_split(const tp_polygon *whole, int direction, double value, tp_polygon halves[2]);

/* False stops the work. */
typedef bool tp_triangle_user(void *user, const tp_chord sides[3]);

/* Emits anticlockwise triangles, and spoils the polygon. It may add vertices on the chords. False
 * when memory runs out. */
bool tp_polygon_triangulate(tp_polygon *polygon, tp_triangle_user *emit, void *user);

#endif
