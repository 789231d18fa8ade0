/* The requests that set a file's camera. */
#ifndef TP_IO_RIB_STATE_CAMERA_H
#define TP_IO_RIB_STATE_CAMERA_H

#include "io/rib/state/machine.h"

/* Takes the current transformation as the camera's. Sets the scene's camera, up and handedness. */
void tp_rib_place_camera(tp_rib_machine *machine);

/* Whether the name is that of a space on the picture. If so, the matrix takes its plane z = 0 to
 * where the camera sees it at a depth of 1. */
bool tp_rib_screen_space(const tp_rib_machine *machine, const char *name, tp_matrix *to_camera);

bool tp_rib_projection(tp_rib_machine *machine);
bool tp_rib_screen_window(tp_rib_machine *machine);
bool tp_rib_format(tp_rib_machine *machine);
bool tp_rib_frame_aspect_ratio(tp_rib_machine *machine);

#endif
