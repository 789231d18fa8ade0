/* IfBegin, ElseIf and Else, of which one branch is carried out. */
#ifndef TP_IO_RIB_STATE_CONDITIONS_H
#define TP_IO_RIB_STATE_CONDITIONS_H

#include "io/rib/state/machine.h"

bool tp_rib_if(tp_rib_machine *machine);

/* ElseIf and Else, when the branch before them has run. */
bool tp_rib_end_branch(tp_rib_machine *machine);

#endif
