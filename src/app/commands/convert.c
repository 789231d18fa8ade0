#include "app/commands/command.h"
#include "app/commands/convert_options.h"
#include "app/console/report.h"
#include "app/load/model.h"
#include "io/export/formats.h"
#include "io/save.h"

typedef struct {
    const char *output;
    const tp_save_format *to;
    operation_settings operations;
    input_settings input;
} convert_settings;

/* The model is read whole before the output is opened, so the two may be one file. */
static outcome run_convert(const void *data, const arguments *parsed, tp_error *error)
{
    const convert_settings *settings = data;
    model loaded;
    if (!model_load(&loaded, parsed->operands.items[0], &settings->input, error)) {
        return OUTCOME_ERROR;
    }
    tp_output_warnings warnings = {.warn = report_heard_warning, .path = settings->output};
    bool ok = operations_apply(&settings->operations, &loaded.scene, error) &&
              tp_save_prepare(settings->to, &loaded.scene, &warnings, error);
    if (!ok) {
        tp_error_locate(error, loaded.source, 0);
    }
    ok = ok && input_allows_writing(&settings->input, warnings.count, error) &&
         settings->to->write(settings->output, &loaded.scene, error);
    model_free(&loaded);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

static const char *target_name(unsigned index)
{
    return tp_save_format_at(index) ? tp_save_format_at(index)->name : NULL;
}

static bool parse_target(const option_spec *option, const char *text, void *field, tp_error *error)
{
    unsigned index = 0;
    const bool ok = parse_choice(option, text, &index, error);
    *(const tp_save_format **)field = tp_save_format_at(index);
    return ok;
}

static bool choose_target(void *data, tp_error *error)
{
    convert_settings *settings = data;
    if (!settings->output) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "convert has nowhere to write: expected -o OUT.patch, .bpt or .obj");
    }
    settings->to = settings->to ? settings->to : tp_save_format_of(settings->output);
    const tp_export_format *mesh = tp_export_format_of(settings->output);
    if (!settings->to && mesh) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "convert writes control points, as .patch, .bpt or .obj; for .%s, use: "
                       "tesspot export FILE -o OUT.%s",
                       mesh->name, mesh->name);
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
               "bezier, bspline, catmull-rom, centripetal, chordal, hermite, natural, "
               "kochanek-bartels,T,C,B, beta,B,T "
               "or matrix,STEP,M... Needs no OpenGL.",
    .min_operands = 1,
    .max_operands = 1,
    .options = convert_uses,
    .settings_size = sizeof(convert_settings),
    .run = run_convert,
};
