/* The side panel, prompts, the section and what a click reports. */
#include "app/user.h"
#include "app/viewer/display/captions.h"
#include "app/viewer/display/dialogue.h"
#include "app/viewer/input/controls.h"
#include "app/viewer/state/prompt.h"

enum { MANY = 5000 };

static const char path[] = "parts.patch";
static control_layout layout;
static panel block;

/* Upright unit squares; part i begins at x = 2i. */
static void start_parts(viewer_state *viewer, int count)
{
    FILE *file = fopen(path, "w");
    require(file, "cannot write %s", path);
    for (int i = 0, x = 0; i < count; i++, x += 2) {
        (void)fprintf(file,
                      "surface part%d\nsize 2 2\npoints\n%d 0 0\n%d 0 0\n%d 0 1\n%d 0 1\nend\n", i,
                      x, x + 1, x, x + 1);
    }
    assert_int_equal(fclose(file), 0);
    start_viewer(viewer, "--size=1280x720 --up=z", (const char *[]){path}, 1);
}

static void finish(viewer_state *viewer)
{
    state_free(viewer);
    assert_int_equal(unlink(path), 0);
}

static const control *find(const viewer_state *viewer, const char *label)
{
    const bool is_asking = (state_mode(viewer) & (MODE_ASK | MODE_TYPE)) != 0;
    (is_asking ? controls_lay_out_buttons : controls_lay_out_panel)(viewer, &layout);
    for (size_t i = 0; i < layout.count; i++) {
        if (strcmp(layout.items[i].label, label) == 0) {
            return &layout.items[i];
        }
    }
    return NULL;
}

static const control *shown(const viewer_state *viewer, const char *label)
{
    const control *found = find(viewer, label);
    require(found, "nothing is labelled %s", label);
    return found;
}

static void click_on(viewer_state *viewer, const control *target)
{
    const text_box box = target->box;
    const tp_pixel middle = {box.x + box.width / 2.0, box.y + box.height / 2.0};
    drag_pointer(viewer, middle, middle);
}

static void click(viewer_state *viewer, const char *label)
{
    click_on(viewer, shown(viewer, label));
}

static const char *reported(const viewer_state *viewer, const char *label)
{
    block.count = 0;
    caption_inspection(&block, viewer);
    for (size_t i = 0; i < block.count; i++) {
        if (strcmp(block.rows[i].label, label) == 0) {
            return block.rows[i].text;
        }
    }
    return "nan";
}

static void a_row_shows_its_state_and_does_what_its_key_does(void **state)
{
    (void)state;
    viewer_state viewer;
    start_parts(&viewer, 1);
    const char *const switches[] = {"Orthographic", "Adaptive", "Triangles", "Seams", "Grid"};
    assert_null(find(&viewer, "Grid"));
    click(&viewer, "Scenery");
    for (size_t i = 0; i < TP_COUNT(switches); i++) {
        const control before = *shown(&viewer, switches[i]);
        click(&viewer, switches[i]);
        assert_true(shown(&viewer, switches[i])->shown.is_on != before.shown.is_on);
        keys_press(&viewer, before.key, false);
        assert_true(shown(&viewer, switches[i])->shown.is_on == before.shown.is_on);
    }
    click(&viewer, "Shading");
    assert_string_equal(shown(&viewer, "Shading")->shown.value, "normal");
    assert_false(viewer.has_inspected);
    keys_press(&viewer, "F9", false);
    assert_null(find(&viewer, "Shading"));
    finish(&viewer);
}

static void any_of_many_parts_can_be_hidden_isolated_and_framed(void **state)
{
    (void)state;
    enum { FIT = 1, ONLY }; /* after the row of a part */
    viewer_state viewer;
    start_parts(&viewer, MANY);
    controls_lay_out_panel(&viewer, &layout);
    drag_pointer(&viewer, (tp_pixel){layout.thumb.x + 1, layout.thumb.y + 1},
                 (tp_pixel){1275, 719});
    click(&viewer, "part4999");
    assert_int_equal(state_model(&viewer)->scene.surfaces.count, MANY - 1);
    click_on(&viewer, shown(&viewer, "part4990") + ONLY);
    assert_int_equal(state_model(&viewer)->scene.surfaces.count, 1);
    assert_string_equal(state_model(&viewer)->scene.surfaces.items[0].name, "part4990");
    click_on(&viewer, shown(&viewer, "part4990") + FIT);
    assert_near(viewer.camera.target.x, 9980.5, 0.2);
    drag(&viewer, (tp_vec3){9980.5, 0, 0.5}, (tp_vec3){9980.5, 0, 0.5});
    assert_string_equal(reported(&viewer, ""), "patch 4990, in surface 4990: part4990");
    assert_true(shown(&viewer, "part4990")->is_marked);

    keys_press(&viewer, "Ctrl+f", false);
    prompt_type(&viewer, "T123");
    click(&viewer, "OK");
    assert_int_equal(viewer.parts.listed.count, 11);
    click(&viewer, "Show all");
    assert_int_equal(state_model(&viewer)->scene.surfaces.count, MANY);
    finish(&viewer);
}

static void type_name(viewer_state *viewer, const char *row, const char *name)
{
    click(viewer, row);
    viewer->prompt.is_typed = true; /* as where there is no dialog */
    prompt_type(viewer, name);
}

static void typed_names_save_export_and_open(void **state)
{
    (void)state;
    viewer_state viewer;
    start_parts(&viewer, 2);
    type_name(&viewer, "Save as…", "other");
    click(&viewer, "Cancel");
    assert_int_equal(access("other.patch", F_OK), -1);
    type_name(&viewer, "Save as…", "other");
    click(&viewer, "OK");
    assert_string_equal(state_file(&viewer)->source, "other.patch");
    type_name(&viewer, "Export…", "other.stl");
    click(&viewer, "OK");
    type_name(&viewer, "Export…", "other.stl");
    click(&viewer, "OK");
    assert_true(viewer.prompt.has_warned && state_mode(&viewer) == MODE_TYPE);
    click(&viewer, "Cancel");
    type_name(&viewer, "Open…", "pa");
    keys_press(&viewer, "Tab", false);
    keys_press(&viewer, "Enter", false);
    assert_string_equal(state_file(&viewer)->source, path);
    assert_int_equal(unlink("other.patch") | unlink("other.stl"), 0);
    finish(&viewer);
}

static void buttons_answer_the_question_about_edits(void **state)
{
    (void)state;
    viewer_state viewer;
    start_parts(&viewer, 1);
    click(&viewer, "Edit points");
    drag(&viewer, (tp_vec3){0, 0, 1}, (tp_vec3){0, 0, 1.2});
    keys_press(&viewer, "q", false);
    click(&viewer, "Cancel");
    assert_true(!viewer.quitting && document_is_unsaved(state_file(&viewer)));
    keys_press(&viewer, "q", false);
    click(&viewer, "Save");
    assert_true(viewer.quitting && !document_is_unsaved(state_file(&viewer)));
    finish(&viewer);
}

static void clicks_give_the_legends_sign_and_their_distance(void **state)
{
    (void)state;
    viewer_state viewer;
    start_viewer(&viewer, "--eye=0,-5,0 --target=0,0,0", (const char *[]){"sphere"}, 1);
    drag(&viewer, (tp_vec3){0.6, -0.8, 0}, (tp_vec3){0.6, -0.8, 0});
    assert_near(strtod(reported(&viewer, "mean"), NULL), 1, 1e-4);
    drag(&viewer, (tp_vec3){0, -0.6, 0.8}, (tp_vec3){0, -0.6, 0.8});
    assert_near(strtod(reported(&viewer, "distance"), NULL), sqrt(0.36 + 0.04 + 0.64), 1e-5);
    state_free(&viewer);
}

static void a_section_is_dragged_and_opens_the_inside_to_clicks(void **state)
{
    (void)state;
    viewer_state viewer;
    start_viewer(&viewer, "--eye=3,-5,0 --target=0,0,0", (const char *[]){"sphere"}, 1);
    keys_press(&viewer, "Shift+x", false);
    keys_press(&viewer, "Shift+x", false);
    drag(&viewer, (tp_vec3){0}, (tp_vec3){0, -0.3, 0});
    const tp_section section = viewer.settings.look.style.section;
    assert_near(section.normal.y, -1, 0);
    assert_near(section.level, 0.3, 0.02);
    const tp_vec3 behind = {0, 0.8, 0.6};
    drag(&viewer, behind, behind);
    assert_near(tp_length(tp_sub(viewer.clicked[1], behind)), 0, 1e-6);

    tp_scene *scene = &state_file(&viewer)->own.scene;
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        scene->surfaces.items[i].is_solid = true;
    }
    const tp_vec3 on_cut = {0.4, -section.level, 0.5};
    drag(&viewer, on_cut, on_cut);
    assert_near(tp_length(tp_sub(viewer.clicked[1], on_cut)), 0, 1e-9);
    state_free(&viewer);
}

static bool help_has(const key_row *row)
{
    for (size_t i = 0; i < block.count; i++) {
        if (strcmp(block.rows[i].text, row->help) == 0) {
            return true;
        }
    }
    return false;
}

static void a_small_window_pages_through_every_key(void **state)
{
    (void)state;
    viewer_state viewer;
    start_viewer(&viewer, "--size=420x300", (const char *[]){"sphere"}, 1);
    keys_press(&viewer, "F1", false);
    size_t next = 0;
    for (int page = 0; page < 20; page++) {
        dialogue_help(&block, &viewer, (picture_size){400, 280});
        assert_true(panel_fits(&block, 1, 400, 280));
        while (help_has(keys_row(next))) {
            next++;
        }
        keys_press(&viewer, "PageDown", false);
    }
    assert_int_equal(keys_row(next)->modes, MODE_ASK);
    state_free(&viewer);
}

static void a_narrowed_window_still_holds_the_model(void **state)
{
    (void)state;
    viewer_state viewer;
    start_viewer(&viewer, "", (const char *[]){"sphere"}, 1);
    state_resize(&viewer, (picture_size){200, 700}, 1);
    tp_view view;
    assert_true(state_view(&viewer, &viewer.camera, &view));
    assert_true(pixel_of(&viewer, view.right).x < 200 && pixel_of(&viewer, view.right).x > 150);
    state_free(&viewer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_row_shows_its_state_and_does_what_its_key_does),
        scratch_test(any_of_many_parts_can_be_hidden_isolated_and_framed),
        scratch_test(typed_names_save_export_and_open),
        scratch_test(buttons_answer_the_question_about_edits),
        cmocka_unit_test(clicks_give_the_legends_sign_and_their_distance),
        cmocka_unit_test(a_section_is_dragged_and_opens_the_inside_to_clicks),
        cmocka_unit_test(a_small_window_pages_through_every_key),
        cmocka_unit_test(a_narrowed_window_still_holds_the_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
