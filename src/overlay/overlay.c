#include "overlay/overlay.h"

#include "bezier/lattice_fit.h"
#include "overlay/axes.h"
#include "overlay/curvature_comb.h"
#include "overlay/curve.h"
#include "overlay/lattice.h"
#include "overlay/normals.h"
#include "overlay/trace.h"
#include "scene/span.h"
#include "scene/trim.h"
#include "seams/search.h"
#include "view/style.h"

#include <stdlib.h>
#include <string.h>

/* A line is at its full width once its neighbours are `room` pixels away. */
typedef struct {
    tp_pen pen;
    double room;
    double least_width;
} line_style;

static const line_style border_style = {{{0.03F, 0.04F, 0.07F}, 1.8F, TP_PEN_INLAID}, 14, 0};
/* Thin, since each of the two faces at an edge inks it. */
static const tp_pen edge_pen = {{0.03F, 0.04F, 0.07F}, 1, TP_PEN_INLAID};
static const line_style isoline_style = {{{0.07F, 0.13F, 0.26F}, 0.9F, TP_PEN_INLAID}, 10, 0};
static const line_style seam_style = {{{0}, 3, TP_PEN_INLAID}, 20, 0.2};

/* Isolines halve a patch this many times at most, and fade in from this many pixels apart. */
enum { ISOLINE_HALVINGS = 3, ISOLINE_SPACING = 8 };

enum { MOST_FIT_HALVINGS = 5 };

typedef struct {
    tp_tracer tracer;
    tp_overlay_cache *cache;
    const tp_scene *scene;
    unsigned overlays;
    double t;
    bool contrast;
} drawing;

/* Draws what the lattice makes of an arc, in parts if need be until each has a close fit. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_FIT_HALVINGS */
static bool draw_arc(const drawing *job, const tp_bezier_curve *arc, tp_pen pen, int halvings)
{
    const tp_lattice *lattice = &job->scene->lattice;
    if (!tp_lattice_exists(lattice)) {
        return tp_trace_arc(&job->tracer, arc, pen);
    }
    const tp_view *view = job->tracer.view;
    const double tolerance = job->tracer.tolerance / 8 * tp_view_pixel_size(view, view->distance);
    tp_bezier_patch net;
    net.degree[TP_U] = arc->degree;
    net.degree[TP_V] = 0;
    memcpy(net.points, arc->points, sizeof arc->points);
    tp_bezier_curve parts[2] = {*arc, *arc};
    if (tp_bezier_patch_deform(&net, lattice, tolerance) <= tolerance ||
        halvings == MOST_FIT_HALVINGS) {
        tp_bezier_patch_isoline(&net, TP_V, 0, parts);
        return tp_trace_arc(&job->tracer, parts, pen);
    }
    tp_bezier_curve_cut(&parts[0], 0, 0.5);
    tp_bezier_curve_cut(&parts[1], 0.5, 1);
    return draw_arc(job, &parts[0], pen, halvings + 1) &&
           draw_arc(job, &parts[1], pen, halvings + 1);
}

/* How many pixels the patch measures along a parameter, were it to face the eye. */
static double pixels_along(const tp_bezier_patch *net, int direction, const tp_view *view)
{
    tp_bezier_curve middle;
    tp_bezier_patch_isoline(net, 1 - direction, 0.5, &middle);
    const tp_vec3 centre = tp_bezier_curve_place(&middle, 0.5);
    const double length = tp_length(tp_sub(centre, tp_affine(middle.points[0]))) +
                          tp_length(tp_sub(centre, tp_affine(middle.points[middle.degree])));
    return length / tp_view_pixel_size(view, tp_length(tp_sub(centre, view->eye)));
}

static bool draw_side(const drawing *job, const tp_seam_side *side, line_style style)
{
    const int across = tp_edge_across(side->id.edge);
    tp_bezier_patch net;
    tp_bezier_curve arc;
    tp_edge_net(job->scene, side->id, &net);
    tp_bezier_patch_path(&net, tp_edge_path(job->scene, side->id), &arc);
    const double *range = side->range;
    if (fabs(range[1] - range[0]) < 1) {
        tp_bezier_curve_cut(&arc, fmin(range[0], range[1]), fmax(range[0], range[1]));
    }
    const double share = fmin(pixels_along(&net, across, job->tracer.view) / style.room, 1);
    style.pen.width = (float)fmax(share * style.pen.width, style.least_width);
    return draw_arc(job, &arc, style.pen, 0);
}

static bool draw_seam(const drawing *job, const tp_seam *seam, line_style style)
{
    const bool has_gap = seam->paired && !seam->in_step &&
                         (!job->cache->has_classes || seam->continuity == TP_SEAM_OPEN);
    return draw_side(job, &seam->sides[0], style) &&
           (!has_gap || draw_side(job, &seam->sides[1], style));
}

static bool find_seams(const drawing *job)
{
    tp_overlay_cache *cache = job->cache;
    if (!cache->has_seams) {
        tp_error ignored;
        tp_seams_free(&cache->seams);
        cache->has_seams = tp_seams_find(&cache->seams, job->scene, &ignored);
    }
    return cache->has_seams;
}

/* By way of the seams, so that a shared edge is inked once. */
static bool draw_all_seams(const drawing *job, line_style style)
{
    bool ok = find_seams(job);
    for (size_t i = 0; ok && i < job->cache->seams.list.count; i++) {
        ok = draw_seam(job, &job->cache->seams.list.items[i], style);
    }
    return ok;
}

static bool add_borders(const drawing *job)
{
    return (job->overlays & TP_OVERLAY_SEAMS) != 0 || draw_all_seams(job, border_style);
}

/* A face ends at its trims and at its rim, but not where it closes on itself. */
static bool ends_face(const tp_arc *path, const double domain[2][2], const bool is_closed[2])
{
    if (path->is_cut) {
        return true;
    }
    const int across = tp_edge_across((tp_edge)path->edge);
    const int end = tp_edge_end((tp_edge)path->edge);
    return !is_closed[across] && domain[across][end] == end;
}

static bool draw_face_edges(const drawing *job, const tp_object *surface)
{
    const bool is_closed[2] = {tp_object_is_closed_along(surface, TP_U),
                               tp_object_is_closed_along(surface, TP_V)};
    bool ok = true;
    for (size_t patch = 0; ok && patch < tp_object_patch_count(surface); patch++) {
        const tp_outline outline = tp_trim_outline(surface->trim, patch);
        double domain[2][2];
        tp_object_patch_domain(surface, patch, domain);
        tp_bezier_patch net;
        bool has_net = false;
        for (const tp_arc *path = outline.arcs; ok && path < outline.arcs + outline.count; path++) {
            if (!ends_face(path, (const double(*)[2])domain, is_closed)) {
                continue;
            }
            if (!has_net) {
                tp_object_net(surface, patch, &net);
                tp_bezier_patch_make_positive(&net);
                has_net = true;
            }
            tp_bezier_curve arc;
            tp_bezier_patch_path(&net, path, &arc);
            ok = draw_arc(job, &arc, edge_pen, 0);
        }
    }
    return ok;
}

static bool add_face_edges(const drawing *job)
{
    bool ok = true;
    for (size_t i = 0; ok && i < job->scene->surfaces.count; i++) {
        ok = draw_face_edges(job, &job->scene->surfaces.items[i]);
    }
    return ok;
}

static bool draw_isolines(const drawing *job, const tp_bezier_patch *net, tp_outline outline,
                          int fixed)
{
    tp_crossings crossings = {0};
    double spacing = pixels_along(net, fixed, job->tracer.view);
    bool ok = true;
    for (int parts = 2; ok && parts <= 1 << ISOLINE_HALVINGS; parts *= 2) {
        spacing /= 2;
        tp_pen pen = isoline_style.pen;
        pen.width *= (float)fmin(2 * (spacing / ISOLINE_SPACING - 1), 1);
        for (int i = 1; ok && pen.width > 0 && i < parts; i += 2) {
            tp_bezier_curve arc;
            tp_bezier_patch_isoline(net, fixed, (double)i / parts, &arc);
            ok = tp_outline_cross(outline, fixed, (double)i / parts, &crossings);
            for (size_t k = 1; ok && k < crossings.count; k += 2) {
                tp_bezier_curve kept = arc;
                if (crossings.items[k] > crossings.items[k - 1]) {
                    tp_bezier_curve_cut(&kept, crossings.items[k - 1], crossings.items[k]);
                    ok = draw_arc(job, &kept, pen, 0);
                }
            }
        }
    }
    TP_FREE(crossings);
    return ok;
}

static bool add_isolines(const drawing *job)
{
    bool ok = true;
    tp_bezier_patch net;
    for (tp_walk walk = {.scene = job->scene, .undeformed = true};
         ok && tp_walk_next(&walk, &net);) {
        ok = draw_isolines(job, &net, walk.outline, TP_U) &&
             draw_isolines(job, &net, walk.outline, TP_V);
    }
    const bool has_edges = (job->overlays & (TP_OVERLAY_BORDERS | TP_OVERLAY_SEAMS)) != 0;
    return ok && (has_edges || draw_all_seams(job, isoline_style));
}

/* The rougher ones last, so that they lie on top. */
static bool add_seams(const drawing *job)
{
    tp_overlay_cache *cache = job->cache;
    bool ok = find_seams(job);
    if (ok && !cache->has_classes) {
        tp_seams_measure(&cache->seams, job->scene);
        cache->has_classes = true;
    }
    for (int kind = TP_SEAM_CLASS_COUNT - 1; kind >= 0; kind--) {
        line_style style = seam_style;
        for (int i = 0; i < 3; i++) {
            style.pen.colour[i] = tp_continuity_colour((tp_continuity)kind)[i];
        }
        for (size_t i = 0; ok && i < cache->seams.list.count; i++) {
            const tp_seam *seam = &cache->seams.list.items[i];
            ok = seam->continuity != (tp_continuity)kind || draw_seam(job, seam, style);
        }
    }
    return ok;
}

static bool add_normals(const drawing *job)
{
    return tp_normals_draw(job->tracer.strokes, job->scene, job->tracer.view);
}

static bool add_control_net(const drawing *job)
{
    tp_overlay_cache *cache = job->cache;
    if (!cache->has_net) {
        cache->net.strokes.count = cache->net.spacings.count = 0;
        cache->net.contrast = job->contrast;
        cache->has_net = tp_control_net_build(&cache->net, job->scene);
    }
    return cache->has_net &&
           tp_control_net_draw(job->tracer.strokes, &cache->net, job->tracer.view);
}

static bool add_axes(const drawing *job)
{
    tp_overlay_cache *cache = job->cache;
    if (!cache->has_box) {
        cache->box = tp_scene_rough_box(job->scene);
        cache->has_box = true;
    }
    return tp_axes_draw(job->tracer.strokes, cache->box, job->tracer.view);
}

static bool draw_curves(const drawing *job, bool (*draw)(const drawing *, const tp_curve *))
{
    bool ok = true;
    for (size_t i = 0; ok && i < job->scene->curves.count; i++) {
        const tp_curve curve = tp_scene_curve(job->scene, i);
        ok = draw(job, &curve);
    }
    return ok;
}

static bool cache_hull(const drawing *job, const tp_curve *curve)
{
    return tp_curve_draw_hull(&job->cache->hulls, curve);
}

/* Dragging a lattice moves the hulls, though no control point moves. */
static bool add_hulls(const drawing *job)
{
    tp_overlay_cache *cache = job->cache;
    bool ok = true;
    if (!cache->has_hulls) {
        cache->hulls.count = 0;
        ok = draw_curves(job, cache_hull);
        cache->has_hulls = ok && !tp_lattice_exists(&job->scene->lattice);
    }
    for (size_t i = 0; ok && i < cache->hulls.count; i++) {
        ok = TP_PUSH(*job->tracer.strokes, cache->hulls.items[i]);
    }
    return ok;
}

static bool add_comb(const drawing *job, const tp_curve *curve)
{
    return tp_curve_draw_comb(job->tracer.strokes, curve, job->tracer.view);
}

static bool add_casteljau(const drawing *job, const tp_curve *curve)
{
    return tp_curve_draw_casteljau(job->tracer.strokes, curve, job->t);
}

static bool add_frame(const drawing *job, const tp_curve *curve)
{
    return tp_curve_draw_frame(&job->tracer, curve, job->t);
}

static bool add_lattice(const drawing *job)
{
    return tp_lattice_draw(job->tracer.strokes, &job->scene->lattice, job->contrast);
}

/* Later ones are drawn over earlier ones. */
static const struct {
    tp_overlay overlay;
    /* One of the two, which give false when memory runs out. */
    bool (*add)(const drawing *job);
    bool (*add_to_curve)(const drawing *job, const tp_curve *curve);
} makers[] = {
    {TP_OVERLAY_ISOLINES, add_isolines, NULL}, {TP_OVERLAY_BORDERS, add_borders, NULL},
    {TP_OVERLAY_EDGES, add_face_edges, NULL},  {TP_OVERLAY_SEAMS, add_seams, NULL},
    {TP_OVERLAY_NORMALS, add_normals, NULL},   {TP_OVERLAY_COMB, NULL, add_comb},
    {TP_OVERLAY_HULL, add_hulls, NULL},        {TP_OVERLAY_CONTROL_NET, add_control_net, NULL},
    {TP_OVERLAY_LATTICE, add_lattice, NULL},   {TP_OVERLAY_CASTELJAU, NULL, add_casteljau},
    {TP_OVERLAY_FRAME, NULL, add_frame},       {TP_OVERLAY_AXES, add_axes, NULL},
};

static void cut_strokes(tp_strokes *strokes, size_t first, tp_section section)
{
    size_t kept = first;
    for (size_t i = first; i < strokes->count; i++) {
        strokes->items[kept] = strokes->items[i];
        kept +=
            tp_clip_segment(strokes->items[kept].ends, tp_scale(section.normal, -1), section.level);
    }
    strokes->count = kept;
}

bool tp_overlay_strokes(tp_strokes *strokes, tp_overlay_cache *cache,
                        const tp_overlay_request *request, tp_error *error)
{
    const drawing job = {tp_tracer_make(strokes, request->view, request->detail),
                         cache,
                         request->scene,

                         request->overlays,
                         request->t,
                         request->contrast};
    const size_t first = strokes->count;
    for (size_t i = 0; i < TP_COUNT(makers); i++) {
        if ((request->overlays & makers[i].overlay) != 0 &&
            !(makers[i].add ? makers[i].add(&job) : draw_curves(&job, makers[i].add_to_curve))) {
            return TP_FAIL_MEMORY(error);
        }
    }
    if (tp_section_exists(request->section)) {
        cut_strokes(strokes, first, request->section);
    }
    return true;
}

void tp_overlay_cache_update(tp_overlay_cache *cache)
{
    cache->has_net = cache->has_hulls = false;
}

void tp_overlay_cache_clear(tp_overlay_cache *cache)
{
    TP_FREE(cache->hulls);
    tp_control_net_free(&cache->net);
    tp_seams_free(&cache->seams);
    *cache = (tp_overlay_cache){0};
}
