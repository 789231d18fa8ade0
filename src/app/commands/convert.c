#include "app/commands/command.h"
#include "app/commands/convert_options.h"
#include "app/console/report.h"
#include "app/load/model.h"
#include "io/core/losses.h"
#include "io/lists/write_bpt.h"
#include "io/obj/write.h"
#include "io/patch/write.h"
#include "scene/transform.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;                                                     /* and extension */
    bool (*prepare)(tp_scene *scene, tp_losses *losses, tp_error *error); /* NULL holds all */
    bool (*write)(const char *path, const tp_scene *scene, tp_error *error);
    bool keeps_handedness, keeps_lattice;
} target;

static const target targets[] = {
    {"patch", NULL, tp_write_patch, true, true},
    {"bpt", tp_prepare_bpt, tp_write_bpt, false, false},
    {"obj", tp_prepare_obj, tp_write_obj, false, false},
};

typedef struct {
    const char *output;
    const target *to;
    operation_settings operations;
    input_settings input;
} convert_settings;

static bool mirror_all(tp_object *surfaces, size_t count, tp_error *error)
{
    const tp_matrix mirror = tp_matrix_scale_and_shift((tp_vec3){1, 1, -1}, (tp_vec3){0});
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = tp_object_transform(&surfaces[i], &mirror, error) &&
             tp_object_refresh(&surfaces[i], error);
    }
    return ok;
}

/* A right-handed format would show the same numbers as a mirror image. */
static bool make_right_handed(tp_scene *scene, tp_error *error)
{
    scene->left_handed = false;
    scene->up.z = 0 - scene->up.z;
    return mirror_all(scene->surfaces.items, scene->surfaces.count, error) &&
           mirror_all(scene->curves.items, scene->curves.count, error);
}

static bool report_losses(const convert_settings *settings, const tp_losses *losses, bool mirrored,
                          tp_error *error)
{
    const struct {
        size_t count;
        const char *what, *fate;
    } rows[] = {
        {losses->names, "name", "left out; .patch and .obj keep names"},
        {losses->colours, "colour", "left out; .patch keeps colours"},
        {losses->altered_names, "name", "written with _ for #, \\ and control characters"},
        {losses->rounded_points, "weighted point", "rounded in the last bit; .patch is exact"},
        {losses->up, "up direction", "left out; .patch and .obj keep it"},
        {mirrored, "left-handed scene", "written with z negated, so that it looks the same"},
    };
    size_t warnings = 0;
    for (size_t i = 0; i < TP_COUNT(rows); i++) {
        if (rows[i].count > 0) {
            tp_error warning;
            tp_error_set(&warning, TP_ERROR_OUTPUT, "%zu %s%s %s", rows[i].count, rows[i].what,
                         rows[i].count == 1 ? " is" : "s are", rows[i].fate);
            tp_error_locate(&warning, strcmp(settings->output, "-") ? settings->output : "", 0);
            report_warning(&warning);
            warnings++;
        }
    }
    return warnings == 0 || !settings->input.strict ||
           TP_FAIL(error, TP_ERROR_INPUT, "nothing was written, as --strict allows no warning");
}

static bool check_lattice(const target *to, const tp_scene *scene, tp_error *error)
{
    return to->keeps_lattice || !tp_lattice_exists(&scene->lattice) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "a lattice deforms the model, and .%s cannot hold one; use .patch", to->name);
}

/* The model is read whole before the output is opened, so the two may be one file. */
static outcome run_convert(const void *data, const arguments *parsed, tp_error *error)
{
    const convert_settings *settings = data;
    model loaded;
    if (!model_load(&loaded, parsed->operands.items[0], &settings->input, error)) {
        return OUTCOME_ERROR;
    }
    const bool mirrored = loaded.scene.left_handed && !settings->to->keeps_handedness;
    tp_losses losses = {0};
    bool ok = check_lattice(settings->to, &loaded.scene, error) &&
              operations_apply(&settings->operations, &loaded.scene, error) &&
              (!mirrored || make_right_handed(&loaded.scene, error)) &&
              (!settings->to->prepare || settings->to->prepare(&loaded.scene, &losses, error));
    if (!ok) {
        tp_error_locate(error, loaded.source, 0);
    }
    ok = ok && report_losses(settings, &losses, mirrored, error) &&
         settings->to->write(settings->output, &loaded.scene, error);
    model_free(&loaded);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

static const char *target_name(unsigned index)
{
    return index < TP_COUNT(targets) ? targets[index].name : NULL;
}

static bool parse_target(const option_spec *option, const char *text, void *field, tp_error *error)
{
    unsigned index = 0;
    const bool ok = parse_choice(option, text, &index, error);
    *(const target **)field = ok ? &targets[index] : NULL;
    return ok;
}

static bool choose_target(void *data, tp_error *error)
{
    convert_settings *settings = data;
    if (!settings->output) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "convert has nowhere to write: expected -o OUT.patch, .bpt or .obj");
    }
    const char *dot = strrchr(settings->output, '.');
    for (size_t i = 0; dot && !settings->to && i < TP_COUNT(targets); i++) {
        if (strcasecmp(dot + 1, targets[i].name) == 0) {
            settings->to = &targets[i];
        }
    }
    return settings->to ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "'%.200s' names no format that convert writes: expected it to end in .patch, "
                   ".bpt or .obj, or --to FORMAT",
                   settings->output);
}

static const option_spec convert_table[] = {
    {.name = "output",
     .letter = 'o',
     .value = "OUT",
     .help = "the file to write; - is standard output",
     .parse = parse_text,
     .offset = offsetof(convert_settings, output)},
    {.name = "to",
     .value = "FORMAT",
     .help = "overrules the extension of OUT",
     .parse = parse_target,
     .choice = target_name,
     .offset = offsetof(convert_settings, to)},
    {0},
};

static const option_group convert_options = {
    .title = "Output", .options = convert_table, .finish = choose_target};

static const option_use convert_uses[] = {
    {&convert_options, 0},
    {&operation_options, offsetof(convert_settings, operations)},
    {&input_options, offsetof(convert_settings, input)},
    {0},
};

const command convert_command = {
    .name = "convert",
    .synopsis = "FILE -o OUT",
    .summary = "write a model as .patch, .bpt or free-form .obj",
    .details = "Writes the same shape in another format. A basis that the format lacks is written "
               "in one that it has, and a shape that it cannot hold is refused. "
               "Operations split, refine, change the basis or flatten on the way. --to-basis takes "
               "bezier, bspline, catmull-rom, hermite, natural, kochanek-bartels,T,C,B, beta,B,T "
               "or matrix,STEP,M... Needs no OpenGL.",
    .min_operands = 1,
    .max_operands = 1,
    .options = convert_uses,
    .settings_size = sizeof(convert_settings),
    .run = run_convert,
};
