#include "bezier/degree.h"
#include "loading.h"

#define HEAD "surface\nsize 2 2\npoints\n"

static const struct {
    const char *format;
    size_t surfaces, warnings;
    const char *text;
} grids[] = {
    {"patch", 1, 0, "surface\nsize 4 4\npoints\n" GRID "end\n"},
    {"patch", 1, 0, "Surface of mine\n\nSURFACE a\rBasis BEZIER;\rsize,4,4\rPoints\r" GRID "END"},
    {"newell", 2, 0, "2\n" INDICES INDICES "16\n" GRID},
    {"newell", 1, 0, "A title, 1975\n16\n" GRID "1\n" INDICES},
    {"newell", 1, 2, "3\n" INDICES "17\n" GRID},
    {"bpt", 2, 0, "Surface data\n2\n3 3\n" GRID "3 3\n" GRID},
    {"bpt", 2, 0, "3 3\n" GRID GRID},
    {"bpt", 2, 0, "2\n4 4\n" GRID "4 4\n" GRID},
    {"raw", 1, 0, GRID},
    {"bpt", 1, 1, "999999999\n3 3\n" GRID},
};

static void count_warning(void *count, const tp_error *warning)
{
    assert_true(warning->line > 0);
    ++*(size_t *)count;
}

static tp_scene load(const char *text)
{
    tp_scene scene = {0};
    tp_error error;
    assert_ok(tp_load_memory(&scene, "f", text, strlen(text), NULL, NULL, &error), error);
    return scene;
}

static void every_dialect_gives_the_same_patch(void **state)
{
    (void)state;
    for (size_t i = 0; i < TP_COUNT(grids); i++) {
        size_t warnings = 0;
        const tp_load_options options = {.warn = count_warning, .user = &warnings};
        tp_scene scene = {0};
        tp_error error;
        const char *format = NULL, *text = grids[i].text;
        assert_ok(tp_load_memory(&scene, "f", text, strlen(text), &options, &format, &error),
                  error);
        assert_string_equal(format, grids[i].format);
        assert_int_equal(scene.patch_count, grids[i].surfaces);
        assert_int_equal(warnings, grids[i].warnings);
        for (int k = 0; k < 16; k++) {
            assert_point(scene.surfaces.items[scene.patch_count - 1].points[k],
                         (tp_vec4){k % 4, floor(k / 4.0), 0, 1});
        }
        tp_scene_clear(&scene);
    }
}

static void statements_reach_the_surface(void **state)
{
    (void)state;
    tp_scene scene =
        load("up y\nsurface My pot 2 # note\nbasis-u catmull-rom\nclosed u\n"
             "basis-v matrix 1\n-1 1\n1 0\nsize 4 4\ncolor 1 .5 0\npoints\n" GRID "end");
    const tp_object *surface = scene.surfaces.items;
    assert_near(scene.up.y, 1, 0);
    assert_string_equal(surface->name, "My pot 2");
    assert_true(surface->axis[TP_U].basis == TP_BASIS_CATMULL_ROM && surface->axis[TP_U].closed);
    assert_true(surface->axis[TP_V].degree == 1 && !surface->axis[TP_V].closed);
    assert_near(surface->axis[TP_V].matrix[0], -1, 0);
    assert_true(surface->has_colour && surface->colour[1] == 0.5F && !surface->rational);
    assert_int_equal(scene.patch_count, 4 * 3);
    tp_scene_clear(&scene);
}

static void weights_are_multiplied_once(void **state)
{
    (void)state;
    tp_scene scene = load(HEAD "1 2 3 2\n1 0 0\n0 1 0\n1 1 0\nend\nsurface\nsize 2 2\n"
                               "points homogeneous\n1 2 3 2\n1 0 0 1\n0 1 0 1\n1 1 0 1\nend");
    assert_point(scene.surfaces.items[0].points[0], (tp_vec4){2, 4, 6, 2});
    assert_point(scene.surfaces.items[1].points[0], (tp_vec4){1, 2, 3, 2});
    assert_true(scene.surfaces.items[0].rational && scene.surfaces.items[1].rational);
    tp_scene_clear(&scene);
}

static void the_second_bpt_degree_runs_fastest(void **state)
{
    (void)state;
    tp_scene scene = load("1\n1 3\n" ROW("0") ROW("1"));
    assert_int_equal(scene.surfaces.items[0].axis[TP_U].degree, 3);
    assert_int_equal(scene.surfaces.items[0].axis[TP_V].degree, 1);
    tp_scene_clear(&scene);
}

static void faults_are_named_with_their_line(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"", 1, "empty"},
        {"hello", 1, "unknown format"},
        {"\x89PNG\r\n", 1, "a PNG image"},
        {HEAD QUAD, 7, "the file ends"},
        {HEAD "0 0 0\nend", 5, "expected 4"},
        {HEAD "0 NaN 0\n", 4, "'NaN'"},
        {HEAD "0 1e999 0\n", 4, "too large"},
        {HEAD "1,5,0,2,5\n", 4, "decimal commas"},
        {HEAD "1.5 0 0\n1,5 0 0\n", 5, "decimal commas"},
        {HEAD QUAD "end\nsurfce", 9, "'surfce'"},
        {"surface\nbasis nurb", 2, "catmull-rom"},
        {"surface\nbasis bezier\nbasis-u hermite", 3, "once"},
        {"surface\nbasis matrix 1 1 2 3\nsize 4 4", 2, "3 numbers"},
        {"surface\nsize 2.5 2", 2, "whole number"},
        {"surface\ncolour 255 0 0", 2, "0 to 1"},
        {"surface\nclosed\nsize 2 2", 2, "u, v or both"},
        {"surface\npoints\n" QUAD "end", 1, "no size"},
        {"surface\nsize 17 2\npoints", 1, "degree 16"},
        {"surface\ndegree 1\nsize 1e9 1e9\npoints\nend", 5, "found 0 points"},
        {"surface\nbasis hermite\nsize 4 4\npoints\n1 0 0 0", 5, "homogeneous"},
        {"1\n" INDICES "4\n" QUAD, 2, "index is 5"},
        {"1\n" INDICES, 2, "the file ends"},
        {"1\n3 3\n" QUAD QUAD "0 0 0\n", 11, "inside a patch"},
        {"2\n1 1\n0 0 0\n1 1\n" QUAD, 2, "has 1 points"},
        {"1\n99 3\n", 2, "degree is 99"},
    };
    assert_faults(faults, TP_COUNT(faults));
}

static void a_named_format_overrules_the_content(void **state)
{
    (void)state;
    tp_scene scene = {0};
    tp_error error;
    tp_load_options options = {.format = "newell"};
    assert_false(tp_load_memory(&scene, "f", GRID, strlen(GRID), &options, NULL, &error));
    options.format = "vrml";
    assert_false(tp_load_memory(&scene, "f", GRID, strlen(GRID), &options, NULL, &error));
    assert_non_null(strstr(error.message, "newell, cs184, raw, bpt"));
}

static void damaged_files_load_or_are_refused_cleanly(void **state)
{
    (void)state;
    static const char alphabet[] = "0123456789 ,.-e#\n\"\xe2\xff";
    uint64_t seed = 2;
    for (size_t round = 0; round < 5000; round++) {
        char text[512];
        const char *sound = grids[round % TP_COUNT(grids)].text;
        size_t size = strlen(sound);
        memcpy(text, sound, size + 1);
        text[(size_t)random_between(&seed, 0, (double)size)] =
            alphabet[(size_t)random_between(&seed, 0, sizeof alphabet)];
        size = round % 3 ? size : (size_t)random_between(&seed, 0, (double)size);
        tp_scene scene = {0};
        tp_error error = {0};
        const bool loaded = tp_load_memory(&scene, "f", text, size, NULL, NULL, &error);
        assert_int_equal(loaded, scene.patch_count > 0);
        assert_true(loaded || (error.kind == TP_ERROR_INPUT && error.file[0] == 'f'));
        tp_scene_clear(&scene);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_gives_the_same_patch),
        cmocka_unit_test(statements_reach_the_surface),
        cmocka_unit_test(weights_are_multiplied_once),
        cmocka_unit_test(the_second_bpt_degree_runs_fastest),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(a_named_format_overrules_the_content),
        cmocka_unit_test(damaged_files_load_or_are_refused_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
