#include "bezier/degree.h"
#include "loading.h"
#include "scratch.h"

#define TILE "BEZ113\n" QUAD
#define MOVE(x) " 1 0 0 0  0 1 0 0  0 0 1 0  " x " 0 0 1 "
#define DOUBLE " 2 0 0 0  0 2 0 0  0 0 2 0  0 0 0 1 "
#define DIFFUSE(rgb) "appearance { material { " rgb " } backmaterial { diffuse 1 1 1 } }\n"
#define RED_AND_BLUE "1 0 0 1  1 0 0 1  0 0 1 1  0 0 1 1\n"

static void the_last_point_lands_where_the_file_puts_it(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t patches;
        tp_vec4 point;
    } files[] = {
        {"BBP\n" GRID GRID, 2, {3, 3, 0, 1}},
        {"A title\nstbbp " GRID "0 0 0 1 1 0 1 1", 1, {3, 3, 0, 1}},
        {"BEZ313\n" ROW("0") ROW("1"), 1, {3, 1, 0, 1}},
        {"BEZ114 0 0 0 1  1 0 0 1  0 1 0 1  2 2 0 2", 1, {2, 2, 0, 2}},
        {"{ = LIST {} {COMMENT a b {{c}}} {" TILE "}" TILE "}", 2, {1, 1, 0, 1}},
        {"INST transform" MOVE("5") "geom {" TILE "}", 1, {6, 1, 0, 1}},
        {"INST geom {INST unit {" TILE "} transform {" MOVE("5") "}} transform {" DOUBLE "}",
         1,
         {12, 2, 0, 1}},
        {"INST transforms { TLIST" MOVE("1") MOVE("2") "} geom " TILE, 2, {3, 1, 0, 1}},
        {"GROUP" MOVE("1") MOVE("2") "unit {" TILE "}", 2, {3, 1, 0, 1}},
        {"LIST {INST transform {define t" MOVE("3") "} geom {define a " TILE
                                                    "}} {INST transform :t geom :a}",
         2,
         {4, 1, 0, 1}},
        {"INST transform 1 0 0 1  0 1 0 0  0 0 1 0  0 0 0 1 geom " TILE, 1, {1, 1, 0, 2}},
    };
    for (size_t i = 0; i < TP_COUNT(files); i++) {
        tp_scene scene = load_as("oogl", files[i].text, "");
        assert_int_equal(scene.patch_count, files[i].patches);
        const tp_object *last = &scene.surfaces.items[scene.patch_count - 1];
        assert_point(last->points[last->axis[TP_U].count * last->axis[TP_V].count - 1],
                     files[i].point);
        assert_int_equal(last->rational, files[i].point.w != 1);
        tp_scene_clear(&scene);
    }
}

static void the_innermost_colour_wins_unless_overridden(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        float colour[3];
    } files[] = {
        {"CBEZ113_ST\n" QUAD "0 0 0 1 1 0 1 1\n" RED_AND_BLUE, {0.5F, 0, 0.5F}},
        {DIFFUSE("diffuse 0 1 0") "LIST {" TILE "}", {0, 1, 0}},
        {"{" TILE DIFFUSE("diffuse 0 1 0") "}", {0, 1, 0}},
        {DIFFUSE("diffuse 0 1 0") "LIST {" DIFFUSE("diffuse 1 0 0") TILE "}", {1, 0, 0}},
        {DIFFUSE("*diffuse 0 1 0") "CBEZ113\n" QUAD RED_AND_BLUE, {0, 1, 0}},
    };
    for (size_t i = 0; i < TP_COUNT(files); i++) {
        tp_scene scene = load_as("oogl", files[i].text, "");
        assert_true(scene.surfaces.items->has_colour);
        assert_memory_equal(scene.surfaces.items->colour, files[i].colour, sizeof files->colour);
        tp_scene_clear(&scene);
    }
}

static void other_objects_are_counted_in_one_warning(void **state)
{
    (void)state;
    tp_scene scene = load_as("oogl", "LIST {VECT 0 0 0} {nOFF 5 0 0 0} {" TILE "} {4VECT 0 0 0}",
                             "not drawn: 2 VECT line sets, 1 OFF of more dimensions");
    assert_int_equal(scene.patch_count, 1);
    tp_scene_clear(&scene);
}

static void faults_are_named_with_their_line(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"BBP\n" QUAD, 5, "inside a patch"},
        {"BBP\n0 NaN 0\n", 2, "'NaN'"},
        {"BEZ335\n", 1, "3 or 4"},
        {"{" TILE, 5, "expected }"},
        {TILE "}", 6, "'}'"},
        {"LIST\n{ : nobody }", 2, "defined above"},
        {"LIST\n{ < missing.bez }", 2, "\"missing.bez\""},
        {"INST\ntransform { 1 0 0 }", 2, "16 numbers"},
        {"INST\ntransforms {" TILE "}", 2, "no matrix"},
        {"OFF\n4 1 0\n" QUAD "3 0 1 4\n", 7, "index is 4"},
        {"BEZ113\n0.5 0 0\n1,5 0 0\n", 3, "decimal commas"},
    };
    assert_faults(faults, TP_COUNT(faults));
}

/* Each level is a list that holds the one before it `copies` times. */
static void write_levels(char *text, const char *first, int levels, int copies)
{
    text += sprintf(text, "{define 0 %s}", first);
    for (int i = 0; i < levels; i++) {
        text += sprintf(text, "{define %d LIST", i + 1);
        for (int k = 0; k < copies; k++) {
            text += sprintf(text, " :%d", i);
        }
        text += sprintf(text, "}");
    }
}

static void instances_and_nesting_are_limited(void **state)
{
    (void)state;
    char text[4096] = "";
    write_levels(text, TILE, 8, 10);
    assert_faults(&(fault){text, 6, "the limit is 4000000"}, 1);
    write_levels(text, "LIST", 60, 4);
    assert_faults(&(fault){text, 1, "no curve or surface"}, 1);

    memset(text, '{', 65);
    memset(text + 65 + sprintf(text + 65, TILE), '}', 65);
    text[65 + strlen(TILE) + 65] = '\0';
    assert_faults(&(fault){text, 1, "64 deep"}, 1);
    text[strlen(text) - 1] = '\0';
    tp_scene scene = load_as("oogl", text + 1, "");
    tp_scene_clear(&scene);
}

static void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    require(file && fputs(text, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
}

static void files_beside_it_are_read(void **state)
{
    (void)state;
    write_file("a tile", TILE);
    tp_scene scene = load_as("oogl", "LIST { < \"a tile\" } { < \"a tile\" }", "");
    assert_int_equal(scene.patch_count, 2);
    tp_scene_clear(&scene);
    assert_int_equal(remove("a tile"), 0);

    write_file("f", "{ < f }");
    char outside[64];
    snprintf(outside, sizeof outside, "{ < ../%s/.. }", (const char *)*state);
    const fault faults[] = {{"{ < f }", 1, "64 deep"}, {outside, 1, "folder or below it"}};
    assert_faults(faults, TP_COUNT(faults));
    assert_int_equal(remove("f"), 0);
}

#define ZERO "\0\0\0\0"
#define ONE "\x3f\x80\0\0"

static void binary_patches_are_big_endian_floats(void **state)
{
    (void)state;
    static const char bytes[] =
        "# a tile\nBEZ113 BINARY\n" ZERO ZERO ZERO ONE ZERO ZERO ZERO ONE ZERO ONE ONE
        "\xc0\x20\0\0";
    tp_scene scene = {0};
    tp_error error;
    assert_ok(tp_load_memory(&scene, "f", bytes, sizeof bytes - 1, NULL, NULL, &error), error);
    assert_point(scene.surfaces.items->points[3], (tp_vec4){1, 1, -2.5, 1});
    tp_scene_clear(&scene);
    assert_false(tp_load_memory(&scene, "f", bytes, sizeof bytes - 2, NULL, NULL, &error));
    assert_non_null(strstr(error.message, "inside a binary number"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_last_point_lands_where_the_file_puts_it),
        cmocka_unit_test(the_innermost_colour_wins_unless_overridden),
        cmocka_unit_test(other_objects_are_counted_in_one_warning),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(instances_and_nesting_are_limited),
        scratch_test(files_beside_it_are_read),
        cmocka_unit_test(binary_patches_are_big_endian_floats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
