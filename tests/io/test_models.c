#include "io/load.h"
#include "measure/area.h"
#include "measure/bounds.h"
#include "scratch.h"

static tp_scene load(const char *name)
{
    tp_scene scene = {0};
    tp_error error;
    assert_ok(tp_load(&scene, name, NULL, NULL, &error), error);
    return scene;
}

static void every_bundled_model_loads_by_name(void **state)
{
    (void)state;
    assert_string_equal(tp_bundled_model_name(0), "teapot");
    for (size_t i = 0; tp_bundled_model_name(i); i++) {
        tp_scene scene = load(tp_bundled_model_name(i));
        assert_true(scene.patch_count > 0 ? scene.up.z == 1 : scene.curves.count > 0);
        tp_scene_clear(&scene);
    }
}

static void a_file_wins_over_a_bundled_model(void **state)
{
    (void)state;
    FILE *file = fopen("teapot", "w");
    require(file, "cannot write");
    fputs("1 1\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n", file);
    fclose(file);
    tp_scene scene = load("teapot");
    unlink("teapot");
    assert_int_equal(scene.patch_count, 1);
    tp_scene_clear(&scene);
    tp_error error;
    assert_false(tp_load(&scene, "teapo", NULL, NULL, &error));
    assert_non_null(strstr(error.message, "teapot"));
}

/* The figures are from an evaluation of Newell's data with SciPy. */
static void the_teapot_has_its_known_size(void **state)
{
    (void)state;
    tp_scene scene = load("teapot");
    const tp_box box = tp_scene_bounds(&scene);
    assert_near(tp_scene_area(&scene), 52.8833, 1e-3);
    assert_at_most(tp_length(tp_sub(box.min, (tp_vec3){-3, -2, 0})), 1e-4);
    assert_at_most(tp_length(tp_sub(box.max, (tp_vec3){3.43406, 2, 3.15})), 1e-4);
    tp_scene_clear(&scene);
}

/* Point k of an edge, walking round each patch in the same sense. */
static tp_vec3 edge_point(const tp_scene *scene, size_t edge, int k)
{
    static const int first[] = {0, 3, 15, 12}, stride[] = {1, 4, -1, -4};
    return tp_xyz(scene->surfaces.items[edge / 4].points[first[edge % 4] + k * stride[edge % 4]]);
}

static bool edges_match(const tp_scene *scene, size_t a, size_t b, bool reversed)
{
    double gap = 0;
    for (int k = 0; k < 4; k++) {
        gap +=
            tp_length(tp_sub(edge_point(scene, a, k), edge_point(scene, b, reversed ? 3 - k : k)));
    }
    return gap == 0;
}

static void the_teapots_seams_are_exact_and_its_patches_face_one_way(void **state)
{
    (void)state;
    tp_scene scene = load("teapot");
    const size_t edges = 4 * scene.surfaces.count;
    size_t collapsed = 0, shared = 0;
    for (size_t a = 0; a < edges; a++) {
        if (edges_match(&scene, a, a, true)) {
            collapsed++;
            continue;
        }
        for (size_t b = 0; b < edges; b++) {
            assert_true(a == b || !edges_match(&scene, a, b, false));
            shared += edges_match(&scene, a, b, true) ? 1 : 0;
        }
    }
    /* Open: four edges each of the rim and the lid, and two at each end of handle and spout. */
    assert_int_equal(collapsed, 8);
    assert_int_equal(edges - collapsed - shared, 4 + 4 + 4 * 2);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_bundled_model_loads_by_name),
        scratch_test(a_file_wins_over_a_bundled_model),
        cmocka_unit_test(the_teapot_has_its_known_size),
        cmocka_unit_test(the_teapots_seams_are_exact_and_its_patches_face_one_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
