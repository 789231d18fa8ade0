#include "io/rib/primitives.h"

#include "io/core/bundled.h"
#include "io/core/input.h"
#include "io/rib/shapes.h"
#include "primitives/polygon.h"
#include "scene/span.h"
#include "scene/transform.h"

static double latitude(double z, double radius)
{
    return fabs(z) >= fabs(radius) ? copysign(90, z * radius) : asin(z / radius) * 180 / TP_PI;
}

tp_profile tp_rib_sphere(const double *numbers)
{
    const double radius = numbers[0];
    return tp_arc_profile(0, radius, latitude(numbers[1], radius), latitude(numbers[2], radius));
}

tp_profile tp_rib_cone(const double *numbers)
{
    return tp_line_profile((tp_vec3){numbers[1], 0, 0}, (tp_vec3){0, 0, numbers[0]});
}

tp_profile tp_rib_cylinder(const double *numbers)
{
    return tp_line_profile((tp_vec3){numbers[0], 0, numbers[1]},
                           (tp_vec3){numbers[0], 0, numbers[2]});
}

tp_profile tp_rib_hyperboloid(const double *numbers)
{
    return tp_line_profile((tp_vec3){numbers[0], numbers[1], numbers[2]},
                           (tp_vec3){numbers[3], numbers[4], numbers[5]});
}

/* z = zmax (r / rmax)² is quadratic in r. Heights on the other side of the apex are cut off. */
tp_profile tp_rib_paraboloid(const double *numbers)
{
    const double radius = numbers[0];
    const double top = numbers[2];
    const double start = top != 0 ? sqrt(fmax(numbers[1] / top, 0)) : 1;
    return (tp_profile){2,
                        3,
                        false,
                        {{radius * start, 0, top * start * start, 1},
                         {radius * (start + 1) / 2, 0, top * start, 1},
                         {radius, 0, top, 1}}};
}

tp_profile tp_rib_disk(const double *numbers)
{
    return tp_line_profile((tp_vec3){numbers[1], 0, numbers[0]}, (tp_vec3){0, 0, numbers[0]});
}

tp_profile tp_rib_torus(const double *numbers)
{
    return tp_arc_profile(numbers[0], numbers[1], numbers[2], numbers[3]);
}

static bool add_revolution(tp_rib_machine *machine, tp_profile profile, double sweep)
{
    tp_object surface = {0};
    tp_rib_colour colour;
    const bool ok = tp_rib_check_parameters(machine) &&
                    tp_revolve(&surface, &profile, sweep, machine->reader->error) &&
                    (surface.points == NULL ||
                     (tp_rib_count(machine, tp_object_patch_count(&surface), 0) &&
                      (machine->rehearsing || (tp_rib_whole_colour(machine, 4, &colour) &&
                                               tp_rib_add(machine, &surface, colour)))));
    tp_object_free(&surface);
    return ok;
}

bool tp_rib_quadric(tp_rib_machine *machine)
{
    const tp_rib_type *type = machine->request.name->type;
    double numbers[7];
    return tp_rib_take_numbers(machine, "its sizes and angles", type->number_count, numbers) &&
           add_revolution(machine, type->make_profile(numbers), numbers[type->number_count - 1]);
}

/* Each array that is missing has its simplest meaning. */
typedef struct {
    tp_rib_machine *machine;
    tp_rib_array loops;   /* per polygon */
    tp_rib_array corners; /* per loop */
    tp_rib_array indices; /* per corner */
    size_t polygon_count, loop_count, corner_count;
    tp_rib_array points;
    size_t width;
    tp_rib_array of_points, of_polygons, of_corners; /* colours */
    tp_rib_colour colour;
} polygon_set;

static bool add_polygon_shape(void *user, tp_object *shape)
{
    const polygon_set *set = user;
    return tp_rib_add(set->machine, shape, set->colour);
}

static bool gather_loop(const polygon_set *set, size_t first, size_t count,
                        tp_outlined_polygon *polygon)
{
    const size_t point_count = set->points.count / set->width;
    for (size_t i = first; i < first + count; i++) {
        const size_t index = set->indices.items != NULL ? (size_t)set->indices.items[i] : i;
        if (index >= point_count) {
            return TP_RIB_FAIL(set->machine,
                               "a polygon needs point %zu, counted from 0, but there are %zu",
                               index, point_count);
        }
        const double *p = set->points.items + index * set->width;
        if (!TP_PUSH(polygon->corners,
                     tp_affine((tp_vec4){p[0], p[1], p[2], set->width == 4 ? p[3] : 1}))) {
            return TP_FAIL_MEMORY(set->machine->reader->error);
        }
    }
    return TP_PUSH(polygon->loop_ends, polygon->corners.count) ||
           TP_FAIL_MEMORY(set->machine->reader->error);
}

/* Colours may be given for each point, each polygon or each corner. */
static void colour_polygon(polygon_set *set, size_t polygon, size_t first_corner, size_t corners)
{
    const tp_rib_array none = {0};
    if (set->of_points.count > 0) {
        set->colour =
            tp_rib_mean_colour(set->machine, set->of_points, set->indices, first_corner, corners);
    } else if (set->of_polygons.count > 0) {
        set->colour = tp_rib_colour_at(set->machine, set->of_polygons, polygon);
    } else if (set->of_corners.count > 0) {
        set->colour =
            tp_rib_mean_colour(set->machine, set->of_corners, none, first_corner, corners);
    }
}

static bool make_polygons(polygon_set *set)
{
    tp_rib_machine *machine = set->machine;
    set->of_points = tp_rib_part_colours(machine, set->points.count / set->width);
    set->of_polygons = tp_rib_part_colours(machine, set->polygon_count);
    set->of_corners = tp_rib_part_colours(machine, set->corner_count);
    tp_outlined_polygon polygon = {0};
    bool ok = set->of_points.count + set->of_polygons.count + set->of_corners.count > 0 ||
              tp_rib_whole_colour(machine, set->corner_count, &set->colour);
    for (size_t i = 0, loop = 0, corner = 0; ok && i < set->polygon_count; i++) {
        polygon.corners.count = polygon.loop_ends.count = 0;
        const size_t end = loop + (set->loops.items != NULL ? (size_t)set->loops.items[i]
                                                            : set->loop_count / set->polygon_count);
        for (; ok && loop < end; loop++) {
            const size_t count =
                set->corners.items != NULL ? (size_t)set->corners.items[loop] : set->corner_count;
            ok = gather_loop(set, corner, count, &polygon);
            corner += count;
        }
        if (ok) {
            colour_polygon(set, i, corner - polygon.corners.count, polygon.corners.count);
        }
        ok = ok && tp_polygon_shapes(&polygon, add_polygon_shape, set, machine->reader->error);
    }
    tp_outlined_polygon_free(&polygon);
    if (!ok) {
        tp_rib_locate(machine);
    }
    return ok;
}

static bool check_length(tp_rib_machine *machine, const char *what, size_t found, size_t needed)
{
    return found == needed || TP_RIB_FAIL(machine, "%s has %zu %s, expected %zu",
                                          machine->request.name->type->name, found, what, needed);
}

static bool add_polygons(tp_rib_machine *machine, bool has_loops, bool has_corners,
                         bool has_indices)
{
    polygon_set set = {.machine = machine};
    const size_t most = TP_MAX_INPUT_BYTES;
    if ((has_loops && !tp_rib_take_counts(machine, "the counts of loops", 1, most, &set.loops,
                                          &set.loop_count)) ||
        (has_corners && !tp_rib_take_counts(machine, "the counts of corners", 0, most, &set.corners,
                                            &set.corner_count)) ||
        (has_loops &&
         !check_length(machine, "counts of corners", set.corners.count, set.loop_count)) ||
        (has_indices &&
         !(tp_rib_take_counts(machine, "the indices", 0, most, &set.indices, &(size_t){0}) &&
           check_length(machine, "indices", set.indices.count, set.corner_count))) ||
        !tp_rib_find_points(machine, false, &set.points, &set.width)) {
        return false;
    }
    set.loop_count = has_corners ? set.corners.count : 1;
    set.corner_count = has_corners ? set.corner_count : set.points.count / set.width;
    set.polygon_count = has_loops ? set.loops.count : has_indices ? set.loop_count : 1;
    const size_t points = has_indices ? set.points.count / set.width : set.corner_count;
    return check_length(machine, "numbers for its points", set.points.count, points * set.width) &&
           tp_rib_count(machine, set.polygon_count, set.corner_count + set.loop_count) &&
           (machine->rehearsing || make_polygons(&set));
}

/* Some exporters put the count of corners first, as the C binding has it. */
bool tp_rib_polygon(tp_rib_machine *machine)
{
    return add_polygons(machine, false,
                        machine->request.values.first < machine->request.values.end &&
                            !tp_rib_peek_string(machine),
                        false);
}

bool tp_rib_general_polygon(tp_rib_machine *machine)
{
    return add_polygons(machine, false, true, false);
}

bool tp_rib_points_polygons(tp_rib_machine *machine)
{
    return add_polygons(machine, false, true, true);
}

bool tp_rib_points_general_polygons(tp_rib_machine *machine)
{
    return add_polygons(machine, true, true, true);
}

static bool add_teapot(tp_rib_machine *machine)
{
    tp_scene *teapot = &machine->library->teapot;
    tp_error *error = machine->reader->error;
    tp_rib_colour colour;
    bool ok = (teapot->patch_count > 0 || tp_read_bundled_model(teapot, "teapot", error)) &&
              tp_rib_count(machine, teapot->patch_count, 0) &&
              tp_rib_whole_colour(machine, 4, &colour);
    for (size_t i = 0; ok && !machine->rehearsing && i < teapot->surfaces.count; i++) {
        tp_object copy;
        ok = tp_object_copy(&copy, &teapot->surfaces.items[i], error) &&
             tp_rib_add(machine, &copy, colour);
    }
    return ok;
}

bool tp_rib_geometry(tp_rib_machine *machine)
{
    const tp_rib_symbol *name = NULL;
    if (!tp_rib_take_string(machine, "a name", &name)) {
        return false;
    }
    if (tp_rib_text_is(name->text, "sphere")) {
        return add_revolution(machine, tp_arc_profile(0, 1, -90, 90), 360);
    }
    return tp_rib_text_is(name->text, "teapot")
               ? add_teapot(machine)
               : tp_rib_omit(machine, "Geometry request", "Geometry requests", 1);
}
