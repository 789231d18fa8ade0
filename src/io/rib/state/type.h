/* A kind of request: one row of the table in io/rib/requests.c. */
#ifndef TP_IO_RIB_STATE_TYPE_H
#define TP_IO_RIB_STATE_TYPE_H

#include "io/rib/state/machine.h"
#include "primitives/revolution.h"

/* What the parser, and a search ahead, must know of a request. */
typedef enum {
    TP_RIB_PLAIN,
    TP_RIB_SHAPE,
    TP_RIB_BEGINS_BLOCK,
    TP_RIB_ENDS_BLOCK,
    TP_RIB_BEGINS_IF,
    TP_RIB_ELSE_IF,
    TP_RIB_ELSE,
    TP_RIB_ENDS_IF,
    TP_RIB_TAKES_HANDLE,
    TP_RIB_BEGINS_DEFINITION,
    TP_RIB_ENDS_DEFINITION,
    TP_RIB_BEGINS_MOTION,
    TP_RIB_ENDS_MOTION,
} tp_rib_role;

/* One that has neither `run` nor `one` has no bearing on the shape, and is passed over. */
struct tp_rib_type {
    const char *name;
    bool (*run)(tp_rib_machine *machine);
    tp_rib_role role;
    tp_rib_block block;
    const char *one, *many; /* what the warning calls a thing that is not drawn */
    size_t number_count;    /* of a transformation or a quadric */
    tp_profile (*make_profile)(const double *numbers);
    bool (*make_matrix)(const double *numbers, tp_matrix *matrix);
};

#endif
