/* What is written and read again must be the same shape to the reference evaluator. */
#include "io/core/losses.h"
#include "io/lists/write_bpt.h"
#include "io/load.h"
#include "io/obj/write.h"
#include "io/patch/write.h"
#include "measure/length.h"
#include "reference/reference.h"
#include "scene/span.h"
#include "scene/trim.h"
#include "scratch.h"
#include "support/evaluate.h"

static tp_scene load(const char *source)
{
    tp_scene scene = {0};
    tp_error error;
    assert_ok(tp_load(&scene, source, NULL, NULL, &error), error);
    return scene;
}

/* Preparing changes a scene, so it gets a twin by way of .patch, which keeps every bit. */
static tp_scene through_obj(const tp_scene *scene)
{
    tp_error error;
    assert_ok(tp_write_patch("out", scene, &error), error);
    tp_scene twin = load("out");
    assert_ok(tp_prepare_obj(&twin, &(tp_losses){0}, &error) && tp_write_obj("out", &twin, &error),
              error);
    const size_t patches = twin.patch_count;
    tp_scene_clear(&twin);
    const tp_scene copy = load("out");
    assert_int_equal(copy.patch_count, patches);
    assert_int_equal(remove("out"), 0);
    return copy;
}

static void assert_same_point(const tp_reference *a, size_t surface_a, const double uv_a[2],
                              const tp_reference *b, size_t surface_b, const double uv_b[2])
{
    const tp_vec3 expected = tp_reference_evaluate(a, surface_a, uv_a, uv_a).position;
    const tp_vec3 found = tp_reference_evaluate(b, surface_b, uv_b, uv_b).position;
    assert_at_most(tp_length(tp_sub(found, expected)), 1e-12 * (1 + tp_length(expected)));
}

/* A `split` copy has a surface for each patch. */
static void assert_same_shape(const tp_scene *scene, const tp_scene *copy, bool split)
{
    tp_error error;
    tp_reference *before = tp_reference_create(scene, &error);
    tp_reference *after = tp_reference_create(copy, &error);
    assert_ok(before && after, error);
    assert_int_equal(copy->surfaces.count, split ? scene->patch_count : scene->surfaces.count);
    uint64_t seed = 1;
    for (size_t i = 0, patch = 0; i < scene->surfaces.count; i++) {
        const tp_object *surface = &scene->surfaces.items[i];
        const size_t columns = tp_axis_span_count(&surface->axis[TP_U]);
        for (size_t k = 0; k < tp_object_patch_count(surface); k++, patch++) {
            const size_t span[2] = {k % columns, k / columns};
            double st[2], uv[2];
            for (int d = TP_U; d <= TP_V; d++) {
                st[d] = random_between(&seed, 0.01, 0.99);
                uv[d] = (1 - st[d]) * tp_axis_joint(&surface->axis[d], span[d]) +
                        st[d] * tp_axis_joint(&surface->axis[d], span[d] + 1);
            }
            assert_same_point(before, i, uv, after, split ? patch : i, split ? st : uv);
        }
    }
    assert_int_equal(copy->curves.count, scene->curves.count);
    assert_near(tp_scene_length(copy), tp_scene_length(scene), 1e-9 * tp_scene_length(scene));
    tp_reference_destroy(before);
    tp_reference_destroy(after);
}

/* Frees the scene. */
static void check_round_trips(tp_scene scene)
{
    tp_scene copy = through_obj(&scene);
    assert_same_shape(&scene, &copy, false);
    tp_scene_clear(&copy);
    tp_error error;
    if (tp_prepare_bpt(&scene, &(tp_losses){0}, &error)) {
        assert_ok(tp_write_bpt("out", &scene, &error), error);
        copy = load("out");
        assert_int_equal(remove("out"), 0);
        assert_same_shape(&scene, &copy, true);
        tp_scene_clear(&copy);
    } else {
        const char *cause = tp_scene_has_trims(&scene) ? "is trimmed" : "has weights";
        assert_non_null(strstr(error.message, scene.curves.count ? "only surfaces" : cause));
    }
    tp_scene_clear(&scene);
}

static void bundled_models_keep_their_shape(void **state)
{
    (void)state;
    for (size_t i = 0; tp_bundled_model_name(i); i++) {
        tp_scene scene = load(tp_bundled_model_name(i));
        tp_lattice_free(&scene.lattice); /* neither format holds one */
        check_round_trips(scene);
    }
}

enum { SIDE = 6, POINTS = SIDE * SIDE, KNOTTED = TP_BASIS_COUNT, AXIS_KINDS };

static tp_axis random_axis(int kind, bool closed, uint64_t *seed)
{
    tp_axis axis = {.basis = kind == KNOTTED ? TP_BASIS_BSPLINE : (tp_basis)kind,
                    .degree = 3,
                    .count = SIDE,
                    .closed = closed && kind != KNOTTED,
                    .step = 1,
                    .shape = {0.5, 0.25, -0.25}};
    if (kind == TP_BASIS_BEZIER) {
        axis.degree = closed ? 2 : SIDE - 1;
    } else if (kind == TP_BASIS_MATRIX) {
        static const double quadratic[9] = {0.5, -1, 0.5, -1, 1, 0, 0.5, 0.5, 0};
        axis.degree = 2;
        axis.matrix = malloc(sizeof quadratic);
        require(axis.matrix, "out of memory");
        memcpy(axis.matrix, quadratic, sizeof quadratic);
    } else if (kind == KNOTTED) {
        axis.knot_count = SIDE + 4;
        axis.knots = calloc(axis.knot_count, sizeof *axis.knots);
        require(axis.knots, "out of memory");
        for (size_t i = 0; i < axis.knot_count; i++) {
            axis.knots[i] = (double)i + random_between(seed, 0, 0.4);
        }
        axis.range[0] = 3.5;
        axis.range[1] = 5.75;
    }
    return axis;
}

static tp_scene random_mesh(const int kinds[2], bool closed, bool rational, uint64_t *seed)
{
    tp_object surface = {.points = calloc(POINTS, sizeof(tp_vec4)), .rational = rational};
    require(surface.points, "out of memory");
    surface.axis[TP_U] = random_axis(kinds[TP_U], closed, seed);
    surface.axis[TP_V] = random_axis(kinds[TP_V], false, seed);
    for (size_t i = 0; i < POINTS; i++) {
        surface.points[i] =
            (tp_vec4){random_between(seed, -1, 1), random_between(seed, -1, 1),
                      random_between(seed, -1, 1), rational ? random_between(seed, 0.9, 1.1) : 1};
    }
    tp_scene scene = {0};
    tp_error error;
    assert_ok(tp_scene_add(&scene, &surface, &error), error);
    return scene;
}

static void every_pair_of_bases_keeps_its_shape(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int i = 0; i < AXIS_KINDS * AXIS_KINDS; i++) {
        const int kinds[2] = {i % AXIS_KINDS, i / AXIS_KINDS};
        check_round_trips(random_mesh(kinds, false, false, &seed));
        check_round_trips(random_mesh(kinds, true, false, &seed));
        check_round_trips(random_mesh(kinds, i % 2 == 0, true, &seed));
    }
}

static void control_points_and_knots_keep_their_bits(void **state)
{
    (void)state;
    uint64_t seed = 3;
    tp_scene scene = random_mesh((int[]){KNOTTED, TP_BASIS_BEZIER}, false, false, &seed);
    tp_scene copy = through_obj(&scene);
    const tp_object *before = scene.surfaces.items, *after = copy.surfaces.items;
    assert_memory_equal(before->points, after->points, POINTS * sizeof(tp_vec4));
    assert_memory_equal(before->axis->knots, after->axis->knots, (SIDE + 4) * sizeof(double));
    tp_scene_clear(&scene);
    tp_scene_clear(&copy);
}

static void a_weight_of_zero_is_subdivided_away(void **state)
{
    (void)state;
    uint64_t seed = 4;
    tp_scene scene = random_mesh((int[]){TP_BASIS_BEZIER, TP_BASIS_BEZIER}, false, true, &seed);
    scene.surfaces.items->points[1].w = scene.surfaces.items->points[SIDE + 2].w = 0;
    check_round_trips(scene);
}

static void a_name_cannot_add_statements(void **state)
{
    (void)state;
    tp_scene scene = load("bspline");
    free(scene.surfaces.items->name);
    scene.surfaces.items->name = strdup("a\nv 1 2 3 # b\\");
    tp_scene copy = through_obj(&scene);
    assert_string_equal(copy.surfaces.items->name, "a_v 1 2 3 _ b_");
    assert_same_shape(&scene, &copy, false);
    tp_scene_clear(&scene);
    tp_scene_clear(&copy);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(bundled_models_keep_their_shape),
        scratch_test(every_pair_of_bases_keeps_its_shape),
        scratch_test(control_points_and_knots_keep_their_bits),
        scratch_test(a_weight_of_zero_is_subdivided_away),
        scratch_test(a_name_cannot_add_statements),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
