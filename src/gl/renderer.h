/* Draws a scene with the tessellation shaders. Every call needs the same current GL 4.1 context. */
#ifndef TP_GL_RENDERER_H
#define TP_GL_RENDERER_H

#include "mesh/soup.h"
#include "view/camera.h"
#include "view/detail.h"
#include "view/probe.h"
#include "view/style.h"

typedef struct tp_renderer tp_renderer;

/* NULL on failure. */
tp_renderer *tp_renderer_create(tp_error *error);
void tp_renderer_destroy(tp_renderer *renderer);

/* Uploads the scene in place of the last one. It must stay alive, unchanged, while it is drawn. */
bool tp_renderer_set_scene(tp_renderer *renderer, const tp_scene *scene, tp_error *error);

/*
 * Follows points that have been moved in the uploaded scene, and uploads only the patches that they
 * touch. What was joined stays joined, so set the scene again once a drag ends.
 */
bool tp_renderer_move_points(tp_renderer *renderer, const tp_point_id *points, size_t count,
                             tp_error *error);

/* Uploads the scene's curves again, after any change to them, and leaves its surfaces alone. */
bool tp_renderer_refresh_curves(tp_renderer *renderer, tp_error *error);

/* Widens the strokes of overlays for a dense screen. It is 1 at first. */
void tp_renderer_set_pixel_ratio(tp_renderer *renderer, double ratio);

/* From now on takes its levels and its culling from this view, whichever it draws; NULL ends that.
 */
void tp_renderer_freeze(tp_renderer *renderer, const tp_view *view);

/* Plans, unless the last plan still serves, and draws, overlays too, into the bound tp_target,
 * which the caller has cleared. `stats` may be NULL; asking for them waits for the GPU, unless they
 * may lag. */
bool tp_renderer_draw(tp_renderer *renderer, const tp_view *view, tp_detail detail,
                      const tp_style *style, tp_frame_stats *stats, tp_error *error);

/* The same for one tile of a picture: `part` is `whole` with another size and centre. Levels and
 * overlays are those of the whole, so that tiles fit together. */
bool tp_renderer_draw_part(tp_renderer *renderer, const tp_view *whole, const tp_view *part,
                           tp_detail detail, const tp_style *style, tp_frame_stats *stats,
                           tp_error *error);

/* Draws with the same tessellation shaders into float targets, and reads them into a new probe. */
bool tp_renderer_probe(tp_renderer *renderer, const tp_view *view, tp_detail detail,
                       tp_probe *probe, tp_frame_stats *stats, tp_error *error);

typedef struct {
    float position[3]; /* the model's point is origin + unit * position */
    float normal[3];
    float uv[2];
    uint32_t patch;
} tp_captured_vertex;

/* Three vertices to a triangle, anticlockwise in (u, v). */
typedef struct {
    TP_ARRAY(tp_captured_vertex) vertices;
    tp_vec3 origin;
    double unit;
} tp_capture;

void tp_capture_free(tp_capture *capture);

/* The triangles that drawing this view would make. */
bool tp_renderer_capture(tp_renderer *renderer, const tp_view *view, tp_detail detail,
                         tp_capture *capture, tp_error *error);

/* The triangles of all surfaces, with no camera and no culling. Fills an empty soup, which is to be
 * released either way. */
bool tp_renderer_capture_whole(tp_renderer *renderer, tp_fineness fineness, tp_soup *soup,
                               tp_error *error);

/* Of the last draw that was given stats. It waits for that draw. */
uint64_t tp_renderer_triangles(tp_renderer *renderer);

/* Over all draws so far. */
tp_host_times tp_renderer_times(const tp_renderer *renderer);

#endif
