/* The OBJ and geomdl readers, against shapes whose sizes are known. */
#include <stdio.h>
#include <string.h>

#include "io/load.h"
#include "measure/area.h"
#include "measure/length.h"
#include "scene/span.h"
#include "support/check.h"

#define QUAD "v 0 0 0\nv 2 0 0\nv 0 3 0\nv 2 3 0\n"
#define LINEAR QUAD "cstype bezier\ndeg 1 1\n"
#define BODY "parm u 0 1\nparm v 0 1\nend\n"
#define SURF "surf 0 1 0 1 1 2 3 4\n"
#define ROW(y) "v 0 " y " 0\nv 1 " y " 0\nv 2 " y " 0\nv 3 " y " 0\n"
#define GRID ROW("0") ROW("1") ROW("2") ROW("3")
#define SIXTEEN " 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16\n"
#define LOOP "vp 0 0\nvp 1 1\ncurv2 1 -1\nparm u 0 1\nend\n"
#define CORNER "vp 0 0\nvp 1 0\nvp 1 1\ncurv2 1 2 3\nparm u 0 1 2\nend\n"
#define ARC(w)                                                                                     \
    "v 1 0 0\nv 1 1 0 " w "\nv 0 1 0\ncstype rat bezier\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend\n"
#define LINE(more)                                                                                 \
    "{\"degree\":1,\"knotvector\":[0,0,1,1],\"control_points\":{\"points\":[[0,0],[3,4]]" more "}" \
    "}"
#define SHEET(more)                                                                                \
    "{\"degree_u\":1,\"degree_v\":1,\"size_u\":2,\"size_v\":3,\"knotvector_u\":[0,0,1,1],"         \
    "\"knotvector_v\":[0,0,1,2,2],\"control_points\":{\"points\":"                                 \
    "[[0,0,0],[0,1,0],[0,3,0],[2,0,0],[2,1,0],[2,3,0]]}" more "}"

static const struct {
    double area, length;
    const char *warning, *text;
} shapes[] = {
    {6, 0, "", LINEAR SURF BODY},
    {6, 0, "",
     "My model\n" LINEAR "vt 0 0\nvn 0 0 1\nSURF 0 0 0 0 -4/1 -3//1 \\\r\n3/-1/1 4\n" BODY},
    {1.5, 0, "", LINEAR "surf .25 .75 .5 1 1 2 3 4\n" BODY},
    {1.5, 0, "",
     QUAD "cstype bspline\ndeg 1 1\nsurf 1 2 1 2 1 2 3 4\nparm u 0 0 2 2\nparm v 0 1 3 4\nend\n"},
    {1, 0, "", GRID "cstype cardinal\nsurf 0 1 0 1" SIXTEEN BODY},
    {0.5, 0, "", GRID "cstype rat cardinal\nsurf 0 1 0 .5" SIXTEEN BODY},
    {6, 0, "", "v 5 5 5\nv 2 0 0\nv 0 3 0\nv 0 0 0\ncstype taylor\ndeg 1 1\n" SURF BODY},
    {11, 0, "", GRID "bzp" SIXTEEN "bsp" SIXTEEN "cdp" SIXTEEN},
    {0, 1, "", GRID "cdc 1 2 3 4\n"},
    /* Uneven: half of the first side, which is 2 long, and a quarter of the second, 3 long. */
    {0, 1.75, "", LINEAR "curv .5 2 1 2 4\nparm u 0 1 5\nend\n"},
    /* Taylor pieces need not meet. */
    {0, 2.5, "", LINEAR "cstype taylor\ncurv .5 1.5 1 2 4 3\nparm u 0 1 2\nend\n"},
    /* Hermite's basis as point, point, tangent, tangent. */
    {0, 2, "",
     QUAD "cstype bmatrix\ndeg 3\nstep 2\nbmat u 1 0 -3 2 0 0 3 -2 0 1 -2 1 0 0 -1 1\n"
          "curv 0 1 1 2 2 2\nparm u 0 1\nend\n"},
    {0, TP_PI / 2, "", ARC("0.7071067811865476")},
    {0, 3 * TP_PI / 2, "", ARC("-0.7071067811865476")},
    {0, 2, "", ARC("1e12")},
    /* y = x² from 0 to 1, and x = (t - 0.01)², which turns back close to its start. */
    {0, 1.4789428575445975, "",
     "v 0 0 0\nv 1 0 0\nv 0 1 0\ncstype taylor\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend"},
    {0, 0.9802, "",
     "v 0 0 0\nv -.02 0 0\nv 1 0 0\ncstype taylor\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend"},
    {0, 2, "so it is cut", LINEAR "cstype bspline\ncurv 0 3 1 2\nparm u 0 1 2 3\nend\n"},
    {6, 0, "1 special curve, 2 special points", LINEAR LOOP SURF "scrv 0 1 1\nsp 1 2\n" BODY},
    /* A triangle of half the square; then, run backward, the corner of it that has half its side.
     */
    {3, 0, "", LINEAR CORNER SURF "trim 0 2 1\n" BODY},
    {5.25, 0, "", LINEAR CORNER SURF "hole 1.5 .5 -1\n" BODY},
    {12, 0, "1 polyline", LINEAR "f 1 2 3\nf 2/9 3//9 4\nl 1 2\n" SURF BODY},
    {6, 0, "1 shell command (never run), 1 called file", LINEAR "csh date\ncall a.obj\n" SURF BODY},
    {6, 0, "1 unknown statement", LINEAR "vv 1 2 3\n" SURF BODY},
    {6, 0, "", "{\"shape\":{\"count\":1,\"data\":[" SHEET("") "]}}"},
    {6, 10, "",
     "{\"data\":[" SHEET("") ",{\"data\":[" LINE("") "," LINE(",\"weights\":[1,9]") "]}]}"},
    {0, 5, "", "\xef\xbb\xbf" LINE("")},
    {0, 5, "", "```json\n// a line\n" LINE("") "\n```\n"},
    {0, 5, "count is 2, but the list holds 1", "{\"count\":2,\"data\":[" LINE("") "]}"},
    {6, 0, "1 volume", "[" SHEET("") ",{\"degree_w\":1}]"},
    {5.5, 0, "", SHEET(",\"trims\":[{\"points\":[[0,0],[0.5,0],[0,1]]}]")},
    {0.5, 0, "", SHEET(",\"trims\":[{\"reversed\":1,\"points\":[[0,0],[0.5,0],[0,1]]}]")},
};

static const struct {
    size_t line;
    const char *message, *text;
} faults[] = {
    {5, "nothing to draw", QUAD "l 1 2 3\n"},
    {5, "index is 7", QUAD "f 1 2 7\n"},
    {1, "found 2 numbers", "v 1 2\n"},
    {1, "'nan'", "v 1 2 nan\n"},
    {5, "expected bezier, bspline", QUAD "cstype nurbs\n"},
    {5, "'cstype'", QUAD SURF BODY},
    {6, "no degree along u", QUAD "cstype bezier\n" SURF BODY},
    {7, "the degree is 16", LINEAR "deg 16\n"},
    {7, "the v index is 5", LINEAR "surf 0 1 0 1 1 2 3 5\n" BODY},
    {7, "the v index is 0", LINEAR "surf 0 1 0 1 0 1 2 3\n" BODY},
    {7, "no 'vt'", LINEAR "surf 0 1 0 1 1/1 2 3 4\n" BODY},
    {7, "found '1///'", LINEAR "surf 0 1 0 1 1/// 2 3 4\n" BODY},
    {7, "3 points, expected 2 x 2", LINEAR "surf 0 1 0 1 1 2 3\n" BODY},
    {7, "the range along v is 0 to 2", LINEAR "surf 0 1 0 2 1 2 3 4\n" BODY},
    {7, "no 'parm v'", LINEAR SURF "parm u 0 1\nend\n"},
    {8, "from 1 to 0", LINEAR SURF "parm u 1 0\nparm v 0 1\nend\n"},
    {8, "ends inside the element on line 7", LINEAR SURF "parm u 0 1\n"},
    {8, "the 'end' of the element on line 7", LINEAR SURF SURF},
    {8, "at the end of the line before", LINEAR "surf 0 1 0 1 1 2\n3 4\n" BODY},
    {7, "only after surf", LINEAR "trim 0 1 1\n"},
    {13, "the curv2 index is 2", LINEAR LOOP SURF "trim 0 1 2\n" BODY},
    {9, "bmat u has 3 numbers", LINEAR "cstype bmatrix\nstep 1 1\nbmat u 1 2 3\n" SURF BODY},
    {6, "denominator", ARC("-1")},
    {2, "expected the end of the file", LINE("") "\n" LINE("")},
    {2, "not valid JSON", "{\"data\":\n[1,]}"},
    {0, "expected a geomdl object", "{\"name\":\"x\"}"},
    {0, "data[0].control_points.weights: found 1 weights, expected 2",
     "{\"data\":[" LINE(",\"weights\":[1]") "]}"},
    {0, "weights[1]: found text, expected a number", LINE(",\"weights\":[1,\"2\"]")},
    {0, "shape: the weights", "{\"shape\":" LINE(",\"weights\":[1,-1]") "}"},
};

static void keep_warning(void *kept, const tp_error *warning)
{
    assert_string_equal(((tp_error *)kept)->message, "");
    *(tp_error *)kept = *warning;
}

static tp_scene load(const char *text, tp_error *warning)
{
    const tp_load_options options = {.warn = keep_warning, .user = warning};
    tp_scene scene = {0};
    tp_error error;
    require(tp_load_memory(&scene, "f", text, strlen(text), &options, NULL, &error), "%s in %s",
            error.message, text);
    return scene;
}

static void shapes_have_their_known_sizes(void **state)
{
    (void)state;
    for (size_t i = 0; i < TP_COUNT(shapes); i++) {
        tp_error warning = {0};
        tp_scene scene = load(shapes[i].text, &warning);
        require(strstr(warning.message, shapes[i].warning) &&
                    !*warning.message == !*shapes[i].warning,
                "warned '%s' of %s", warning.message, shapes[i].text);
        assert_near(tp_scene_area(&scene), shapes[i].area, 1e-9);
        assert_near(tp_scene_length(&scene), shapes[i].length, 1e-9);
        tp_scene_clear(&scene);
    }
}

static void faults_are_named_and_placed(void **state)
{
    (void)state;
    for (size_t i = 0; i < TP_COUNT(faults); i++) {
        tp_scene scene = {0};
        tp_error error;
        const char *text = faults[i].text;
        require(!tp_load_memory(&scene, "f", text, strlen(text), NULL, NULL, &error), "loaded %s",
                text);
        require(strstr(error.message, faults[i].message) && error.line == faults[i].line,
                "%zu: %s, for %s", error.line, error.message, text);
        assert_string_equal(error.file, "f");
    }
}

static void names_up_and_uneven_parameters_are_kept(void **state)
{
    (void)state;
    tp_error warning = {0};
    tp_scene scene = load(LINEAR "g rim\n" SURF BODY "o the lid # note\n" SURF BODY
                                 "curv 0 4 1 2 4\nparm u 0 1 4\nend\n",
                          &warning);
    assert_string_equal(scene.surfaces.items[0].name, "rim");
    assert_string_equal(scene.surfaces.items[1].name, "the lid");
    assert_near(scene.up.y, 1, 0);
    assert_int_equal(scene.curves.items[0].axis[TP_U].count, 3);
    assert_near(tp_axis_joint(&scene.curves.items[0].axis[TP_U], 1), 0.25, 0);
    tp_scene_clear(&scene);

    scene = load("# up 0 0 1\n" LINEAR SURF BODY, &warning);
    assert_near(scene.up.z, 1, 0);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shapes_have_their_known_sizes),
        cmocka_unit_test(faults_are_named_and_placed),
        cmocka_unit_test(names_up_and_uneven_parameters_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
