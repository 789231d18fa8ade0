#include "app/commands/curve_report.h"

#include "app/console/report.h"
#include "measure/joint.h"
#include "measure/landmarks.h"
#include "measure/length.h"

#include <stdio.h>
#include <stdlib.h>

/* The table is for reading; the JSON has everything. */
enum { MOST_CURVES = 20, MOST_ITEMS = 8 };

static const struct {
    const char *label, *key, *extremum;
} landmark_names[] = {
    [TP_LANDMARK_INFLECTION] = {"inflections", "inflections", NULL},
    [TP_LANDMARK_CUSP] = {"cusps", "cusps", NULL},
    [TP_LANDMARK_MAXIMUM] = {"most bent", "curvature_extrema", "maximum"},
    [TP_LANDMARK_MINIMUM] = {"least bent", "curvature_extrema", "minimum"},
};

static bool is_closed(const tp_curve *curve)
{
    return tp_curve_joint(curve, 0).continuity != TP_JOINT_BREAK;
}

/* The ends of an open curve are no joint. */
static size_t first_joint(const tp_curve *curve)
{
    return is_closed(curve) ? 0 : 1;
}

static json_t *describe_joint(tp_joint joint)
{
    // clang-format off
    return json_pack("{so so ss si si so so}",
                     "u", report_number(joint.u),
                     "position", report_vec3(joint.point),
                     "continuity", tp_joint_class_name(joint.continuity),
                     "parametric", joint.parametric,
                     "geometric", joint.geometric,
                     "gap", report_number(joint.gap),
                     "angle_deg", report_number(joint.angle_degrees));
    // clang-format on
}

static json_t *describe_landmark(const tp_landmark *mark)
{
    const char *extremum = landmark_names[mark->kind].extremum;
    return json_pack("{so so ss* so*}", "u", report_number(mark->u), "position",
                     report_vec3(mark->point), "kind", extremum, "curvature",
                     extremum ? report_number(mark->curvature) : NULL);
}

/* Takes over the item, on failure too. */
static bool append(json_t *object, const char *key, json_t *item)
{
    return json_array_append_new(json_object_get(object, key), item) == 0;
}

static json_t *describe_curve(const tp_curve *curve)
{
    // clang-format off
    json_t *object = json_pack("{so sI sb sb so s[] s[] s[] s[]}",
                               "name", report_text(curve->shape->name),
                               "spans", (json_int_t)curve->span_count,
                               "closed", is_closed(curve),
                               "plane", curve->is_plane,
                               "length", report_number(tp_curve_length(curve)),
                               "inflections", "cusps", "curvature_extrema", "joints");
    // clang-format on
    tp_landmarks marks = {0};
    tp_error ignored;
    bool ok = object && tp_curve_landmarks(curve, &marks, &ignored);
    for (size_t i = 0; ok && i < marks.count; i++) {
        ok = append(object, landmark_names[marks.items[i].kind].key,
                    describe_landmark(&marks.items[i]));
    }
    for (size_t i = first_joint(curve); ok && i < curve->span_count; i++) {
        ok = append(object, "joints", describe_joint(tp_curve_joint(curve, i)));
    }
    TP_FREE(marks);
    if (!ok) {
        json_decref(object);
    }
    return ok ? object : NULL;
}

json_t *curve_report_json(const tp_scene *scene)
{
    json_t *list = json_array();
    for (size_t i = 0; list && i < scene->curves.count; i++) {
        const tp_curve curve = tp_scene_curve(scene, i);
        if (json_array_append_new(list, describe_curve(&curve)) != 0) {
            json_decref(list);
            list = NULL;
        }
    }
    return list;
}

/* Adds to the line that lists parameters under this label. */
static void print_parameter(const char *label, double u, size_t *count)
{
    if (*count == 0) {
        printf("  %-13s at u = %.7g", label, u);
    } else if (*count < MOST_ITEMS) {
        printf(", %.7g", u);
    }
    ++*count;
}

static void end_line(size_t count)
{
    if (count > MOST_ITEMS) {
        printf(" and %zu more", count - MOST_ITEMS);
    }
    if (count > 0) {
        putchar('\n');
    }
}

static void print_landmarks(const tp_landmarks *marks, tp_landmark_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < marks->count; i++) {
        if (marks->items[i].kind == kind) {
            print_parameter(landmark_names[kind].label, marks->items[i].u, &count);
            if (landmark_names[kind].extremum && count <= MOST_ITEMS) {
                printf(" (%.4g)", marks->items[i].curvature);
            }
        }
    }
    end_line(count);
}

static void print_joints(const tp_curve *curve, tp_joint_class continuity)
{
    size_t count = 0;
    for (size_t i = first_joint(curve); i < curve->span_count; i++) {
        const tp_joint joint = tp_curve_joint(curve, i);
        if (joint.continuity == continuity) {
            print_parameter(tp_joint_class_name(continuity), joint.u, &count);
        }
    }
    end_line(count);
}

static bool print_curve(const tp_curve *curve, size_t index, tp_error *error)
{
    const char *name = curve->shape->name;
    printf("curve %-9zu %.60s%s%s, %s, %zu span%s, length %.10g\n", index, name ? name : "",
           name ? ": " : "", is_closed(curve) ? "closed" : "open",
           curve->is_plane ? "in the plane" : "in space", curve->span_count,
           curve->span_count == 1 ? "" : "s", tp_curve_length(curve));
    tp_landmarks marks = {0};
    const bool ok = tp_curve_landmarks(curve, &marks, error);
    for (size_t kind = 0; ok && kind < TP_COUNT(landmark_names); kind++) {
        print_landmarks(&marks, (tp_landmark_kind)kind);
    }
    for (tp_joint_class kind = 0; ok && kind < TP_JOINT_CLASS_COUNT; kind++) {
        print_joints(curve, kind);
    }
    TP_FREE(marks);
    return ok;
}

bool curve_report_print(const tp_scene *scene, tp_error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < scene->curves.count && i < MOST_CURVES; i++) {
        const tp_curve curve = tp_scene_curve(scene, i);
        ok = print_curve(&curve, i, error);
    }
    if (ok && scene->curves.count > MOST_CURVES) {
        printf("and %zu more curves, which --json lists\n", scene->curves.count - MOST_CURVES);
    }
    return ok;
}
