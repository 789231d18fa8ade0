#include "editor/editing.h"

#include "io/resave.h"

#include <glob.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define PATCH "surface\nsize 2 2\npoints\n0 0 0\n1 0 0\n0 1 0\n1 1 0\nend\n"
#define BPT "1\n1 1\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n"

static void put(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    require(file != NULL, "cannot create %s", path);
    fputs(text, file);
    fclose(file);
}

static void assert_starts(const char *path, const char *start)
{
    char text[1024] = "";
    FILE *file = fopen(path, "r");
    require(file != NULL, "cannot open %s", path);
    assert_int_equal(fread(text, 1, strlen(start), file), strlen(start));
    fclose(file);
    assert_string_equal(text, start);
}

static void assert_saves_to(desk *at, const char *path)
{
    require(editor_save(at->edit, NULL), "%s", editor_status(at->edit));
    assert_string_equal(editor_saved_path(at->edit), path);
    assert_false(editor_is_unsaved(at->edit));
    desk saved;
    desk_open(&saved, path, NULL, false);
    assert_memory_equal(saved.scene.surfaces.items[0].points, at->scene.surfaces.items[0].points,
                        4 * sizeof(tp_vec4));
    desk_close(&saved);
}

static void a_patch_file_is_replaced(void **state)
{
    (void)state;
    put("odd.bpt", "# a licence\n\n# more\n" PATCH "# a note\n");
    desk at;
    desk_open(&at, "odd.bpt", NULL, false);
    assert_null(editor_saved_path(at.edit));
    carry(&at, (tp_vec3){0, 0, 0}, (tp_vec3){-1.0 / 3, 0.1, 0});
    assert_saves_to(&at, "odd.bpt");
    assert_saves_to(&at, "odd.bpt");
    assert_string_equal(editor_status(at.edit), "saved odd.bpt");
    assert_starts("odd.bpt", "# a licence\n\n# more\nsurface\n");

    assert_true(editor_undo(at.edit) && editor_is_unsaved(at.edit));
    assert_true(editor_redo(at.edit) && !editor_is_unsaved(at.edit));
    assert_true(editor_undo(at.edit));
    carry(&at, (tp_vec3){1, 1, 0}, (tp_vec3){2, 2, 0});
    assert_true(editor_is_unsaved(at.edit));

    put("odd.bpt", BPT);
    assert_saves_to(&at, "odd-edited.patch");
    assert_starts("odd.bpt", BPT);
    desk_close(&at);
}

#define TYPED(corner, up)                                                                          \
    "A title\r\n" up                                                                               \
    "Formula \"a # b\"\r\n y=x^2 # f\r\nrange x 0 1\r\nend\r\n\r\n# the sheet\r\n"                 \
    "SURFACE sheet # it\r\n  size 2,2\r\npoints\r\n  " corner "  # moved\r\n 1.0 0 0\r\n# row\r\n" \
    "0 1e0 0\r\n1 1 0 # last\r\nend\r\n# bye"

static void only_the_edited_points_are_written_anew(void **state)
{
    (void)state;
    put("typed.patch", TYPED("0.0, 0.0, 0.0", ""));
    desk at;
    tp_error error;
    desk_open(&at, "typed.patch", NULL, false);
    at.scene.surfaces.items[0].points[0].z = -0.25;
    at.scene.up = (tp_vec3){0, 1, 0};
    assert_ok(tp_resave_patch("out.patch", TYPED("0.0, 0.0, 0.0", ""), &at.scene, &error), error);
    assert_starts("out.patch", TYPED("0 0 -0.25", "up y\r\n"));

    at.scene.curves.items[0].points[1].y = 7;
    assert_ok(tp_resave_patch("out.patch", TYPED("0 0 0", ""), &at.scene, &error), error);
    assert_starts("out.patch", "A title\r\nup y\r\n# Formula \"a # b\"\r\n#  y=x^2 # f\r\n# range "
                               "x 0 1\r\n# end\r\ncurve");
    desk_close(&at);
}

static void other_edits_keep_every_comment(void **state)
{
    (void)state;
    put("curves.patch", "curve a # one\npoints\n0 0\n1.0 1 # two\nend\ncurve b\n# three\npoints\n "
                        "0 2.0\n 1 2 # four\n 2 3\nend\n");
    desk at;
    tp_error error;
    desk_open(&at, "curves.patch", NULL, false);
    tp_object *curves = at.scene.curves.items;
    assert_ok(curve_insert(&curves[1], 1, (tp_vec3){5, 6, 0}, &error), error);
    require(editor_save(at.edit, NULL), "%s", editor_status(at.edit));
    assert_starts("curves.patch", "curve a # one\npoints\n0 0\n1.0 1 # two\nend\ncurve b\n# "
                                  "three\npoints\n 0 2.0\n 5 6\n 1 2 # four\n 2 3\nend\n");

    tp_object_free(&curves[0]);
    curves[0] = curves[--at.scene.curves.count];
    require(editor_save(at.edit, NULL), "%s", editor_status(at.edit));
    curves[0].axis[TP_U].basis = TP_BASIS_CATMULL_ROM;
    require(editor_save(at.edit, NULL), "%s", editor_status(at.edit));
    assert_starts("curves.patch", "# one\n# two\ncurve b\n# three\nbasis catmull-rom\ndegree "
                                  "3\npoints\n 0 2.0\n 5 6\n 1 2 # four\n");
    desk_close(&at);
}

static void anything_else_gets_a_new_name(void **state)
{
    (void)state;
    assert_int_equal(mkdir("in.d", 0700), 0);
    put("in.d/false.patch", BPT);
    put("in.d/false-edited.patch", PATCH);
    put("field.patch", PATCH);
    gzFile packed = gzopen("packed.patch.gz", "wb");
    gzputs(packed, PATCH);
    gzclose(packed);
    static const struct {
        const char *source, *text, *saved, *start;
        bool derived;
    } cases[] = {
        {"in.d/false.patch", NULL, "in.d/false-edited-2.patch", BPT, false},
        {"field.patch", NULL, "field-edited.patch", PATCH, true},
        {"packed.patch.gz", NULL, "packed-edited.patch", "\x1f\x8b", false},
        {"teapot", NULL, "teapot-edited.patch", NULL, false},
        {"-", PATCH, "stdin-edited.patch", NULL, false},
        {"gone/lost.patch", PATCH, "lost-edited.patch", NULL, false},
    };
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        desk at;
        desk_open(&at, cases[i].source, cases[i].text, cases[i].derived);
        assert_saves_to(&at, cases[i].saved);
        assert_status(&at, "a new file");
        assert_saves_to(&at, cases[i].saved);
        if (cases[i].start != NULL) {
            assert_starts(cases[i].source, cases[i].start);
        }
        desk_close(&at);
    }
    assert_starts("in.d/false-edited.patch", PATCH);
}

static void a_failed_save_leaves_the_edits_unsaved(void **state)
{
    (void)state;
    char name[300] = "";
    memset(name, 'n', sizeof name - 1);
    desk at;
    desk_open(&at, name, PATCH, false);
    carry(&at, (tp_vec3){0, 0, 0}, (tp_vec3){-1, 0, 0});
    assert_false(editor_save(at.edit, NULL));
    assert_status(&at, "not saved");
    assert_true(editor_is_unsaved(at.edit));
    desk_close(&at);
}

static void remove_matches(const char *pattern)
{
    glob_t found = {0};
    if (glob(pattern, 0, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++) {
            remove(found.gl_pathv[i]);
        }
    }
    globfree(&found);
}

int main(void)
{
    char folder[] = "/tmp/tesspot-saving-XXXXXX";
    if (mkdtemp(folder) == NULL || chdir(folder) != 0) {
        return EXIT_FAILURE;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_patch_file_is_replaced),
        cmocka_unit_test(only_the_edited_points_are_written_anew),
        cmocka_unit_test(other_edits_keep_every_comment),
        cmocka_unit_test(anything_else_gets_a_new_name),
        cmocka_unit_test(a_failed_save_leaves_the_edits_unsaved),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    remove_matches("in.d/*");
    remove_matches("*");
    rmdir(folder);
    return failures;
}
