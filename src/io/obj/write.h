/* Writes free-form OBJ. */
#ifndef TP_IO_OBJ_WRITE_H
#define TP_IO_OBJ_WRITE_H

#include "io/core/losses.h"

/* Adds to zeroed losses, or says why the format cannot hold the shape. It replaces each surface or
 * curve that OBJ cannot describe by the same shape in Bézier pieces. */
bool tp_prepare_obj(tp_scene *scene, tp_losses *losses, tp_error *error);

/* For a prepared scene. The file is written whole or not at all; "-" is stdout. */
bool tp_write_obj(const char *path, const tp_scene *scene, tp_error *error);

/* Writes the statement "o NAME", with _ for each character that OBJ would not take as text. */
void tp_write_obj_name(FILE *stream, const char *name);

#endif
