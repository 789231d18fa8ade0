/* The requests that make patches and curves from control points. */
#ifndef TP_IO_RIB_PATCHES_H
#define TP_IO_RIB_PATCHES_H

#include "io/rib/requests.h"

bool tp_rib_curves(tp_rib_machine *machine);
bool tp_rib_patch(tp_rib_machine *machine);
bool tp_rib_patch_mesh(tp_rib_machine *machine);
bool tp_rib_nu_patch(tp_rib_machine *machine);

#endif
