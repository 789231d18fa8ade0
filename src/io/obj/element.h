/* One free-form element of a Wavefront OBJ file, and its way into a scene. */
#ifndef TP_IO_OBJ_ELEMENT_H
#define TP_IO_OBJ_ELEMENT_H

#include "io/core/reader.h"

typedef enum {
    TP_OBJ_BEZIER,
    TP_OBJ_BSPLINE,
    TP_OBJ_CARDINAL,
    TP_OBJ_TAYLOR,
    TP_OBJ_BMATRIX,
    TP_OBJ_TYPE_COUNT,
} tp_obj_type;

typedef enum { TP_OBJ_CURV, TP_OBJ_CURV2, TP_OBJ_SURF } tp_obj_kind;

typedef struct {
    TP_ARRAY(double) values;
    size_t line;
} tp_obj_list;

typedef struct {
    /* Attributes, which hold until the file changes them. A degree or step of 0 was not given. */
    bool has_type, rational;
    tp_obj_type type;
    int degree[2], step[2];
    tp_obj_list bmat[2];

    tp_obj_kind kind;
    size_t line; /* 0 between elements */
    double range[2][2];
    tp_obj_list parm[2];
    TP_ARRAY(tp_vec4) vertices; /* not premultiplied */
    struct tp_trim *trim;       /* in the values of parm */
} tp_obj_element;

/* The word after cstype. */
const char *tp_obj_type_name(tp_obj_type type);

/* Checks the element and makes its shape, which the caller frees either way. `domain` gets the
 * values of parm that it covers. */
bool tp_obj_element_make(tp_reader *reader, const tp_obj_element *element, tp_object *shape,
                         double domain[2][2]);

/* Adds that shape to the scene, and hands it the trim. `name` may be NULL. */
bool tp_obj_element_add(tp_reader *reader, tp_obj_element *element, const char *name);

/* The same for a cubic of version 2.11, which has no parm and whose rows run from the top down. */
bool tp_obj_element_add_old(tp_reader *reader, tp_obj_element *element, const char *name);

void tp_obj_element_free(tp_obj_element *element);

#endif
