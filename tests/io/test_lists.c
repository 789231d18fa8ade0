/* The formats that are little more than lines of numbers, and how they are told apart. */
#include "bezier/degree.h"
#include "loading.h"

#define LINE(y) "0 " y " 0  1 " y " 0  2 " y " 0  3 " y " 0\n"
#define LINES LINE("0") LINE("1") LINE("2") LINE("3")
#define TAGGED(a, b, c, d, y) a " 0 " y " 0\n" b " 1 " y " 0\n" c " 2 " y " 0\n" d " 3 " y " 0\n"
#define V_ROW(y) TAGGED("v", "v", "V", "v", y)
#define V_GRID V_ROW("0") V_ROW("1") V_ROW("2") V_ROW("3")
#define NUMBERED                                                                                   \
    TAGGED("1", "2", "3", "4", "0")                                                                \
    TAGGED("5", "6", "7", "8", "1")                                                                \
    TAGGED("9", "10", "11", "12", "2") TAGGED("13", "14", "15", "16", "3")
#define FROM_ZERO "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15\n"
#define COLUMN(x) x " 0 0\n" x " 1 0\n" x " 2 0\n" x " 3 0\n"
#define COLUMNS COLUMN("0") COLUMN("1") COLUMN("2") COLUMN("3")
#define TRIANGLE "0 0 0\n1 0 0\n0 1 0\n"
#define POLYHEDRON "1\n3 1\n" TRIANGLE "3 0 1 2\n"

static void look_alikes_are_told_apart(void **state)
{
    (void)state;
    static const struct {
        const char *format;
        size_t patches;
        const char *text, *warning;
    } files[] = {
        {"bzs", 2, "32 patches\n2 16 4 4\n" FROM_ZERO FROM_ZERO GRID, ""},
        {"bzs", 1, "1 99 4 4\n" FROM_ZERO GRID,
         "the count of vertices is 99, but the file holds 16"},
        {"numbered", 1, "16\n" NUMBERED "7 " INDICES, ""},
        {"pv", 1, "Surface data\nw 0 0 1 1\np " INDICES V_GRID, ""},
        {"cs184", 2, "2\n" LINES "\n" LINES, ""},
        {"cs184", 1, "5\n" LINES, "the count of patches is 5, but the file holds 1"},
        {"raw", 2, "x,y,z\n" GRID GRID, ""},
        {"raw", 1, "Mesh\n" LINES, ""},
        {"bpt", 1, "List of patches\nTeapot 1975 1987\n1\n3 3\n" GRID, ""},
        {"bpt", 5, "5\n3 3\n" GRID GRID GRID GRID GRID, ""},
        {"bpt", 2, "5\n3 3\n" GRID "3 3\n" GRID, "the count of patches is 5, but the file holds 2"},
        {"bv", 1, "5\n3 3\n" COLUMNS, ""},
        {"bv", 2, "Two of them\n5\n3 3\n" COLUMNS "4\n3\n" COLUMNS, ""},
        {"bv", 1, "GROUP 1 SHEET\n5 3 3\n" COLUMNS, ""},
        {"bv", 3, POLYHEDRON POLYHEDRON "4\n3\n" COLUMNS, ""},
        {"bv", 2, "4 3\n" COLUMNS "4 3\n" COLUMNS, ""},
        {"bv", 1, "group 1 sheet 4 3 " COLUMNS, ""},
        {"bpt", 1, "16\n" GRID, ""},
        {"newell", 1, "1\n" FROM_ZERO "16\n" GRID, ""},
        {"bv", 1, "10\n3 3 1 1\n" COLUMNS QUAD, "not drawn: 1 field of normals"},
    };
    for (size_t i = 0; i < TP_COUNT(files); i++) {
        tp_scene scene = load_as(files[i].format, files[i].text, files[i].warning);
        assert_int_equal(scene.patch_count, files[i].patches);
        for (int k = 0; k < 16; k++) {
            assert_point(scene.surfaces.items[scene.patch_count - 1].points[k],
                         (tp_vec4){k % 4, floor(k / 4.0), 0, 1});
        }
        tp_scene_clear(&scene);
    }
}

static void bezierview_keeps_forms_weights_and_groups(void **state)
{
    (void)state;
    tp_scene scene =
        load_as("bv",
                "group 0 left side\n3\n1\n" TRIANGLE "5\n1 3\n" COLUMN("0")
                    COLUMN("1") "group 1\n8\n1 1\n0 0 0 1\n0 2 0 2\n1 0 0 1\n1 1 0 1\n",
                "");
    const tp_object *surfaces = scene.surfaces.items;
    assert_int_equal(surfaces[0].form, TP_FORM_TRIANGLE);
    assert_point(surfaces[0].points[2], (tp_vec4){0, 1, 0, 1});
    assert_string_equal(surfaces[1].name, "left side");
    assert_true(surfaces[1].axis[TP_U].degree == 1 && surfaces[1].axis[TP_V].degree == 3);
    assert_point(surfaces[1].points[5], (tp_vec4){1, 2, 0, 1});
    assert_true(surfaces[2].rational && surfaces[2].has_colour && !surfaces[2].name);
    assert_point(surfaces[2].points[2], (tp_vec4){0, 2, 0, 2});
    assert_memory_equal(surfaces[0].colour, surfaces[1].colour, sizeof surfaces->colour);
    assert_memory_not_equal(surfaces[1].colour, surfaces[2].colour, sizeof surfaces->colour);
    tp_scene_clear(&scene);
}

static void a_decimal_comma_may_lead_a_number(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        tp_vec4 first;
    } files[] = {
        {"1 1\n,5 -,25 1,5\n1 0 0\n0 1 0\n1 1 0", {0.5, -0.25, 1.5, 1}},
        {"1 1\n1 ,5 2\n1 0 0\n0 1 0\n1 1 0", {1, 0.5, 2, 1}},
        {"1 1\n1 ,5 ,2\n1 ,0 ,0\n0 ,1 ,0\n1 ,1 ,0", {1, 5, 2, 1}},
    };
    for (size_t i = 0; i < TP_COUNT(files); i++) {
        tp_scene scene = load_as("bpt", files[i].text, "");
        assert_point(scene.surfaces.items->points[0], files[i].first);
        tp_scene_clear(&scene);
    }
}

static void faults_and_foreign_files_are_named(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"1 4 2 2\n1 2 3 4\n" QUAD, 2, "index is 4"},
        {"1 4 2 2\n0 1 2 3\n", 2, "expected the vertices"},
        {"1 4 17 2\n", 1, "from 2 to 16"},
        {"16\n" NUMBERED, 17, "the file ends"},
        {"3\n1 0 0 0\n2 0 0 0\n4 0 0 0\n", 4, "expected 3"},
        {"p " INDICES V_GRID "t 1 2 3\n", 18, "'t'"},
        {"p " INDICES V_GRID "p 1 2 3\n", 18, "16 indices"},
        {"NaN 0 0\n" GRID, 1, "'NaN'"},
        {"0 0 NaN\n" GRID, 1, "'NaN'"},
        {"0 0 0 0 0 1\n", 1, "1, 4 or 16 points"},
        {"4\n3\n" QUAD, 6, "after 4 of its 16"},
        {"4\n16\n", 2, "degree is 16"},
        {"4\n1\n" QUAD "7\n", 7, "BezierView type"},
        {"4\n1\n0 0 0\n1 0\n", 4, "after 1 of its 4 points"},
        {"4 1\n" QUAD "4 1\n0 0 0\n", 7, "after 1 of its 4 points"},
        {"group 1\n1\n999999999 1\n0 0 0\n", 4, "the file ends"},
        {"1\n3 99\n" TRIANGLE "3 0 1 3\n", 6, "index is 3"},
        {"1\r\n<<<<<<< HEAD\r\n" LINES, 2, "merge conflict"},
        {"version https://git-lfs.github.com/spec/v1\nsize 12\n", 1, "Git LFS"},
        {"\n<!DOCTYPE html>\n" GRID, 1, "HTML"},
        {"solid a\nfacet normal 0 0 1\n", 1, "STL"},
        {"ply\nelement vertex 16\nend_header\n" GRID, 1, "PLY"},
        {"Dear reader,\n", 1, "starts with 'Dear'"},
    };
    assert_faults(faults, TP_COUNT(faults));
}

static void binary_files_are_named(void **state)
{
    (void)state;
    const char stl[80 + 4 + 50] = {[80] = 1};
    tp_scene scene = {0};
    tp_error error;
    assert_false(tp_load_memory(&scene, "f", stl, sizeof stl, NULL, NULL, &error));
    assert_non_null(strstr(error.message, "STL"));
    assert_false(tp_load_memory(&scene, "f", stl, sizeof stl - 1, NULL, NULL, &error));
    assert_non_null(strstr(error.message, "binary data"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(look_alikes_are_told_apart),
        cmocka_unit_test(bezierview_keeps_forms_weights_and_groups),
        cmocka_unit_test(a_decimal_comma_may_lead_a_number),
        cmocka_unit_test(faults_and_foreign_files_are_named),
        cmocka_unit_test(binary_files_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
