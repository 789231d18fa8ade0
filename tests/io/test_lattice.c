/* The lattice block of a .patch file. */
#include "io/patch/write.h"
#include "loading.h"
#include "scratch.h"

#define LINE "curve\npoints\n0 0 0\n2 4 6\nend\n"
#define MOVES(head, rows) "lattice\n" head "\nmoves\n" rows "end\n"

static void assert_place(tp_vec3 actual, tp_vec3 expected)
{
    require(tp_length(tp_sub(actual, expected)) == 0, "found %g %g %g", actual.x, actual.y,
            actual.z);
}

static void the_box_is_the_models_wherever_the_block_stands(void **state)
{
    (void)state;
    const char *const texts[] = {LINE MOVES("size 2 3 2", "1 1 0  1 2 3\n"),
                                 MOVES("size 2 3 2", "1 1 0  1 2 3\n") LINE};
    for (size_t i = 0; i < TP_COUNT(texts); i++) {
        tp_scene scene = load_as("patch", texts[i], "");
        assert_place(scene.lattice.box.max, (tp_vec3){2, 4, 6});
        assert_place(scene.lattice.points[3], (tp_vec3){3, 4, 3});
        assert_place(scene.lattice.points[8], (tp_vec3){0, 2, 6});
        tp_scene_clear(&scene);
    }
}

static void lattices_read_back_bit_for_bit(void **state)
{
    (void)state;
    const char *const texts[] = {
        LINE MOVES("size 8 7 4", "7 6 3  0.1 1e-9 -3e20\n"),
        LINE MOVES("box -0 0.1 0.3 0.7\nsize 4 1", "1 0  0.1 0.2 0.3\n"),
        LINE MOVES("size 2 2 1", ""),
        LINE "lattice\nsize 2 1\npoints\n-0 0.1\n1 2 -0\nend\n",
    };
    for (size_t i = 0; i < TP_COUNT(texts); i++) {
        tp_scene scene = load_as("patch", texts[i], "");
        tp_scene copy = {0};
        tp_error error;
        assert_ok(tp_write_patch("copy", &scene, &error), error);
        assert_ok(tp_load(&copy, "copy", NULL, NULL, &error), error);
        unlink("copy");
        const tp_lattice *lattice = &scene.lattice;
        assert_memory_equal(&lattice->box, &copy.lattice.box, sizeof lattice->box);
        assert_memory_equal(lattice->count, copy.lattice.count, sizeof lattice->count);
        assert_memory_equal(lattice->points, copy.lattice.points,
                            tp_lattice_size(lattice) * sizeof(tp_vec3));
        tp_scene_clear(&copy);
        tp_scene_clear(&scene);
    }
}

static void mistakes_are_placed_and_explained(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"lattice 3 3\nmoves\nend\n" LINE, 1, "'size' on the next"},
        {"lattice\nmoves\nend\n" LINE, 1, "no size"},
        {MOVES("size 3", "") LINE, 2, "along x and y"},
        {MOVES("size 9 2", "") LINE, 2, "1 to 8"},
        {MOVES("size 2 2\nsize 2 2", "") LINE, 3, "line 2"},
        {MOVES("size 2 2\ndegree 2", "") LINE, 3, "size, box, points or moves"},
        {MOVES("size 2 2\nbox 0 0 1", "") LINE, 3, "the least"},
        {MOVES("size 2 2\nbox 1 0 0 1", "") LINE, 3, "-1 along x"},
        {MOVES("size 2 2 2\nbox 0 0 1 1", "") LINE, 3, "0 along z"},
        {MOVES("size 2 2 2", "") "curve\npoints\n0 0\n1 1\nend\n", 1, "the model's bounds"},
        {MOVES("size 2 2", "0 2 1 1\n") LINE, 4, "index along y"},
        {MOVES("size 2 2", "0 1 1 1\n0 1 2 2\n") LINE, 5, "line 4 has moved"},
        {MOVES("size 2 2 2", "0 1 1 1\n") LINE, 4, "i j k dx dy dz"},
        {MOVES("size 2 2", "0 1 1e200 1\n") LINE, 4, "1e+70"},
        {MOVES("size 8 8\nbox 0 0 1e-30 1e-30", "") LINE, 3, "far outside"},
        {MOVES("size 2 2\nbox 0 0 1e-20 1e-20", "") LINE, 3, "too small"},
        {"lattice\nsize 2 2\npoints\n0 0\nend\n" LINE, 5, "found 1 points, expected 4"},
        {"lattice\nsize 2 2\npoints\n0 0\n", 4, "or 'end'"},
        {MOVES("size 2 2", "") LINE MOVES("size 2 2", ""), 10, "second lattice"},
        {MOVES("size 2 2", ""), 1, "only a lattice"},
    };
    assert_faults(faults, TP_COUNT(faults));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_box_is_the_models_wherever_the_block_stands),
        scratch_test(lattices_read_back_bit_for_bit),
        cmocka_unit_test(mistakes_are_placed_and_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
