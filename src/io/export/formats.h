/* The formats that hold triangles and polylines. */
#ifndef TP_IO_EXPORT_FORMATS_H
#define TP_IO_EXPORT_FORMATS_H

#include "io/output/output.h"
#include "mesh/weld.h"
#include "ops/flatten.h"

typedef struct {
    const tp_scene *scene; /* its names must be UTF-8 */
    tp_fineness fineness;  /* as used */
    tp_welded_mesh mesh;
    tp_polyline *lines; /* one for each of the scene's curves, or none */
    size_t line_count;
    tp_box bounds;  /* of the lines */
    tp_vec3 origin; /* of the floats, in a format that can say where they lie */
    tp_vec3 up;     /* of unit length */
    int along;      /* the axis along which a drawing is seen: 0 for x to 2 for z */
} tp_export;

typedef enum {
    TP_COORDINATES_DOUBLE,
    TP_COORDINATES_FLOAT,
    TP_COORDINATES_OFFSET_FLOAT, /* from the export's origin */
} tp_coordinates;

typedef struct {
    const char *name;        /* and extension */
    tp_output_writer *write; /* takes a tp_export */
    tp_coordinates coordinates;
    bool holds_surfaces, holds_curves, holds_names, holds_colours;
    bool is_drawing; /* in two dimensions */
} tp_export_format;

extern const tp_export_format tp_export_obj, tp_export_stl, tp_export_ply, tp_export_glb,
    tp_export_svg;

/* NULL past the last. */
const tp_export_format *tp_export_format_at(size_t index);

/* By the extension, in any case; or NULL. */
const tp_export_format *tp_export_format_of(const char *path);

/* The sRGB of a surface or curve in 8 bits. `plain` is the grey for one that has no colour. */
void tp_export_colour(const tp_object *surface, uint8_t plain, uint8_t colour[3]);

/* Whether this vertex ends the run that began at `start`, and at the same point. */
bool tp_export_closes(const tp_polyline *line, size_t start, size_t index);

#endif
