/* The .patch reader and writer. */
#include "bezier/degree.h"
#include "io/patch/write.h"
#include "loading.h"
#include "scene/form.h"
#include "scratch.h"
#include "support/shapes.h"

#define THREE "points\n0 0\n1 1\n2 0\nend\n"
#define BORDER(side, from, to) "border " side "\npoints\n" from "\n" to "\nend\n"
#define THREE_BORDERS                                                                              \
    BORDER("right r", "1 0", "1 1") BORDER("top", "0 1", "1 1") BORDER("bottom", "0 0", "1 0")

static tp_scene load(const char *text)
{
    return load_as("patch", text, "");
}

static void assert_same_bytes(const void *a, const void *b, size_t size)
{
    assert_int_equal(a == NULL, b == NULL);
    if (a && b) {
        assert_memory_equal(a, b, size);
    }
}

static void assert_same_axis(const tp_axis *a, const tp_axis *b)
{
    const size_t order = (size_t)a->degree + 1;
    assert_true(a->basis == b->basis && a->degree == b->degree && a->closed == b->closed);
    assert_true(a->count == b->count && a->knot_count == b->knot_count);
    assert_true(a->basis != TP_BASIS_MATRIX || a->step == b->step);
    assert_same_bytes(a->matrix, b->matrix, order * order * sizeof(double));
    assert_same_bytes(a->knots, b->knots, a->knot_count * sizeof(double));
    assert_memory_equal(a->range, b->range, sizeof a->range);
    assert_memory_equal(a->shape, b->shape, sizeof a->shape);
}

static void assert_same_block(const tp_object *a, const tp_object *b)
{
    assert_true(a->form == b->form && a->rational == b->rational && a->has_colour == b->has_colour);
    assert_same_bytes(a->name, b->name, a->name ? strlen(a->name) + 1 : 0);
    assert_memory_equal(a->colour, b->colour, sizeof a->colour);
    assert_same_axis(&a->axis[TP_U], &b->axis[TP_U]);
    assert_same_axis(&a->axis[TP_V], &b->axis[TP_V]);
    assert_same_bytes(a->points, b->points, tp_object_point_count(a) * sizeof(tp_vec4));
}

/* Clears the scene. */
static void assert_round_trip(tp_scene *scene)
{
    tp_scene copy = {0};
    tp_error error;
    assert_ok(tp_write_patch("copy", scene, &error), error);
    assert_ok(tp_load(&copy, "copy", NULL, NULL, &error), error);
    unlink("copy");
    assert_memory_equal(&scene->up, &copy.up, sizeof copy.up);
    assert_int_equal(scene->left_handed, copy.left_handed);
    assert_int_equal(scene->surfaces.count, copy.surfaces.count);
    assert_int_equal(scene->curves.count, copy.curves.count);
    for (size_t i = 0; i < copy.surfaces.count; i++) {
        const tp_object *surface = &scene->surfaces.items[i];
        assert_same_block(surface, &copy.surfaces.items[i]);
        for (size_t k = 0; surface->borders && k < 4; k++) {
            assert_same_block(&surface->borders[k], &copy.surfaces.items[i].borders[k]);
        }
    }
    for (size_t i = 0; i < copy.curves.count; i++) {
        assert_same_block(&scene->curves.items[i], &copy.curves.items[i]);
    }
    tp_scene_clear(&copy);
    tp_scene_clear(scene);
}

static void bundled_models_read_back(void **state)
{
    (void)state;
    for (size_t i = 0; tp_bundled_model_name(i); i++) {
        tp_scene scene = {0};
        tp_error error;
        assert_ok(tp_load(&scene, tp_bundled_model_name(i), NULL, NULL, &error), error);
        assert_round_trip(&scene);
    }
}

static void random_shapes_read_back(void **state)
{
    (void)state;
    tp_scene scene = {0};
    for (tp_basis basis = 0; basis < TP_BASIS_COUNT; basis++) {
        shape_torus(&scene, basis, (basis + 1) % TP_BASIS_COUNT, 4, 5);
    }
    uint64_t seed = 5;
    for (int degree = 1; degree <= TP_MAX_DEGREE; degree++) {
        shape_random_patch(&scene, degree, TP_MAX_ORDER - degree, degree % 3 > 0, seed);
        tp_object *last = &scene.surfaces.items[scene.surfaces.count - 1];
        last->has_colour = true;
        for (int k = 0; k < 3; k++) {
            last->colour[k] = (float)pow(random_between(&seed, 0, 1), degree);
        }
    }
    assert_round_trip(&scene);
}

static void awkward_cases_read_back(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "left-handed\nup 0 -1 0.1\ncurve\ndegree 1\nknots -1 0 .1 3 4\nrange 0.05 2\n" THREE,
        "curve\npoints homogeneous\n-0 0 1e-300 1\n1 1 1 1\nend",
        "curve\npoints\n-0 0 1 -3\n0.1 0.2 0.3 -0.7\nend",
        "curve\nbasis hermite\npoints xy homogeneous\n0 0 2\n1 0 1\n1 1 2\n0 1 1\nend",
        "curve\nclosed\nbasis beta 2 .1\ncolour 0.1 1 0\n" THREE,
        "triangle\npoints xy\n0 0 3\n1 0\n0 1\nend",
        "coons c\n" THREE_BORDERS BORDER("left \"a b\"", "0 1", "0 0") "end",
    };
    for (size_t i = 0; i < TP_COUNT(texts); i++) {
        tp_scene scene = load(texts[i]);
        assert_round_trip(&scene);
    }
    static const char *const names[] = {"",    " a ",         "a # b", "\"\\",   "a\nend\r\x1b",
                                        "end", "1,5 2,5 3,5", "1e999", "é\u00a0"};
    for (size_t i = 0; i < TP_COUNT(names); i++) {
        tp_scene scene = load("curve\n" THREE);
        scene.curves.items[0].name = strdup(names[i]);
        assert_round_trip(&scene);
    }
}

static void numbers_are_written_as_they_were_typed(void **state)
{
    (void)state;
    static const char typed[] = "curve a\ncolour 0.1 0.7 1\nbasis bezier\ndegree 1\npoints\n"
                                "0.1 0.2 0.3 0.7\n1 2 3 1\nend\n";
    tp_scene scene = load(typed);
    tp_error error;
    assert_ok(tp_write_patch("copy", &scene, &error), error);
    tp_scene_clear(&scene);
    char text[256] = "";
    FILE *file = fopen("copy", "r");
    require(file, "cannot read");
    assert_true(fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    unlink("copy");
    require(strstr(text, typed), "%s", text);
    assert_false(tp_write_patch("copy", &scene, &error));
}

static void statements_reach_a_curve(void **state)
{
    (void)state;
    tp_scene scene =
        load("Curve of mine\ncurve \"a #\\\"\\x41\" # note\ndegree 2\nknots 0 0 0\n2 2 2\n"
             "range .5 1\npoints xy\n1 0\n1 1 .5\n0 1\nend");
    const tp_object *curve = scene.curves.items;
    assert_string_equal(curve->name, "a #\"A");
    assert_true(curve->axis[TP_U].basis == TP_BASIS_BSPLINE && curve->axis[TP_U].knot_count == 6);
    assert_near(curve->axis[TP_U].range[0], 0.5, 0);
    assert_point(curve->points[1], (tp_vec4){0.5, 0.5, 0, 0.5});
    tp_scene_clear(&scene);
}

static void faults_are_named_with_their_line(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"curve\ndegree 2\nknots 0 0 0\n2 1 2\n" THREE, 4, "knot 5 is 1 after 2"},
        {"curve\ndegree 2\nknots 0 0 1 1\n" THREE, 3, "expected 6"},
        {"curve\ndegree 2\nknots 1 1 1 1 1 1\n" THREE, 3, "knot"},
        {"curve\ndegree 2\nknots 0 0 0 1 1 1\nrange 2 3\n" THREE, 4, "range"},
        {"curve\nknots 0 x\n", 2, "'x'"},
        {"curve\nclosed\nknots 0 1\n" THREE, 3, "open bspline"},
        {"curve\nbasis natural\nknots 0 1\n" THREE, 3, "open bspline"},
        {"curve\nrange 0 1\n" THREE, 2, "expected knots"},
        {"curve\nrange 0 0\n" THREE, 2, "rise"},
        {"curve\nbasis beta\n" THREE, 2, "bias and tension"},
        {"curve\nclosed\nbasis beta 1 -12\n" THREE, 3, "tension"},
        {"curve\nbasis kochanek-bartels 0 0\n", 2, "continuity"},
        {"curve\nbasis natural\ndegree 2\n" THREE, 3, "expected 3"},
        {"curve\nbasis-u bspline\n", 2, "'basis-u'"},
        {"curve\nsize 4\n" THREE, 7, "found 3 points"},
        {"curve\npoints\nend", 3, "no points"},
        {"curve\npoints\n1 0\n1 1 .7\n", 4, "points xy"},
        {"curve\npoints\n1 0 0\n1 1\n", 4, "found 2 numbers"},
        {"curve \"a\n" THREE, 1, "closing quote"},
        {"curve \"a\\x00\"\n" THREE, 1, "backslash"},
        {"curve \"a\" b\n" THREE, 1, "'b'"},
        {"surface\nknots 0 1\nknots-v 0 1", 3, "line 2"},
        {"triangle\npoints xy\n0 0\n1 0\n0 1\n1 1\nend", 7, "expected 6"},
        {"triangle\nsize 2 2", 2, "degree, colour"},
        {"coons\nborder north", 2, "bottom, top"},
        {"coons\n" THREE_BORDERS "end", 17, "border left"},
        {"coons\n" THREE_BORDERS "border top", 17, "second top"},
        {"coons\n" THREE_BORDERS BORDER("left", "0 0", "0 2") "end", 1, "miss each other"},
        {"coons\n" THREE_BORDERS BORDER("left", "0 0", "0 1"), 21, "the file ends"},
        {"up 0 0 0\ncurve\n" THREE, 1, "direction"},
    };
    assert_faults(faults, TP_COUNT(faults));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(bundled_models_read_back),
        scratch_test(random_shapes_read_back),
        scratch_test(awkward_cases_read_back),
        scratch_test(numbers_are_written_as_they_were_typed),
        cmocka_unit_test(statements_reach_a_curve),
        cmocka_unit_test(faults_are_named_with_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
