/* The table of requests. */
#ifndef TP_IO_RIB_REQUESTS_H
#define TP_IO_RIB_REQUESTS_H

#include "io/rib/state/type.h"

/* In any letter case. NULL if it is unknown. */
const tp_rib_type *tp_rib_find_type(const char *name, size_t length);

#endif
