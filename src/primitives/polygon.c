#include "primitives/polygon.h"

#include "scene/trim_loops.h"
#include "trim/polygon.h"

/* Of the polygon's size. The first allows for corners that a file has rounded. */
static const double thickest_plane = 1e-4, narrowest = 1e-13;

typedef struct {
    const tp_outlined_polygon *polygon;
    tp_vec3 origin, axes[3]; /* two in its plane, and its normal */
    tp_box box;              /* along those */
    tp_shape_taker *take;
    void *user;
    tp_error *error;
    bool was_refused;
} builder;

static size_t loop_count(const tp_outlined_polygon *polygon)
{
    return polygon->loop_ends.count > 0 ? polygon->loop_ends.count : 1;
}

static size_t loop_start(const tp_outlined_polygon *polygon, size_t loop)
{
    if (loop == 0) {
        return 0;
    }
    return polygon->loop_ends.count > 0 ? polygon->loop_ends.items[loop - 1]
                                        : polygon->corners.count;
}

/* Twice the area, along the normal of the winding. */
static tp_vec3 area_of(const tp_outlined_polygon *polygon, size_t loop)
{
    const tp_vec3 *corners = polygon->corners.items;
    const size_t first = loop_start(polygon, loop);
    tp_vec3 area = {0};
    for (size_t i = first + 2; i < loop_start(polygon, loop + 1); i++) {
        area = tp_add(area, tp_cross(tp_sub(corners[i - 1], corners[first]),
                                     tp_sub(corners[i], corners[first])));
    }
    return area;
}

static tp_vec3 to_plane(const builder *work, tp_vec3 place)
{
    const tp_vec3 offset = tp_sub(place, work->origin);
    return (tp_vec3){tp_dot(offset, work->axes[0]), tp_dot(offset, work->axes[1]),
                     tp_dot(offset, work->axes[2])};
}

static tp_vec3 from_plane(const builder *work, double x, double y, double height)
{
    return tp_add(tp_add(work->origin, tp_scale(work->axes[2], height)),
                  tp_add(tp_scale(work->axes[0], x), tp_scale(work->axes[1], y)));
}

/* False if it has no area. The halves of a bow tie cancel, so its plane is that of its widest
 * corner. */
static bool find_plane(builder *work)
{
    const tp_vec3 *corners = work->polygon->corners.items;
    const size_t count = loop_start(work->polygon, 1);
    tp_vec3 longest = {0};
    tp_vec3 widest = {0};
    for (size_t i = 0; i < count; i++) {
        const tp_vec3 side = tp_sub(corners[(i + 1) % count], corners[i]);
        const tp_vec3 wedge = tp_cross(tp_sub(corners[i], corners[0]), side);
        longest = tp_length(side) > tp_length(longest) ? side : longest;
        widest = tp_length(wedge) > tp_length(widest) ? wedge : widest;
    }
    if (!(tp_length(widest) > narrowest * tp_dot(longest, longest))) {
        return false;
    }
    const tp_vec3 area = area_of(work->polygon, 0);
    work->origin = corners[0];
    work->axes[2] = tp_normalise(tp_length(area) > 1e-3 * tp_length(widest) ? area : widest);
    work->axes[1] = tp_normalise(tp_cross(work->axes[2], longest));
    work->axes[0] = tp_cross(work->axes[1], work->axes[2]);
    work->box = tp_box_empty();
    for (size_t i = 0; i < work->polygon->corners.count; i++) {
        work->box = tp_box_with(work->box, to_plane(work, corners[i]));
    }
    return work->box.max.x > work->box.min.x && work->box.max.y > work->box.min.y;
}

static bool is_convex_quadrilateral(const builder *work)
{
    const tp_vec3 *corners = work->polygon->corners.items;
    bool is_convex = work->polygon->corners.count == 4 && loop_count(work->polygon) == 1;
    for (size_t i = 0; is_convex && i < 4; i++) {
        const tp_vec3 in = tp_normalise(tp_sub(corners[(i + 1) % 4], corners[i]));
        const tp_vec3 out = tp_normalise(tp_sub(corners[(i + 2) % 4], corners[(i + 1) % 4]));
        is_convex = tp_dot(tp_cross(in, out), work->axes[2]) >= 0;
    }
    return is_convex;
}

/* Three points make a triangle, and four a patch. It frees what `shape` holds. */
static bool give(const builder *work, tp_object shape, const tp_vec3 *points, size_t count)
{
    shape.form = count == 3 ? TP_FORM_TRIANGLE : TP_FORM_MESH;
    shape.axis[TP_U] = shape.axis[TP_V] = tp_axis_one_piece(1);
    shape.points = calloc(count, sizeof *shape.points);
    for (size_t i = 0; shape.points != NULL && i < count; i++) {
        shape.points[i] = (tp_vec4){points[i].x, points[i].y, points[i].z, 1};
    }
    const bool ok =
        shape.points != NULL ? work->take(work->user, &shape) : TP_FAIL_MEMORY(work->error);
    tp_object_free(&shape);
    return ok;
}

static bool give_trimmed_plane(const builder *work)
{
    const tp_outlined_polygon *polygon = work->polygon;
    const tp_vec3 low = work->box.min;
    const tp_vec3 high = work->box.max;
    tp_object shape = {0};
    tp_uv *places = calloc(polygon->corners.count, sizeof *places);
    bool ok = places != NULL || TP_FAIL_MEMORY(work->error);
    for (size_t i = 0; ok && i < polygon->corners.count; i++) {
        const tp_vec3 at = to_plane(work, polygon->corners.items[i]);
        places[i] = (tp_uv){{(at.x - low.x) / (high.x - low.x), (at.y - low.y) / (high.y - low.y)}};
    }
    for (size_t loop = 0; ok && loop < loop_count(polygon); loop++) {
        const size_t first = loop_start(polygon, loop);
        const size_t count = loop_start(polygon, loop + 1) - first;
        ok = count < 3 ||
             (tp_trim_add_loop(&shape.trim, loop > 0, work->error) &&
              tp_trim_add_polygon(shape.trim, places + first, count, true, work->error));
    }
    free(places);
    if (!ok) {
        tp_object_free(&shape);
        return false;
    }
    const double height = (low.z + high.z) / 2;
    const tp_vec3 points[] = {
        from_plane(work, low.x, low.y, height), from_plane(work, high.x, low.y, height),
        from_plane(work, low.x, high.y, height), from_plane(work, high.x, high.y, height)};
    const double thickness = high.z - low.z;
    shape.gap =
        thickness > 1e-7 * tp_box_diagonal(work->box) ? (float)fmin(2 * thickness, 1e30) : 0;
    return give(work, shape, points, TP_COUNT(points));
}

static bool give_triangle(void *user, const tp_chord sides[3])
{
    builder *work = user;
    tp_vec3 points[3];
    for (size_t k = 0; k < 3; k++) {
        const tp_polygon_vertex *corner = &sides[k].ends[0];
        points[k] = from_plane(work, corner->at.at[TP_U], corner->at.at[TP_V], corner->exact.at[0]);
    }
    work->was_refused = !give(work, (tp_object){0}, points, 3);
    return !work->was_refused;
}

/* The height of a corner goes along as its `exact` place, which is blended where a side is cut. */
static bool give_triangles(builder *work)
{
    const tp_outlined_polygon *polygon = work->polygon;
    tp_polygon chords = {0};
    bool ok = true;
    for (size_t loop = 0; ok && loop < loop_count(polygon); loop++) {
        const size_t first = loop_start(polygon, loop);
        const size_t count = loop_start(polygon, loop + 1) - first;
        const size_t reversed = loop > 0 && tp_dot(area_of(polygon, loop), work->axes[2]) > 0;
        for (size_t i = 0; ok && i < count; i++) {
            tp_chord chord = {0};
            for (size_t end = 0; end < 2; end++) {
                const tp_vec3 at =
                    to_plane(work, polygon->corners.items[first + (i + end) % count]);
                chord.ends[end ^ reversed] = (tp_polygon_vertex){{{at.x, at.y}}, {{at.z, 0}}};
            }
            ok = tp_uv_equal(chord.ends[0].at, chord.ends[1].at) || TP_PUSH(chords, chord);
        }
    }
    ok = ok && tp_polygon_triangulate(&chords, give_triangle, work);
    TP_FREE(chords);
    return ok || (!work->was_refused && TP_FAIL_MEMORY(work->error));
}

bool tp_polygon_shapes(const tp_outlined_polygon *polygon, tp_shape_taker *take, void *user,
                       tp_error *error)
{
    builder work = {.polygon = polygon, .take = take, .user = user, .error = error};
    const tp_vec3 *corners = polygon->corners.items;
    for (size_t i = 0; i < polygon->corners.count; i++) {
        if (!(tp_length(corners[i]) <= TP_LARGEST_NUMBER)) {
            return TP_FAIL(
                error, TP_ERROR_INPUT,
                "corner %zu of this polygon is out of range, expected finite numbers up to %g",
                i + 1, TP_LARGEST_NUMBER);
        }
    }
    if (!find_plane(&work)) {
        return true;
    }
    if (polygon->corners.count == 3) {
        return give(&work, (tp_object){0}, corners, 3);
    }
    if (is_convex_quadrilateral(&work)) {
        return give(&work, (tp_object){0},
                    (const tp_vec3[]){corners[0], corners[1], corners[3], corners[2]}, 4);
    }
    return work.box.max.z - work.box.min.z <= thickest_plane * tp_box_diagonal(work.box)
               ? give_trimmed_plane(&work)
               : give_triangles(&work);
}

void tp_outlined_polygon_free(tp_outlined_polygon *polygon)
{
    TP_FREE(polygon->corners);
    TP_FREE(polygon->loop_ends);
}
