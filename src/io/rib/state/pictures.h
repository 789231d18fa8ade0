/* Chooses which world of a file to draw, and which of its levels of detail. */
#ifndef TP_IO_RIB_STATE_PICTURES_H
#define TP_IO_RIB_STATE_PICTURES_H

#include "io/rib/state/machine.h"

/* Whether a shape here belongs to the picture; in the rehearsal, whether it may. */
bool tp_rib_is_drawing(const tp_rib_machine *machine);

/* Ranks the picture that ends here, and finishes once no later one could be wanted. */
void tp_rib_end_picture(tp_rib_machine *machine);

bool tp_rib_display(tp_rib_machine *machine);
bool tp_rib_detail(tp_rib_machine *machine);
bool tp_rib_detail_range(tp_rib_machine *machine);

#endif
