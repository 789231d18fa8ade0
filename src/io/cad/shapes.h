/* Makes the helper's records into surfaces and curves, and places them in the scene. */
#ifndef TP_IO_CAD_SHAPES_H
#define TP_IO_CAD_SHAPES_H

#include "io/cad/helper.h"
#include "io/core/reader.h"

typedef struct {
    tp_object given;
    tp_object sides[2]; /* checked when first used: as given, and turned */
    char *fault;        /* why it cannot be used, or NULL */
} tp_cad_definition;

typedef struct {
    tp_reader *reader;
    TP_ARRAY(tp_cad_definition) definitions;
    size_t losses;
} tp_cad_shapes;

/* Takes a record from TP_CAD_SPLINE to TP_CAD_LOST_CURVE. The error has no position. */
bool tp_cad_shapes_take(tp_cad_shapes *shapes, const tp_cad_helper *record);

void tp_cad_shapes_free(tp_cad_shapes *shapes);

#endif
