#include "view/near_plane.h"

#include "scene/span.h"

enum { MOST_IN_LEAF = 8, MOST_PARTS = 2000 };

/* A piece this much nearer than the usual plane touches the eye. */
static const double touching_share = 1e-7;

void tp_scene_index_free(tp_scene_index *index)
{
    tp_box_tree_free(&index->tree);
    free(index->pieces);
    index->pieces = NULL;
}

static bool fill_index(tp_scene_index *index, const tp_scene *scene)
{
    size_t count = scene->patch_count;
    for (size_t i = 0; i < scene->curves.count; i++) {
        count += tp_object_patch_count(&scene->curves.items[i]);
    }
    tp_box *hulls = calloc(count + 1, sizeof *hulls);
    index->pieces = calloc(count + 1, sizeof *index->pieces);
    bool ok = hulls != NULL && index->pieces != NULL;
    tp_walk walk = {.scene = scene, .with_curves = true};
    for (size_t i = 0; ok && i < count; i++) {
        index->pieces[i][0] = (uint32_t)walk.surface;
        index->pieces[i][1] = (uint32_t)walk.patch;
        tp_bezier_patch net;
        (void)tp_walk_next(&walk, &net);
        hulls[i] = tp_bezier_patch_hull(&net);
    }
    ok = ok && tp_box_tree_build(&index->tree, hulls, count, MOST_IN_LEAF);
    free(hulls);
    if (!ok) {
        tp_scene_index_free(index);
    }
    return ok;
}

typedef struct {
    double slopes[2]; /* of the sides of the view */
    double floor;
    double nearest; /* no visible point of what has been searched is nearer */
    int parts_left;
} depth_search;

/* Whether no point of a net in eye space can be both in view and nearer than the nearest so far. */
static bool is_clear(const depth_search *search, const tp_bezier_patch *net)
{
    unsigned common = ~0U;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        const tp_vec4 p = net->points[i];
        const double x = search->slopes[0] * p.z;
        const double y = search->slopes[1] * p.z;
        common &= (unsigned)(p.x > x) | (unsigned)(p.x < -x) << 1U | (unsigned)(p.y > y) << 2U |
                  (unsigned)(p.y < -y) << 3U | (unsigned)(p.z >= search->nearest * p.w) << 4U |
                  (unsigned)(p.z < 0) << 5U;
    }
    return common != 0;
}

static int longer_direction(const tp_bezier_patch *net)
{
    tp_vec3 at[4];
    for (unsigned corner = 0; corner < 4; corner++) {
        at[corner] = tp_affine(tp_bezier_patch_corner(net, corner));
    }
    const double along_u = tp_length(tp_sub(at[1], at[0])) + tp_length(tp_sub(at[3], at[2]));
    const double along_v = tp_length(tp_sub(at[2], at[0])) + tp_length(tp_sub(at[3], at[1]));
    return along_v > along_u ? TP_V : TP_U;
}

static int search_part(const tp_bezier_patch *part, int depth, void *context)
{
    depth_search *search = context;
    if (search->nearest <= search->floor || is_clear(search, part)) {
        return TP_SUBDIVISION_DONE;
    }
    const tp_box hull = tp_bezier_patch_hull(part);
    const double size = tp_box_diagonal(hull);
    if (size > fmax(hull.min.z / 8, search->floor) && depth < TP_MAX_SUBDIVISION_DEPTH &&
        search->parts_left-- > 0) {
        /* The corners of a closed piece say nothing of its length. */
        return depth < 2 && part->degree[TP_V] > 0 ? depth : longer_direction(part);
    }
    search->nearest = fmin(search->nearest, hull.min.z / 2);
    return TP_SUBDIVISION_DONE;
}

static double nearest_plane(const tp_view *view, const tp_scene *scene, const tp_scene_index *index,
                            const tp_box_list *close)
{
    double nearest = view->near;
    for (size_t i = 0; i < close->count; i++) {
        const uint32_t *piece = index->pieces[close->items[i]];
        tp_bezier_patch net;
        (void)tp_walk_next(
            &(tp_walk){.scene = scene, .with_curves = true, .surface = piece[0], .patch = piece[1]},
            &net);
        for (int k = 0; k < tp_bezier_patch_point_count(&net); k++) {
            const tp_vec4 p = net.points[k];
            const tp_vec3 seen = tp_view_rotate(view, tp_sub(tp_xyz(p), tp_scale(view->eye, p.w)));
            net.points[k] = (tp_vec4){seen.x, seen.y, seen.z, p.w};
        }
        depth_search search = {{view->centre_x / view->focal, view->centre_y / view->focal},
                               touching_share * view->near,
                               nearest,
                               MOST_PARTS};
        tp_bezier_patch_subdivide(&net, search_part, &search);
        nearest = search.nearest > search.floor ? search.nearest : nearest;
    }
    return nearest;
}

static bool lies_beyond_plane(const tp_view *view, tp_box box)
{
    const tp_vec3 ahead = view->forward;
    const tp_vec3 nearest = {(ahead.x > 0 ? box.min : box.max).x,
                             (ahead.y > 0 ? box.min : box.max).y,
                             (ahead.z > 0 ? box.min : box.max).z};
    return tp_view_to_eye(view, nearest).z >= view->near;
}

bool tp_view_make_uncut(tp_view *view, const tp_camera *camera, const tp_scene *scene,
                        tp_box bounds, tp_scene_index *index, const int size[2], tp_error *error)
{
    if (!tp_view_make(view, camera, bounds, size[0], size[1], error)) {
        return false;
    }
    const double reach = view->near * hypot(1, hypot(view->centre_x, view->centre_y) / view->focal);
    const tp_box round_eye = tp_box_grown((tp_box){view->eye, view->eye}, reach);
    if (camera->ortho || camera->near > 0 || lies_beyond_plane(view, bounds) ||
        !tp_boxes_overlap(round_eye, bounds)) {
        return true;
    }
    tp_box_list close = {0};
    const bool ok = (index->pieces != NULL || fill_index(index, scene)) &&
                    tp_box_tree_find(&index->tree, round_eye, SIZE_MAX, &close);
    if (ok) {
        view->near = nearest_plane(view, scene, index, &close);
    }
    TP_FREE(close);
    return ok || TP_FAIL_MEMORY(error);
}
