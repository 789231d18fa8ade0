/* TrimCurve, which holds for every NuPatch that follows it. */
#ifndef TP_IO_RIB_TRIMS_H
#define TP_IO_RIB_TRIMS_H

#include "io/rib/state/machine.h"

bool tp_rib_trim_curve(tp_rib_machine *machine);

/* How many control points the trim in force has. */
size_t tp_rib_trim_size(const tp_rib_machine *machine);

/* Gives that trim to a surface with knots. The error has no position. */
bool tp_rib_apply_trim(tp_rib_machine *machine, tp_object *surface);

#endif
