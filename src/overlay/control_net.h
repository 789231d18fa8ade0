/* The control points and the lines between them, as strokes. */
#ifndef TP_OVERLAY_CONTROL_NET_H
#define TP_OVERLAY_CONTROL_NET_H

#include "view/stroke.h"

/* Zero is empty. */
typedef struct {
    tp_strokes strokes;
    TP_ARRAY(double) spacings; /* for each stroke: roughly how far apart its surface's points are */
    bool contrast; /* the polygons of curves are built in grey, which sets them off from the curves
                    */
} tp_control_net;

void tp_control_net_free(tp_control_net *net);

/* Both append, and give false when memory runs out. */
bool tp_control_net_build(tp_control_net *net, const tp_scene *scene);

/* Its strokes, thinned where the view would crowd them. */
bool tp_control_net_draw(tp_strokes *strokes, const tp_control_net *net, const tp_view *view);

#endif
