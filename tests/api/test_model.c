#include "support/check.h"

#include <stdio.h>
#include <string.h>
#include <tesspot/tesspot.h>
#include <unistd.h>

#define assert_refused(call, words)                                                                \
    do {                                                                                           \
        tp_error error = {0};                                                                      \
        require(!(call), "%s succeeded", #call);                                                   \
        require(error.kind == TP_ERROR_INPUT && strstr(error.message, words), "%s: %s", #call,     \
                error.message);                                                                    \
    } while (0)

static const double pi = 3.14159265358979323846;

/* (t, t², t³) */
static const double twisted[] = {0, 0, 0, 1 / 3.0, 0, 0, 2 / 3.0, 1 / 3.0, 0, 1, 1, 1};
#define TWISTED TP_PARAMS(tp_shape, .kind = TP_SHAPE_CURVE, .count = {4}, .points = twisted)

static tp_model *model_of(const tp_shape *shape)
{
    tp_error error;
    tp_model *model = tp_model_create(&error);
    assert_ok(model && tp_model_add(model, shape, &error), error);
    return model;
}

static tp_point_info point_at(const tp_model *model, size_t index, double u, double v)
{
    tp_error error;
    tp_point_info point = {.size = sizeof point};
    assert_ok(tp_model_evaluate(model, index, u, v, &point, &error), error);
    return point;
}

static tp_model_info info_of(const tp_model *model)
{
    tp_model_info info = {.size = sizeof info};
    assert_true(tp_model_describe(model, &info, NULL));
    return info;
}

static void assert_place(const double *place, double x, double y, double z)
{
    assert_near(hypot(hypot(place[0] - x, place[1] - y), place[2] - z), 0, 1e-9);
}

static void a_twisted_cubic_has_its_frame(void **state)
{
    (void)state;
    tp_model *model = model_of(TWISTED);
    const tp_point_info start = point_at(model, 0, 0, 0);
    assert_near(start.curvature, 2, 1e-12);
    assert_near(start.torsion, 3, 1e-12);
    assert_place(start.tangent, 1, 0, 0);
    assert_place(start.normal, 0, 1, 0);
    assert_place(start.binormal, 0, 0, 1);
    assert_place(start.derivative[3][0], 0, 0, 6);
    tp_model_destroy(model);
}

static void a_rational_arc_is_measured(void **state)
{
    (void)state;
    const double w = sqrt(0.5);
    const double points[] = {2, 0, 0, 1, 2 * w, 2 * w, 0, w, 0, 2, 0, 1};
    tp_model *model =
        model_of(TP_PARAMS(tp_shape, .kind = TP_SHAPE_CURVE, .basis = {"bspline"}, .degree = {2},
                           .count = {3}, .knots = {(const double[]){0, 0, 0, 5, 5, 5}},
                           .points = points, .stride = 4, .rational = true));
    double length = 0;
    tp_point_info point = {.size = sizeof point};
    assert_true(tp_model_length(model, 0, &length, NULL));
    assert_near(length, pi, 1e-8);
    assert_true(tp_model_at_length(model, 0, pi / 3, &point, NULL));
    assert_place(point.position, sqrt(3), 1, 0);
    assert_true(tp_model_nearest(model, 0, 0, (const double[]){3, 4, 0}, &point, NULL));
    assert_near(point.position[0], 1.2, 1e-6);
    assert_refused(tp_model_at_length(model, 0, 4, &point, &error), "length");
    tp_model_destroy(model);
}

static void a_saddle_follows_its_lattice(void **state)
{
    (void)state;
    const double points[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 1};
    tp_model *model = model_of(TP_PARAMS(tp_shape, .count = {2, 2}, .points = points));
    const tp_point_info corner = point_at(model, 0, 0, 0);
    assert_near(corner.gaussian_curvature, -1, 1e-12);
    assert_place(corner.normal, 0, 0, 1);
    assert_place(corner.derivative[1][1], 0, 0, 1);
    const double stretched[] = {0, 0, 0, 3, 0, 0};
    assert_true(tp_model_set_lattice(
        model, TP_PARAMS(tp_lattice_params, .max = {1}, .count = {2, 1, 1}, .points = stretched),
        NULL));
    assert_place(point_at(model, 0, 0.5, 0.25).position, 1.5, 0.25, 0.125);
    assert_near(info_of(model).max[0], 3, 1e-5);
    tp_model *cut = tp_model_apply(model, TP_PARAMS(tp_operation_params, .count = 1), NULL);
    assert_place(point_at(cut, 0, 0.5, 0.25).position, 1.5, 0.25, 0.125);
    assert_true(tp_model_set_lattice(model, NULL, NULL));
    assert_near(info_of(model).max[0], 1, 1e-5);
    tp_model_destroy(cut);
    tp_model_destroy(model);
}

static void four_lines_bound_a_coons_patch(void **state)
{
    (void)state;
    const double ends[4][4] = {{0, 0, 2, 0}, {0, 4, 2, 4}, {0, 0, 0, 4}, {2, 0, 2, 4}};
    tp_shape lines[4], coons = {.size = sizeof coons, .kind = TP_SHAPE_COONS};
    for (size_t i = 0; i < 4; i++) {
        lines[i] = *TP_PARAMS(tp_shape, .kind = TP_SHAPE_CURVE, .stride = 2, .count = {2},
                              .points = ends[i]);
        coons.borders[i] = &lines[i];
    }
    tp_model *model = model_of(&coons);
    assert_place(point_at(model, 0, 0.25, 0.75).position, 0.5, 3, 0);
    tp_model_destroy(model);
}

static void every_basis_is_read_back_and_built_again(void **state)
{
    (void)state;
    const char *const names[] = {"teapot", "nurbs",   "hermite",   "matrix",          "beta",
                                 "curves", "natural", "triangles", "kochanek-bartels"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        tp_model *model = tp_model_load(names[k], NULL, NULL);
        const tp_model_info info = info_of(model);
        assert_true(info.surfaces + info.curves > 0);
        for (size_t i = 0; i < info.surfaces + info.curves; i++) {
            tp_shape shape = {.size = sizeof shape};
            assert_true(tp_model_get(model, i, &shape, NULL));
            tp_model *copy = model_of(&shape);
            const double v = i < info.surfaces ? 0.6 : 0;
            assert_memory_equal(point_at(copy, 0, 0.3, v).derivative,
                                point_at(model, i, 0.3, v).derivative, sizeof(double[4][4][3]));
            tp_model_destroy(copy);
        }
        tp_model_destroy(model);
    }
}

static void operations_give_their_shapes(void **state)
{
    (void)state;
    const double powers[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    const struct {
        tp_operation_params params;
        size_t curves, points;
        double t; /* of the cubic, where the first result is half way */
    } cases[] = {
        {{.kind = TP_OPERATION_PIECES}, 1, 4, 0.5},
        {{.kind = TP_OPERATION_SPLIT, .parameter = 0.4}, 2, 4, 0.2},
        {{.kind = TP_OPERATION_INSERT_KNOT, .parameter = 0.4}, 1, 5, 0.5},
        {{.kind = TP_OPERATION_RAISE_DEGREE, .degree = 6}, 1, 7, 0.5},
        {{.kind = TP_OPERATION_CHANGE_BASIS, .basis = "hermite"}, 1, 4, 0.5},
        {{.kind = TP_OPERATION_CHANGE_BASIS, .basis = "matrix", .matrix = powers, .step = 4},
         1,
         4,
         0.5},
        {{.kind = TP_OPERATION_QUADRATICS}, 1, 5, 0.5},
        {{.kind = TP_OPERATION_FLATTEN, .tolerance = 1e-3}, 1, 0, 0.5},
    };
    tp_model *model = model_of(TWISTED);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        tp_error error;
        tp_operation_params params = cases[i].params;
        params.size = sizeof params;
        tp_model *result = tp_model_apply(model, &params, &error);
        tp_shape first = {.size = sizeof first};
        assert_ok(result && tp_model_get(result, 0, &first, &error), error);
        assert_int_equal(info_of(result).curves, cases[i].curves);
        assert_true(cases[i].points ? first.count[0] == cases[i].points : first.degree[0] == 1);
        const double t = cases[i].t;
        assert_place(point_at(result, 0, 0.5, 0).position, t, t * t, t * t * t);
        tp_model_destroy(result);
    }
    tp_model_destroy(model);
}

static void count_warning(void *user, const tp_error *warning)
{
    *(int *)user += strcmp(warning->file, "given") == 0;
}

static void files_load_warn_and_save(void **state)
{
    (void)state;
    const char text[] = "v 0 0 0\nv 2 0 0\nv 0 1 0\nl 1 2 3\n"
                        "cstype bezier\ndeg 1\ncurv 0 1 1 2\nparm u 0 1\nend\n";
    int warnings = 0;
    tp_error error;
    const tp_load_params *params =
        TP_PARAMS(tp_load_params, .name = "given", .warn = count_warning, .user = &warnings);
    tp_model *model = tp_model_load_memory(text, strlen(text), params, &error);
    assert_ok(model, error);
    assert_int_equal(warnings, 1);

    char path[] = "/tmp/tesspot-api-XXXXXX";
    close(mkstemp(path));
    assert_ok(tp_model_save(model, path, &error), error);
    tp_model *again = tp_model_load(path, NULL, &error);
    remove(path);
    assert_place(point_at(again, 0, 0.25, 0).position, 0.5, 0, 0);
    assert_false(tp_model_save(model, "/nonexistent/a.patch", &error));
    assert_int_equal(error.kind, TP_ERROR_OUTPUT);
    assert_null(tp_model_load_memory("surface\nbasis nil\n", 18, params, &error));
    assert_string_equal(error.file, "given");
    assert_int_equal(error.line, 2);
    tp_model_destroy(again);
    tp_model_destroy(model);
}

static void structs_may_be_longer_than_the_library_knows(void **state)
{
    (void)state;
    struct {
        tp_shape known;
        double newer;
    } shape = {*TWISTED, 0};
    shape.known.size = sizeof shape;
    tp_model *model = model_of(&shape.known);
    shape.newer = 1;
    assert_refused(tp_model_add(model, &shape.known, &error), "lacks");
    assert_true(tp_model_get(model, 0, &shape.known, NULL));
    assert_true(shape.newer == 0 && shape.known.size == sizeof shape);
    tp_model_destroy(model);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    tp_model *model = model_of(TWISTED);
    tp_point_info point = {.size = sizeof point};
#define ADD(...) tp_model_add(model, TP_PARAMS(tp_shape, __VA_ARGS__), &error)
#define APPLY(...) tp_model_apply(model, TP_PARAMS(tp_operation_params, __VA_ARGS__), &error)
    assert_refused(tp_model_load(NULL, NULL, &error), "NULL");
    assert_refused(tp_model_load("-", NULL, &error), "No such file");
    assert_refused(tp_model_save(NULL, "a", &error), "NULL");
    assert_refused(tp_model_add(model, &(tp_shape){0}, &error), "sizeof");
    assert_refused(ADD(.count = {2, 2}), "NULL");
    assert_refused(ADD(.kind = (tp_shape_kind)9), "kind");
    assert_refused(ADD(.kind = TP_SHAPE_COONS), "NULL");
    assert_refused(ADD(.count = {SIZE_MAX, 2}), "count");
    assert_refused(ADD(.count = {2, 2}, .degree = {-5}), "degree");
    assert_refused(ADD(.count = {2, 2}, .basis = {"nil"}), "nil");
    assert_refused(ADD(.count = {2, 2}, .points = twisted, .rational = true), "stride");
    assert_refused(ADD(.count = {2, 2}, .points = twisted, .knots = {twisted}), "knots");
    assert_refused(ADD(.count = {2, 2}, .points = (const double[12]){NAN}), "finite");
    assert_refused(APPLY(.kind = (tp_operation_kind)99), "operation");
    assert_refused(APPLY(.kind = TP_OPERATION_SPLIT, .parameter = NAN), "parameter");
    assert_refused(APPLY(.kind = TP_OPERATION_INSERT_KNOT, .parameter = NAN), "parameter");
    assert_refused(APPLY(.kind = TP_OPERATION_RAISE_DEGREE, .degree = 99), "degree");
    assert_refused(APPLY(.kind = TP_OPERATION_FLATTEN), "tolerance");
    assert_refused(APPLY(.kind = TP_OPERATION_CHANGE_BASIS, .basis = "beta"), "bias");
    assert_refused(APPLY(.kind = TP_OPERATION_QUADRATIC_THROUGH, .parameter = 0.5), "3");
    assert_refused(APPLY(.count = SIZE_MAX), "no shape");
    assert_refused(tp_model_evaluate(model, 1, 0, 0, &point, &error), "no shape");
    assert_refused(tp_model_evaluate(model, 0, NAN, 0, &point, &error), "u is");
    assert_refused(tp_model_evaluate(model, 0, 0, 0, NULL, &error), "NULL");
    assert_refused(tp_model_nearest(model, 0, 0, NULL, &point, &error), "NULL");
    assert_refused(tp_model_set_lattice(model, TP_PARAMS(tp_lattice_params, .count = {9}), &error),
                   "count");
    assert_int_equal(info_of(model).surfaces, 0);

    tp_error error;
    assert_null(tp_painter_create(model, &error)); /* this program has no context */
    assert_int_equal(error.kind, TP_ERROR_GL);
    tp_model_destroy(model);
}

static void a_trim_is_set_read_back_and_removed(void **state)
{
    (void)state;
    static const double square[] = {0, 0, 4, 0, 0, 4, 4, 4};
    static const double corner[] = {0, 0, 0.5, 0, 0, 0.5};
    tp_model *model = model_of(TP_PARAMS(tp_shape, .count = {2, 2}, .stride = 2, .points = square));
    const tp_shape *curve = TP_PARAMS(tp_shape, .kind = TP_SHAPE_CURVE, .count = {3}, .degree = {1},
                                      .stride = 2, .points = corner);
    tp_error fault;
    assert_ok(tp_model_trim(model, 0, &(tp_loop){&curve, 1, false}, 1, &fault), fault);
    assert_true(fabs(info_of(model).max[0] - 2) < 1e-7);
    assert_false(point_at(model, 0, 0.2, 0.2).trimmed_away);
    assert_true(point_at(model, 0, 0.3, 0.3).trimmed_away);
    tp_loop_info loop = {.size = sizeof loop};
    tp_shape shape = {.size = sizeof shape};
    assert_ok(tp_model_get_loop(model, 0, 0, &loop, &fault) &&
                  tp_model_get_trim_curve(model, 0, 0, 0, &shape, &fault),
              fault);
    assert_true(loop.loops == 1 && loop.curves == 1 && !loop.is_hole && shape.points[4] == 0.5);
    assert_refused(tp_model_get_trim_curve(model, 0, 1, 0, &shape, &error), "no curve");
    assert_ok(tp_model_trim(model, 0, NULL, 0, &fault), fault);
    assert_false(point_at(model, 0, 0.3, 0.3).trimmed_away);
    tp_model_destroy(model);
}

static void what_is_read_back_builds_the_same_model(void **state)
{
    (void)state;
    static const char *const names[] = {"coons",  "column",   "triangles",
                                        "curves", "cylinder", "ripple"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        tp_error error;
        tp_model *model = tp_model_load(names[i], NULL, NULL), *copy = tp_model_create(NULL);
        const tp_model_info info = info_of(model);
        tp_lattice_params lattice = {.size = sizeof lattice};
        assert_ok(tp_model_get_lattice(model, &lattice, &error), error);
        assert_int_equal(lattice.count[0] > 0, strcmp(names[i], "column") == 0);
        assert_ok(tp_model_set_lattice(copy, lattice.count[0] > 0 ? &lattice : NULL, &error),
                  error);
        for (size_t k = 0; k < info.surfaces + info.curves; k++) {
            tp_shape shape = {.size = sizeof shape};
            assert_ok(tp_model_get(model, k, &shape, &error) &&
                          tp_model_add(copy, &shape, &error) &&
                          tp_model_get(copy, k, &shape, &error),
                      error);
            assert_int_equal(shape.borders[3] != NULL, shape.kind == TP_SHAPE_COONS);
            const double v = k < info.surfaces ? 0.6 : 0;
            const tp_point_info wanted = point_at(model, k, 0.3, v),
                                found = point_at(copy, k, 0.3, v);
            assert_memory_equal(found.position, wanted.position, sizeof wanted.position);
        }
        tp_model_destroy(model);
        tp_model_destroy(copy);
    }
}

static void a_zero_box_fits_the_model(void **state)
{
    (void)state;
    static const char text[] = "up y\nleft-handed\ncurve\npoints\n1 2 3\n4 6 8\nend\n";
    tp_model *model = tp_model_load_memory(text, sizeof text - 1, NULL, NULL);
    const tp_model_info info = info_of(model);
    assert_place(info.up, 0, 1, 0);
    assert_int_equal(info.left_handed, 1);
    tp_lattice_params lattice = {.size = sizeof lattice, .count = {2, 2, 2}};
    assert_true(tp_model_set_lattice(model, &lattice, NULL));
    assert_true(tp_model_get_lattice(model, &lattice, NULL));
    assert_place(lattice.min, 1, 2, 3);
    assert_place(lattice.points + 21, 4, 6, 8);
    tp_model_destroy(model);
}

static void a_ray_meets_the_sphere(void **state)
{
    (void)state;
    tp_model *sphere = tp_model_load("sphere", NULL, NULL);
    tp_point_info point = {.size = sizeof point};
    double distance = 0;
    assert_true(tp_model_intersect(sphere, (double[]){0.6, -5, 0}, (double[]){0, 2, 0}, &distance,
                                   &point, NULL));
    assert_near(distance, 2.1, 1e-8);
    assert_near(point.position[1], -0.8, 1e-8);
    assert_true(tp_model_intersect(sphere, (double[]){0, 0, 0}, (double[]){1, 2, 2}, &distance,
                                   &point, NULL));
    assert_near(distance, 1.0 / 3, 1e-8);
    assert_true(tp_model_intersect(sphere, (double[]){0, -5, 0}, (double[]){0, -1, 0}, &distance,
                                   &point, NULL));
    assert_true(isinf(distance));
    assert_refused(
        tp_model_intersect(sphere, (double[3]){0}, (double[3]){0}, &distance, &point, &error),
        "zero");
    tp_model_destroy(sphere);
}

static void triangles_fill_the_callers_arrays(void **state)
{
    (void)state;
    tp_model *sphere = tp_model_load("sphere", NULL, NULL);
    tp_mesh_params params = {.size = sizeof params, .deviation = 1e-3};
    tp_mesh_info info = {.size = sizeof info};
    assert_true(tp_model_triangulate(sphere, &params, &info, NULL));
    params.positions = calloc(info.vertices, 3 * sizeof(double));
    params.normals = calloc(info.vertices, 3 * sizeof(float));
    params.corners = calloc(info.triangles, 3 * sizeof(unsigned));
    require(params.positions && params.normals && params.corners, "out of memory");
    params.vertex_room = info.vertices;
    params.triangle_room = info.triangles - 1;
    assert_refused(tp_model_triangulate(sphere, &params, &info, &error), "room");
    params.triangle_room++;
    assert_true(tp_model_triangulate(sphere, &params, &info, NULL));
    double volume = 0;
    for (size_t i = 0; i < 3 * info.triangles; i++) {
        const unsigned *corners = params.corners + i - i % 3;
        const double *a = params.positions + (size_t)3 * corners[i % 3],
                     *b = params.positions + (size_t)3 * corners[(i + 1) % 3],
                     *c = params.positions + (size_t)3 * corners[(i + 2) % 3];
        volume += a[0] * (b[1] * c[2] - b[2] * c[1]) / 6;
        assert_near(params.normals[(size_t)3 * corners[i % 3]], a[0], 1e-5);
    }
    assert_true(volume < 4 * pi / 3 && volume > 4 * pi / 3 * pow(1 - 1e-3, 3));
    free(params.positions);
    free(params.normals);
    free(params.corners);
    tp_model_destroy(sphere);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_twisted_cubic_has_its_frame),
        cmocka_unit_test(a_rational_arc_is_measured),
        cmocka_unit_test(a_saddle_follows_its_lattice),
        cmocka_unit_test(four_lines_bound_a_coons_patch),
        cmocka_unit_test(every_basis_is_read_back_and_built_again),
        cmocka_unit_test(operations_give_their_shapes),
        cmocka_unit_test(files_load_warn_and_save),
        cmocka_unit_test(structs_may_be_longer_than_the_library_knows),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(what_is_read_back_builds_the_same_model),
        cmocka_unit_test(a_zero_box_fits_the_model),
        cmocka_unit_test(a_ray_meets_the_sphere),
        cmocka_unit_test(triangles_fill_the_callers_arrays),
        cmocka_unit_test(a_trim_is_set_read_back_and_removed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
