/* The requests that begin and end a block. */
#ifndef TP_IO_RIB_STATE_BLOCKS_H
#define TP_IO_RIB_STATE_BLOCKS_H

#include "io/rib/state/machine.h"

/* Saves the state. */
bool tp_rib_push(tp_rib_machine *machine, tp_rib_block block);

/* Warns that the innermost block has no end. */
void tp_rib_warn_unended(tp_rib_machine *machine);

bool tp_rib_begin(tp_rib_machine *machine);
bool tp_rib_end(tp_rib_machine *machine);
bool tp_rib_begin_frame(tp_rib_machine *machine);
bool tp_rib_begin_solid(tp_rib_machine *machine);
bool tp_rib_begin_world(tp_rib_machine *machine);

#endif
