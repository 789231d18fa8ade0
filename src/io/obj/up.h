/* OBJ has no statement for the up axis, so our writer puts "# up X Y Z" on the first line. */
#ifndef TP_IO_OBJ_UP_H
#define TP_IO_OBJ_UP_H

#include "scene/scene.h"

/* Without that line it is y, by custom. */
void tp_obj_find_up(tp_scene *scene, const char *text);

#endif
