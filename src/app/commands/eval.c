#include "app/commands/command.h"
#include "app/console/quantities.h"
#include "app/load/model.h"
#include "app/options/values.h"
#include "measure/length.h"
#include "measure/nearest.h"
#include "scene/span.h"
#include "scene/trim.h"

enum { NO_INDEX = -1 };

/* A count of 0 means that the option was not given. */
typedef struct {
    size_t count;
    double values[3];
} numbers;

typedef struct {
    numbers at, at_length, nearest;
    int index;
    bool curves;
    input_settings input;
    bool json;
} eval_settings;

static void add_object(quantities *list, const char *kind, size_t index)
{
    quantities_add(list, "kind", json_string(kind));
    quantities_add(list, "index", json_integer((json_int_t)index));
}

static void add_surface_point(quantities *list, const tp_scene *scene, size_t index,
                              const double uv[2])
{
    size_t patch = tp_object_patch_at(&scene->surfaces.items[index], uv[TP_U], uv[TP_V]);
    for (size_t i = 0; i < index; i++) {
        patch += tp_object_patch_count(&scene->surfaces.items[i]);
    }
    const tp_differential at = tp_scene_differential(scene, index, uv[TP_U], uv[TP_V]);
    add_object(list, "surface", index);
    quantities_add(list, "patch", json_integer((json_int_t)patch));
    quantities_add_number(list, "u", uv[TP_U]);
    quantities_add_number(list, "v", uv[TP_V]);
    quantities_add_vector(list, "position", at.point);
    quantities_add_vector(list, "du", at.partial[1][0]);
    quantities_add_vector(list, "dv", at.partial[0][1]);
    quantities_add_vector(list, "normal", at.normal);
    quantities_add_number(list, "gaussian_curvature", at.gaussian);
    quantities_add_number(list, "mean_curvature", at.mean);
    quantities_add_pair(list, "principal_curvatures", at.principal);
    quantities_add(list, "degenerate", json_boolean(at.degenerate));
    quantities_add(list, "trimmed_away",
                   json_boolean(!tp_object_keeps(&scene->surfaces.items[index],
                                                 (tp_uv){{uv[TP_U], uv[TP_V]}})));
}

static void add_curve_point(quantities *list, const tp_curve *curve, size_t index, double u)
{
    const tp_frenet at = tp_curve_frenet(curve, u);
    add_object(list, "curve", index);
    quantities_add(list, "span", json_integer((json_int_t)tp_object_patch_at(curve->shape, u, 0)));
    quantities_add_number(list, "u", u);
    quantities_add_vector(list, "position", at.point);
    quantities_add_vector(list, "d1", at.derivative[1]);
    quantities_add_vector(list, "d2", at.derivative[2]);
    quantities_add_vector(list, "d3", at.derivative[3]);
    quantities_add_vector(list, "tangent", at.tangent);
    quantities_add_vector(list, "normal", at.normal);
    quantities_add_vector(list, "binormal", at.binormal);
    quantities_add_number(list, "curvature", at.curvature);
    quantities_add_number(list, "torsion", at.torsion);
    quantities_add(list, "plane", json_boolean(curve->is_plane));
    quantities_add(list, "point", json_string(tp_point_kind_name(at.kind)));
    quantities_add(list, "degenerate", json_boolean(!tp_frenet_moves(&at)));
}

/* `hint` says what the other kind of object would take. */
static bool check_index(size_t index, size_t count, const char *kind, const char *hint,
                        tp_error *error)
{
    if (count == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "there are no %ss: expected %s", kind, hint);
    }
    return index < count ||
           TP_FAIL(error, TP_ERROR_INPUT, "there is no %s %zu: expected --index 0 to %zu", kind,
                   index, count - 1);
}

static bool check_object(const tp_scene *scene, bool is_curve, size_t index, tp_error *error)
{
    return is_curve ? check_index(index, scene->curves.count, "curve",
                                  "U,V in --at, or --nearest without --curves", error)
                    : check_index(index, scene->surfaces.count, "surface",
                                  "one number in --at, for a curve", error);
}

static size_t chosen_index(const eval_settings *settings)
{
    return settings->index == NO_INDEX ? 0 : (size_t)settings->index;
}

static bool evaluate_at(quantities *list, const tp_scene *scene, const eval_settings *settings,
                        tp_error *error)
{
    const size_t index = chosen_index(settings);
    if (settings->at.count == 1 && scene->curves.count == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "a surface has two parameters, and there are no curves: expected --at U,V, "
                       "such as --at %g,0.5",
                       settings->at.values[0]);
    }
    if (!check_object(scene, settings->at.count != 2, index, error)) {
        return false;
    }
    if (settings->at.count == 2) {
        add_surface_point(list, scene, index, settings->at.values);
        return true;
    }
    const tp_curve curve = tp_scene_curve(scene, index);
    double u = settings->at.values[0];
    if (settings->at_length.count > 0) {
        const double wanted = settings->at_length.values[0];
        const double whole = tp_curve_length(&curve);
        /* The margin lets in the length as `info` prints it. */
        if (wanted > whole * (1 + 1e-9)) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "curve %zu is too short: expected --at-length 0 to %.10g", index, whole);
        }
        u = tp_curve_at_length(&curve, wanted);
    }
    add_curve_point(list, &curve, index, u);
    return true;
}

static bool evaluate_nearest(quantities *list, const tp_scene *scene, const eval_settings *settings,
                             tp_error *error)
{
    const size_t surfaces = scene->surfaces.count;
    const bool among_curves = settings->curves || surfaces == 0;
    if (!check_object(scene, among_curves, chosen_index(settings), error)) {
        return false;
    }
    const size_t first = (among_curves ? surfaces : 0) + chosen_index(settings);
    const size_t count = settings->index == NO_INDEX ? surfaces + scene->curves.count - first : 1;
    const double *xyz = settings->nearest.values;
    tp_nearest found;
    if (!tp_scene_nearest(scene, first, count, (tp_vec3){xyz[0], xyz[1], xyz[2]}, &found, error)) {
        return false;
    }
    tp_nearest_stay_in_patch(scene, &found);
    quantities_add_number(list, "distance", found.distance);
    if (found.object < surfaces) {
        add_surface_point(list, scene, found.object, found.uv);
    } else {
        const tp_curve curve = tp_scene_curve(scene, found.object - surfaces);
        add_curve_point(list, &curve, found.object - surfaces, found.uv[TP_U]);
    }
    return true;
}

static outcome run_eval(const void *data, const arguments *parsed, tp_error *error)
{
    const eval_settings *settings = data;
    model loaded;
    if (!model_load(&loaded, parsed->operands.items[0], &settings->input, error)) {
        return OUTCOME_ERROR;
    }
    quantities list = {0};
    bool ok = settings->nearest.count > 0 ? evaluate_nearest(&list, &loaded.scene, settings, error)
                                          : evaluate_at(&list, &loaded.scene, settings, error);
    if (ok) {
        ok = quantities_print(&list, loaded.source, settings->json, error);
    } else {
        tp_error_locate(error, loaded.source, 0);
    }
    model_free(&loaded);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

/* Between `least` and `most` numbers with commas between them, each within the option's range. */
static bool take_numbers(const option_spec *option, const char *text, size_t least, size_t most,
                         numbers *list)
{
    *list = (numbers){0};
    list->count = read_number_list(text, list->values, most);
    for (size_t i = 0; i < list->count; i++) {
        if (list->values[i] < option->min || list->values[i] > option->max) {
            return false;
        }
    }
    return list->count >= least;
}

static bool parse_parameters(const option_spec *option, const char *text, void *field,
                             tp_error *error)
{
    return take_numbers(option, text, 1, 2, field) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "expected U,V for a surface or U for a curve, from 0 to 1");
}

static bool parse_length(const option_spec *option, const char *text, void *field, tp_error *error)
{
    return take_numbers(option, text, 1, 1, field) ||
           TP_FAIL(error, TP_ERROR_INPUT, "expected a length of 0 or more");
}

static bool parse_place(const option_spec *option, const char *text, void *field, tp_error *error)
{
    return take_numbers(option, text, 2, 3, field) ||
           TP_FAIL(error, TP_ERROR_INPUT, "expected X,Y or X,Y,Z, each within %g of 0",
                   option->max);
}

static void start_place(void *data)
{
    ((eval_settings *)data)->index = NO_INDEX;
}

static bool check_place(void *data, tp_error *error)
{
    const eval_settings *settings = data;
    const int places =
        (settings->at.count > 0) + (settings->at_length.count > 0) + (settings->nearest.count > 0);
    if (places != 1) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "eval has %s: expected one of --at, --at-length and --nearest",
                       places == 0 ? "nowhere to look" : "several places to look");
    }
    return !settings->curves || settings->at.count != 2 ||
           TP_FAIL(error, TP_ERROR_INPUT, "--at has two numbers, expected one with --curves");
}

static const option_spec eval_table[] = {
    {.name = "at",
     .value = "U[,V]",
     .help = "U on a curve or U,V on a surface, from 0 to 1 over the whole of it",
     .parse = parse_parameters,
     .offset = offsetof(eval_settings, at),
     .max = 1},
    {.name = "at-length",
     .value = "S",
     .help = "the point of a curve that lies this far along it",
     .parse = parse_length,
     .offset = offsetof(eval_settings, at_length),
     .max = INFINITY},
    {.name = "nearest",
     .value = "X,Y[,Z]",
     .help = "the point that is nearest to this one; without --index, of the whole model",
     .parse = parse_place,
     .offset = offsetof(eval_settings, nearest),
     .min = -TP_LARGEST_NUMBER,
     .max = TP_LARGEST_NUMBER},
    {.name = "index",
     .value = "I",
     .help = "which surface or curve; each kind counts from 0 in the file's order",
     .parse = parse_integer,
     .offset = offsetof(eval_settings, index),
     .max = TP_MAX_PATCHES},
    {.name = "curves",
     .help = "make --nearest and its --index pass over the surfaces",
     .parse = parse_flag,
     .offset = offsetof(eval_settings, curves)},
    {0},
};

static const option_group eval_options = {
    .title = "Place", .options = eval_table, .start = start_place, .finish = check_place};

static const option_use eval_uses[] = {
    {&eval_options, 0},
    {&input_options, offsetof(eval_settings, input)},
    {&json_options, offsetof(eval_settings, json)},
    {0},
};

const command eval_command = {
    .name = "eval",
    .synopsis = "FILE --at U[,V]",
    .summary = "print a point's derivatives, frame and curvature",
    .details = "Measures a curve or a surface at one point, in double precision: at given "
               "parameters, at a length along a curve, or nearest to a place. Needs no OpenGL.",
    .min_operands = 1,
    .max_operands = 1,
    .options = eval_uses,
    .settings_size = sizeof(eval_settings),
    .run = run_eval,
};
