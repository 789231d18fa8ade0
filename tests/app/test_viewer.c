#include "app/user.h"
#include "app/viewer/command_line.h"
#include "app/viewer/state/files.h"
#include "bezier/degree.h"

#include <sys/stat.h>

static const char path[] = "a.patch";

/* A rectangle from the origin to (2, 0, height). */
static void write_model(const char *name, const char *height)
{
    FILE *file = fopen(name, "w");
    require(file, "cannot write %s", name);
    (void)fprintf(file,
                  "surface\nbasis bezier\nsize 2 2\npoints\n0 0 0\n2 0 0\n0 0 %s\n2 0 %s\nend\n",
                  height, height);
    assert_int_equal(fclose(file), 0);
}

static void start(viewer_state *viewer, size_t file_count)
{
    write_model(path, "1");
    const char *const sources[] = {path, "teapot"};
    start_viewer(viewer, "--size=400x200 --eye=1,-1,0.5 --target=1,0,0.5 --fov=90 --ortho", sources,
                 file_count);
}

static void finish(viewer_state *viewer)
{
    state_free(viewer);
    assert_int_equal(unlink(path), 0);
}

static void press(viewer_state *viewer, const char *key)
{
    keys_press(viewer, key, false);
}

static void raise_corner(viewer_state *viewer)
{
    press(viewer, "Tab");
    drag_pointer(viewer, (tp_pixel){300, 50}, (tp_pixel){300, 25});
}

static void let_time_pass(viewer_state *viewer)
{
    files_poll(viewer);
    files_poll(viewer);
}

static double height(const viewer_state *viewer)
{
    return state_model(viewer)->bounds.max.z;
}

static void the_manual_lists_exactly_the_keys(void **state)
{
    (void)state;
    static char manual[32768];
    const char *name = getenv("VIEWER_MANUAL");
    FILE *file = name ? fopen(name, "r") : NULL;
    require(file, "VIEWER_MANUAL names no file");
    assert_true(fread(manual, 1, sizeof manual - 1, file) > 0);
    (void)fclose(file);
    const char *place = manual;
    for (size_t i = 0; keys_row(i); i++) {
        char label[64], line[200];
        keys_label(keys_row(i), label, sizeof label);
        (void)snprintf(line, sizeof line, "\n| `%s` | %s", label, keys_row(i)->help);
        place = strstr(place, "\n| `");
        require(place && strncmp(place, line, strlen(line)) == 0, "the manual lacks %s", line);
        place++;
    }
    assert_null(strstr(place, "\n| `"));
}

static void no_key_has_two_meanings_in_a_mode(void **state)
{
    (void)state;
    for (size_t i = 0; keys_row(i / KEYS_IN_A_ROW); i++) {
        for (size_t j = 0; j < i; j++) {
            const key_row *a = keys_row(i / KEYS_IN_A_ROW), *b = keys_row(j / KEYS_IN_A_ROW);
            const char *one = a->keys[i % KEYS_IN_A_ROW].name,
                       *other = b->keys[j % KEYS_IN_A_ROW].name;
            require(!one || !other || !(a->modes & b->modes) || strcmp(one, other) != 0, "%s", one);
        }
    }
}

static void text_alone_needs_no_new_picture(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, 1);
    viewer.needs = (viewer_needs){0};
    mouse_move(&viewer, (tp_pixel){9, 9});
    let_time_pass(&viewer);
    assert_false(viewer.needs.overlay || viewer.needs.picture);
    press(&viewer, "h");
    drag_pointer(&viewer, (tp_pixel){150, 75}, (tp_pixel){151, 75});
    assert_true(viewer.needs.overlay && !viewer.needs.picture && viewer.has_inspected);
    assert_near(viewer.inspected.uv[TP_U], 0.25, 1e-6);
    assert_near(viewer.inspected.uv[TP_V], 0.75, 1e-6);
    finish(&viewer);
}

static void reloading_keeps_the_camera_and_the_last_good_model(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, 1);
    drag_pointer(&viewer, (tp_pixel){0, 0}, (tp_pixel){100, 0});
    assert_int_equal(unlink(path), 0);
    let_time_pass(&viewer);
    assert_int_equal(state_file(&viewer)->failure.kind, TP_ERROR_NONE);
    write_model(path, "oops");
    let_time_pass(&viewer);
    assert_int_equal(state_file(&viewer)->failure.line, 7);
    assert_near(height(&viewer), 1, 1e-6);
    write_model("new", "3");
    assert_int_equal(rename("new", path), 0);
    let_time_pass(&viewer);
    assert_int_equal(state_file(&viewer)->failure.kind, TP_ERROR_NONE);
    assert_near(height(&viewer), 3, 1e-6);
    assert_near(viewer.camera.eye.x, 0, 1e-12);
    finish(&viewer);
}

static void every_way_of_losing_edits_asks(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, 2);
    raise_corner(&viewer);
    const char *const keys[] = {"q", "Up", "Left", "Right"};
    for (size_t i = 0; i <= TP_COUNT(keys); i++) {
        if (i < TP_COUNT(keys)) {
            press(&viewer, keys[i]);
        } else {
            files_open(&viewer, "sphere");
        }
        assert_int_equal(state_mode(&viewer), MODE_ASK);
        press(&viewer, "Esc");
        assert_false(viewer.quitting);
        assert_near(height(&viewer), 1.25, 1e-6);
    }
    write_model(path, "2.5");
    let_time_pass(&viewer);
    assert_near(height(&viewer), 1.25, 1e-6);
    press(&viewer, "d");
    assert_near(height(&viewer), 2.5, 1e-6);
    files_open(&viewer, "sphere");
    assert_int_equal(viewer.current, 2);
    finish(&viewer);
}

static void our_own_save_is_not_reloaded(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, 1);
    raise_corner(&viewer);
    press(&viewer, "Ctrl+s");
    let_time_pass(&viewer);
    press(&viewer, "Ctrl+z");
    assert_near(height(&viewer), 1, 1e-6);
    press(&viewer, "q");
    press(&viewer, "s");
    assert_true(viewer.quitting && !document_is_unsaved(state_file(&viewer)));
    finish(&viewer);
}

static void a_save_without_changes_leaves_the_file_alone(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, 1);
    struct stat before, after;
    assert_int_equal(stat(path, &before), 0);
    press(&viewer, "Ctrl+s");
    assert_int_equal(stat(path, &after), 0);
    assert_int_equal(before.st_ino, after.st_ino);
    finish(&viewer);
}

static void a_changed_up_axis_is_saved(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, 1);
    press(&viewer, "u");
    const tp_vec3 up = viewer.camera.up;
    assert_near(up.z, 0, 1e-12);
    press(&viewer, "Ctrl+s");
    state_free(&viewer);
    start_viewer(&viewer, "", (const char *[]){path}, 1);
    assert_near(tp_dot(viewer.camera.up, up), 1, 1e-12);
    finish(&viewer);
}

static void a_new_plane_is_saved_under_its_name(void **state)
{
    (void)state;
    viewer_state viewer;
    start_viewer(&viewer, "--new", (const char *[]){path}, 1);
    drag(&viewer, (tp_vec3){0.01, 0, 0}, (tp_vec3){0.01, 0, 0});
    drag(&viewer, (tp_vec3){1.98, 1.01, 0}, (tp_vec3){1.98, 1.01, 0});
    press(&viewer, "Ctrl+s");
    state_free(&viewer);
    start_viewer(&viewer, "", (const char *[]){path}, 1);
    const tp_vec4 *points = state_model(&viewer)->scene.curves.items[0].points;
    assert_true(points[0].x == 0 && points[1].x == 2 && points[1].y == 1); /* they have snapped */
    finish(&viewer);
}

static void the_command_names_what_differs_from_the_defaults(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, 1);
    const char *const keys[] = {"-", "a", "+", "e", "c", "5", "Shift+b"};
    for (size_t i = 0; i < TP_COUNT(keys); i++) {
        press(&viewer, keys[i]);
    }
    const viewer_settings settings = state_settings(&viewer);
    tp_error error;
    char *command = command_line_render("-it's", &settings, &error);
    assert_ok(command, error);
    assert_string_equal(
        command,
        "tesspot render ./'-it'\\''s' --size 400x200 --eye 1,-1,0.5 "
        "--target 1,0,0.5 --up 0,0,1 --fov 90 --level 12 "
        "--overlay wireframe,control-net --grid --occlusion --triad --contrast -o view.png");
    free(command);
    finish(&viewer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manual_lists_exactly_the_keys),
        cmocka_unit_test(no_key_has_two_meanings_in_a_mode),
        scratch_test(text_alone_needs_no_new_picture),
        scratch_test(reloading_keeps_the_camera_and_the_last_good_model),
        scratch_test(every_way_of_losing_edits_asks),
        scratch_test(our_own_save_is_not_reloaded),
        scratch_test(a_save_without_changes_leaves_the_file_alone),
        scratch_test(a_changed_up_axis_is_saved),
        scratch_test(a_new_plane_is_saved_under_its_name),
        scratch_test(the_command_names_what_differs_from_the_defaults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
