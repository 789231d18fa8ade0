/* The ground, as glsl/passes/ground.frag paints it. */
#ifndef TP_SOFTWARE_GROUND_H
#define TP_SOFTWARE_GROUND_H

#include "scenery/ground.h"
#include "view/style.h"

/* Over a layer of premultiplied colours in linear light. It does nothing for a style without one.
 */
void tp_paint_ground(tp_vec4 *layer, const tp_view *view, const tp_style *style);

#endif
