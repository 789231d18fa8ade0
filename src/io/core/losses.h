/* Writers of the model formats that hold less than a scene does. */
#ifndef TP_IO_CORE_LOSSES_H
#define TP_IO_CORE_LOSSES_H

#include "scene/scene.h"

#include <stdio.h>

/* What a format leaves out of a scene whose shape it can hold. */
typedef struct {
    size_t names, colours;
    size_t altered_names;
    size_t rounded_points; /* whose coordinates, divided by their weight, lose their last bit */
    bool up;
} tp_losses;

/* Both add to zeroed losses, or say why the format cannot hold the shape. The second replaces each
 * surface or curve that OBJ cannot describe by the same shape in Bézier pieces. */
bool tp_prepare_bpt(tp_scene *scene, tp_losses *losses, tp_error *error);
bool tp_prepare_obj(tp_scene *scene, tp_losses *losses, tp_error *error);

/* For a prepared scene. The file is written whole or not at all; "-" is stdout. */
bool tp_write_bpt(const char *path, const tp_scene *scene, tp_error *error);
bool tp_write_obj(const char *path, const tp_scene *scene, tp_error *error);

/* Writes the statement "o NAME", with _ for each character that OBJ would not take as text. */
void tp_write_obj_name(FILE *stream, const char *name);

/* Sets the error "surface 3 (lid) REASON". The surface or curve must stand in the scene. */
void tp_write_refuse(const tp_scene *scene, const tp_object *surface, const char *reason,
                     tp_error *error);

#endif
