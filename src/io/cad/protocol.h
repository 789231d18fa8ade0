/* What passes between the reader of CAD files and its helper program, tesspot-cad. The two are
 * built together and run on one machine, so numbers go as they lie in memory. */
#ifndef TP_IO_CAD_PROTOCOL_H
#define TP_IO_CAD_PROTOCOL_H

#include <stdint.h>

/* The helper's arguments are this, and `step` or `iges`. Change it whenever a record changes. */
#define TP_CAD_PROTOCOL "--protocol=1"

/* Of faces and curves with every assembly laid out, and of assemblies within assemblies. */
enum { TP_CAD_MOST_SHAPES = 1000000, TP_CAD_DEEPEST_ASSEMBLY = 256 };

/* A spline is its degree and its count of points each way, its knots each way, and then its
 * homogeneous points with u running fastest. Along v a curve has degree 0, one point and no knots.
 */
typedef enum {
    TP_CAD_FILE,       /* to the helper: the model, or a file that it asked for; empty if refused */
    TP_CAD_NEED_FILE,  /* its path, from the model's folder */
    TP_CAD_PROGRESS,   /* a share */
    TP_CAD_UNIT,       /* the name of the file's unit of length */
    TP_CAD_SPLINE,     /* starts a definition; they are numbered from 0 */
    TP_CAD_LOOP,       /* starts a loop of that surface: 1 for a hole, or else 0 */
    TP_CAD_TRIM_CURVE, /* a spline of that loop */
    TP_CAD_PLACE,      /* a tp_cad_placement, and the name of the part */
    TP_CAD_LOST_FACE,  /* a line or 0; which face and why */
    TP_CAD_LOST_CURVE, /* the same */
    TP_CAD_POINTS,     /* how many loose points there are */
    TP_CAD_WARNING,    /* a line or 0, and a message */
    TP_CAD_FAILURE,    /* the same; nothing follows */
    TP_CAD_END,
} tp_cad_kind;

/* So many doubles follow it, and then so many bytes of text. */
typedef struct {
    uint32_t kind, numbers, text_size;
} tp_cad_header;

/* One use of a definition. All faces come before the first curve. */
typedef struct {
    double definition;
    double matrix[4][3]; /* where the axes go, and then the origin */
    double is_turned;    /* its normal points into the material */
    double shell, is_solid, gap;
    double has_colour, colour[3];
} tp_cad_placement;

#endif
