/* The requests that transform, or name a space. */
#ifndef TP_IO_RIB_STATE_SPACES_H
#define TP_IO_RIB_STATE_SPACES_H

#include "io/rib/state/machine.h"

bool tp_rib_concatenate(tp_rib_machine *machine);
bool tp_rib_set_transform(tp_rib_machine *machine);
bool tp_rib_name_space(tp_rib_machine *machine);
bool tp_rib_enter_space(tp_rib_machine *machine);

#endif
