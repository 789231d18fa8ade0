/* The table of requests. */
#ifndef TP_IO_RIB_REQUESTS_H
#define TP_IO_RIB_REQUESTS_H

#include "io/rib/machine.h"

/* What the parser must know of a request. */
typedef enum {
    TP_RIB_PLAIN,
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
    /* Transformations only. */
    size_t number_count;
    bool (*make_matrix)(const double *numbers, tp_matrix *matrix);
};

/* In any letter case. NULL if it is unknown. */
const tp_rib_type *tp_rib_find_type(const char *name, size_t length);

/* What stands before Begin and End. */
const char *tp_rib_block_name(tp_rib_block block);

#endif
