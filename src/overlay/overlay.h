/* The overlays that are made of strokes. */
#ifndef TP_OVERLAY_OVERLAY_H
#define TP_OVERLAY_OVERLAY_H

#include "overlay/control_net.h"
#include "seams/continuity.h"
#include "view/detail.h"
#include "view/style.h"

/* What the overlays of one scene keep from frame to frame. Zero is empty. */
typedef struct {
    tp_control_net net;
    tp_seams seams;
    tp_strokes hulls;
    tp_box box;
    bool has_net, has_hulls, has_seams, has_classes, has_box;
} tp_overlay_cache;

/* Empties it: for another scene, or at the end. */
void tp_overlay_cache_clear(tp_overlay_cache *cache);

/* After control points have moved. Seams follow them, but keep their pairs and classes. */
void tp_overlay_cache_update(tp_overlay_cache *cache);

typedef struct {
    const tp_scene *scene;
    const tp_view *view;
    tp_detail detail;
    unsigned overlays; /* tp_overlay bits */
    double t;          /* this and the rest as in tp_style */
    bool contrast;
    tp_section section;
} tp_overlay_request;

static inline tp_overlay_request tp_overlay_request_of(const tp_scene *scene, const tp_view *view,
                                                       tp_detail detail, const tp_style *style)
{
    return (tp_overlay_request){scene,           view,          detail, style->overlays, style->t,
                                style->contrast, style->section};
}

/* Appends the strokes. The caller frees them, on failure too. */
bool tp_overlay_strokes(tp_strokes *strokes, tp_overlay_cache *cache,
                        const tp_overlay_request *request, tp_error *error);

#endif
