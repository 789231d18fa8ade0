/* The requests that transform, name a space or set the camera. */
#ifndef TP_IO_RIB_SPACES_H
#define TP_IO_RIB_SPACES_H

#include "io/rib/machine.h"

/* Takes the current transformation as the camera's, and sets the scene's up and handedness. */
void tp_rib_place_camera(tp_rib_machine *machine);

bool tp_rib_concatenate(tp_rib_machine *machine);
bool tp_rib_set_transform(tp_rib_machine *machine);
bool tp_rib_name_space(tp_rib_machine *machine);
bool tp_rib_enter_space(tp_rib_machine *machine);
bool tp_rib_projection(tp_rib_machine *machine);
bool tp_rib_screen_window(tp_rib_machine *machine);

#endif
