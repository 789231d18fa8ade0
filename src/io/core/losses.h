/* What is said when a model format holds less than a scene does. */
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

/* Sets the error "surface 3 (lid) REASON". The surface or curve must stand in the scene. */
void tp_write_refuse(const tp_scene *scene, const tp_object *surface, const char *reason,
                     tp_error *error);

#endif
