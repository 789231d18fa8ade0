/* Coons patches, cut into Bézier nets at the joints of their borders. */
#ifndef TP_SCENE_COONS_H
#define TP_SCENE_COONS_H

#include "bezier/net.h"
#include "scene/scene.h"

/* What messages call border `number`: "v = 0" and so on. */
const char *tp_coons_border_name(int number);

/* Checks the four curves, turns round those that run backwards, checks the corners and the degree,
 * and makes the axes. See tp_form_traits. */
bool tp_coons_prepare(tp_object *surface, size_t taken, tp_error *error);

void tp_coons_net(const tp_object *surface, size_t number, tp_bezier_patch *net);

#endif
