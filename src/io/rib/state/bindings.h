/* What Option and Attribute have set. */
#ifndef TP_IO_RIB_STATE_BINDINGS_H
#define TP_IO_RIB_STATE_BINDINGS_H

#include "io/rib/state/machine.h"

bool tp_rib_option(tp_rib_machine *machine);
bool tp_rib_attribute(tp_rib_machine *machine);

/* The latest from `chain` back with this group, or any if that is NULL, and this name; or NULL. */
const tp_rib_binding *tp_rib_look_up(tp_rib_machine *machine, size_t chain, const char *group,
                                     const char *name);

#endif
