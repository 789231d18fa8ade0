#include "shapes.h"

#include "check.h"
#include "scene/form.h"
#include "scene/span.h"
#include "scene/transform.h"

#include <string.h>

tp_axis shape_axis(tp_basis basis, size_t spans, bool closed)
{
    static const double cardinal[16] = {-0.4, 1.6, -1.6, 0.4, 0.8, -2.6, 2.2, -0.4,
                                        -0.4, 0,   0.4,  0,   0,   1,    0,   0};
    tp_axis axis = {.basis = basis, .degree = 3, .closed = closed};
    if (basis == TP_BASIS_MATRIX) {
        axis.step = 1;
        axis.matrix = malloc(sizeof cardinal);
        require(axis.matrix != NULL, "out of memory");
        memcpy(axis.matrix, cardinal, sizeof cardinal);
    }
    static const double shapes[TP_BASIS_COUNT][3] = {
        [TP_BASIS_KOCHANEK_BARTELS] = {0.1, -0.15, 0.2},
        [TP_BASIS_BETA] = {1.3, 0.7},
    };
    memcpy(axis.shape, shapes[basis], sizeof axis.shape);
    const size_t step = (size_t)tp_axis_step(&axis);
    const size_t first_span = basis == TP_BASIS_NATURAL ? 2 : 4;
    axis.count = closed ? spans * step : (spans - 1) * step + first_span;
    return axis;
}

tp_object shape_surface(tp_axis u, tp_axis v)
{
    tp_vec4 *points = calloc(u.count * v.count, sizeof *points);
    require(points != NULL, "out of memory");
    for (size_t i = 0; i < u.count * v.count; i++) {
        points[i].w = 1;
    }
    return (tp_object){.axis = {u, v}, .points = points};
}

void shape_add(tp_scene *scene, tp_object *surface)
{
    tp_error error;
    assert_ok(tp_scene_add(scene, surface, &error), error);
}

/* A control point as a blend of two samples of a smooth shape. */
typedef struct {
    double at[2], share[2];
} stencil;

static stencil control_stencil(const tp_axis *axis, size_t index)
{
    const size_t step = (size_t)tp_axis_step(axis);
    const double span = 1 / (double)tp_axis_span_count(axis);
    const size_t joint = (index + (step == 3)) / step;
    const double at = (double)joint * span;
    if (index % step == 0) {
        return (stencil){{at, at}, {1, 0}};
    }
    if (axis->basis == TP_BASIS_HERMITE) {
        return (stencil){{at - span / 8, at + span / 8}, {-4, 4}};
    }
    /* A Bézier handle: a third of a span along the tangent at the nearer joint. */
    return (stencil){{at, at + (index % step == 1 ? span : -span) / 192}, {-63, 64}};
}

static tp_object sample_mesh(tp_axis u, tp_axis v, tp_vec3 (*shape)(double u, double v))
{
    tp_object surface = shape_surface(u, v);
    for (size_t i = 0; i < u.count * v.count; i++) {
        const stencil a = control_stencil(&u, i % u.count);
        const stencil b = control_stencil(&v, i / u.count);
        tp_vec3 sum = {0};
        for (int k = 0; k < 4; k++) {
            const double share = a.share[k % 2] * b.share[k / 2];
            sum = tp_add(sum, tp_scale(shape(a.at[k % 2], b.at[k / 2]), share));
        }
        surface.points[i] = (tp_vec4){sum.x, sum.y, sum.z, 1};
    }
    return surface;
}

static tp_vec3 bumpy_torus(double u, double v)
{
    const double a = 2 * TP_PI * u;
    const double b = 2 * TP_PI * v;
    const double tube = 0.8 + 0.1 * sin(3 * a + 0.4) * cos(2 * b + 0.3);
    const double radius = 2 + tube * cos(b);
    return (tp_vec3){radius * cos(a), radius * sin(a), tube * sin(b)};
}

void shape_torus(tp_scene *scene, tp_basis basis_u, tp_basis basis_v, size_t spans_u,
                 size_t spans_v)
{
    tp_object surface = sample_mesh(shape_axis(basis_u, spans_u, true),
                                    shape_axis(basis_v, spans_v, true), bumpy_torus);
    shape_add(scene, &surface);
}

static tp_vec3 unit_sphere(double u, double v)
{
    const double radius = v == 1 ? 0 : sin(TP_PI * v);
    return (tp_vec3){radius * cos(2 * TP_PI * u), radius * sin(2 * TP_PI * u), -cos(TP_PI * v)};
}

void shape_globe(tp_scene *scene, size_t spans_u, size_t spans_v)
{
    tp_object surface = sample_mesh(shape_axis(TP_BASIS_BEZIER, spans_u, true),
                                    shape_axis(TP_BASIS_BEZIER, spans_v, false), unit_sphere);
    /* Level rings next to the poles give each pole one tangent plane. */
    const size_t row = surface.axis[TP_U].count;
    const size_t last = row * surface.axis[TP_V].count - 1;
    for (size_t i = 0; i < 2 * row; i++) {
        surface.points[i].z = -1;
        surface.points[last - i].z = 1;
    }
    shape_add(scene, &surface);
}

void shape_sphere(tp_scene *scene)
{
    static const double square[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                        {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    tp_object surface = shape_surface((tp_axis){.degree = 2, .count = 8, .closed = true},
                                      (tp_axis){.degree = 2, .count = 5});
    surface.rational = true;
    for (int i = 0; i < 8 * 5; i++) {
        const double *round = square[i % 8];
        const double *meridian = square[(i / 8 + 6) % 8];
        const double w = pow(sqrt(0.5), i % 2 + i / 8 % 2);
        surface.points[i] =
            (tp_vec4){w * round[0] * meridian[0], w * round[1] * meridian[0], w * meridian[1], w};
    }
    shape_add(scene, &surface);
}

/* Whole-number places on a cube, so that neighbouring faces get the same bits. */
static tp_vec4 blob_point(int face, int column, int row, int size)
{
    double cube[3];
    cube[face % 3] = face < 3 ? size : -size;
    cube[(face + 1) % 3] = 2 * column - size;
    cube[(face + 2) % 3] = 2 * row - size;
    const tp_vec3 d = tp_normalise((tp_vec3){cube[0], cube[1], cube[2]});
    const double radius = 1 + 0.15 * sin(4 * d.x + 1) * cos(3 * d.y + 2 * d.z);
    return (tp_vec4){radius * d.x, radius * d.y, radius * d.z, 1};
}

static tp_object bezier_patch(int degree_u, int degree_v)
{
    return shape_surface((tp_axis){.degree = degree_u, .count = (size_t)degree_u + 1},
                         (tp_axis){.degree = degree_v, .count = (size_t)degree_v + 1});
}

void shape_blob(tp_scene *scene, int side, uint64_t seed)
{
    for (int patch = 0; patch < 6 * side * side; patch++) {
        const bool reverse_u = random_between(&seed, 0, 1) < 0.5;
        const bool reverse_v = random_between(&seed, 0, 1) < 0.5;
        const bool transpose = random_between(&seed, 0, 1) < 0.5;
        tp_object surface = bezier_patch(3, 3);
        for (int k = 0; k < 16; k++) {
            const int i = reverse_u ? 3 - k % 4 : k % 4;
            const int j = reverse_v ? 3 - k / 4 : k / 4;
            surface.points[transpose ? 4 * i + j : 4 * j + i] =
                blob_point(patch / (side * side), 3 * (patch % side) + k % 4,
                           3 * (patch / side % side) + k / 4, 3 * side);
        }
        shape_add(scene, &surface);
    }
}

void shape_random_patch(tp_scene *scene, int degree_u, int degree_v, bool rational, uint64_t seed)
{
    tp_object surface = bezier_patch(degree_u, degree_v);
    surface.rational = rational;
    tp_vec4 *point = surface.points;
    for (int j = 0; j <= degree_v; j++) {
        for (int i = 0; i <= degree_u; i++) {
            const double x = (2 * i + random_between(&seed, -0.4, 0.4)) / degree_u - 1;
            const double y = (2 * j + random_between(&seed, -0.4, 0.4)) / degree_v - 1;
            const double z = random_between(&seed, -0.7, 0.7);
            const double w = rational ? random_between(&seed, 0.5, 2) : 1;
            *point++ = (tp_vec4){w * x, w * y, w * z, w};
        }
    }
    shape_add(scene, &surface);
}

static void *copy_of(const void *items, size_t size)
{
    void *copy = malloc(size);
    require(copy != NULL, "out of memory");
    return memcpy(copy, items, size);
}

tp_axis shape_knot_axis(int degree, const double *knots, size_t knot_count)
{
    return (tp_axis){.basis = TP_BASIS_BSPLINE,
                     .degree = degree,
                     .count = knot_count - (size_t)degree - 1,
                     .knots = copy_of(knots, knot_count * sizeof *knots),
                     .knot_count = knot_count};
}

tp_object shape_curve(tp_axis axis, const tp_vec4 *points)
{
    tp_object curve = {.form = TP_FORM_CURVE,
                       .axis = {axis},
                       .points = copy_of(points, axis.count * sizeof *points)};
    for (size_t i = 0; i < axis.count; i++) {
        curve.rational = curve.rational || points[i].w != 1;
    }
    return curve;
}

tp_object shape_triangle(int degree)
{
    tp_object triangle = bezier_patch(degree, degree);
    triangle.form = TP_FORM_TRIANGLE;
    return triangle;
}

tp_object shape_coons(const tp_object borders[TP_BORDER_COUNT])
{
    return (tp_object){.form = TP_FORM_COONS,
                       .borders = copy_of(borders, TP_BORDER_COUNT * sizeof *borders)};
}

tp_object shape_circle(bool zero_weights)
{
    if (zero_weights) {
        static const double knots[] = {0, 0, 0, 1, 1, 2, 2, 2};
        static const tp_vec4 points[] = {
            {1, 0, 0, 1}, {0, 1, 0, 0}, {-1, 0, 0, 1}, {0, -1, 0, 0}, {1, 0, 0, 1}};
        return shape_curve(shape_knot_axis(2, knots, TP_COUNT(knots)), points);
    }
    static const double knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
    const double w = sqrt(0.5);
    const tp_vec4 points[] = {{1, 0, 0, 1},  {w, w, 0, w},  {0, 1, 0, 1},
                              {-w, w, 0, w}, {-1, 0, 0, 1}, {-w, -w, 0, w},
                              {0, -1, 0, 1}, {w, -w, 0, w}, {1, 0, 0, 1}};
    return shape_curve(shape_knot_axis(2, knots, TP_COUNT(knots)), points);
}

tp_object shape_revolve(tp_object profile, bool zero_weights)
{
    const tp_object circle = shape_circle(zero_weights);
    tp_object surface = shape_surface(circle.axis[TP_U], profile.axis[TP_U]);
    surface.rational = true;
    for (size_t i = 0; i < tp_object_point_count(&surface); i++) {
        const tp_vec4 round = circle.points[i % circle.axis[TP_U].count];
        const tp_vec4 p = profile.points[i / circle.axis[TP_U].count];
        surface.points[i] = (tp_vec4){round.x * p.x, round.y * p.x, round.w * p.y, round.w * p.w};
    }
    free(circle.points);
    free(profile.points);
    return surface;
}

void shape_transform(tp_scene *scene, double scale, tp_vec3 offset)
{
    const tp_matrix matrix = tp_matrix_scale_and_shift((tp_vec3){scale, scale, scale}, offset);
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        tp_error error;
        assert_ok(tp_object_transform(&scene->surfaces.items[i], &matrix, &error), error);
    }
    for (size_t i = 0; i < scene->curves.count; i++) {
        tp_error error;
        assert_ok(tp_object_transform(&scene->curves.items[i], &matrix, &error), error);
    }
}

void shape_spiky_torus(tp_scene *scene, size_t spans_u, size_t spans_v, int spikes, uint64_t seed)
{
    tp_object surface = shape_surface(shape_axis(TP_BASIS_BSPLINE, spans_u, true),
                                      shape_axis(TP_BASIS_BSPLINE, spans_v, true));
    const size_t count = spans_u * spans_v;
    for (size_t i = 0; i < count; i++) {
        const size_t row = i / spans_u;
        const double u = 2 * TP_PI * (double)(i % spans_u) / (double)spans_u;
        const double v = 2 * TP_PI * (double)row / (double)spans_v;
        const double tube = random_between(&seed, 0, (double)count) < spikes ? 1.8 : 0.8;
        const double radius = 2 + tube * cos(v);
        surface.points[i] = (tp_vec4){radius * cos(u), radius * sin(u), tube * sin(v), 1};
    }
    shape_add(scene, &surface);
}
