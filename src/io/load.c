#include "io/load.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "io/core/input.h"
#include "io/core/reader.h"
#include "io/core/wrong_format.h"
#include "io/lists/grammars.h"

/* The most particular first: the first to recognise a file reads it. */
static const tp_format *const formats[] = {
    &tp_format_step,  &tp_format_iges,   &tp_format_geomdl, &tp_format_rib, &tp_format_pv,
    &tp_format_patch, &tp_format_obj,    &tp_format_oogl,   &tp_format_bv,  &tp_format_numbered,
    &tp_format_bzs,   &tp_format_newell, &tp_format_cs184,  &tp_format_raw, &tp_format_bpt};

const char *tp_format_name(size_t index)
{
    return index < TP_COUNT(formats) ? formats[index]->name : NULL;
}

static void append_names(tp_error *error, const char *lead, const char *(*name_at)(size_t))
{
    for (size_t i = 0; name_at(i); i++) {
        const size_t used = strlen(error->message);
        snprintf(error->message + used, sizeof error->message - used, "%s%s", i ? ", " : lead,
                 name_at(i));
    }
}

/* Leaves the tokenizer at the start of the text, set up for the format that it returns. */
static const tp_format *choose_format(tp_reader *reader, const char *text)
{
    const char *wanted = reader->lattice_site ? tp_format_patch.name : reader->options->format;
    for (size_t i = 0; i < TP_COUNT(formats); i++) {
        if (!wanted || strcasecmp(wanted, formats[i]->name) == 0) {
            tp_tokenizer_start(&reader->tokens, text, formats[i]->syntax);
            if (wanted || formats[i]->recognise(reader->tokens)) {
                return formats[i];
            }
        }
    }
    if (wanted) {
        tp_error_set(reader->error, TP_ERROR_INPUT, "there is no format '%s'", wanted);
    } else {
        const tp_token *first = &reader->tokens.token;
        char start[TP_QUOTATION_SIZE];
        tp_token_quote(first, start);
        tp_error_set(reader->error, TP_ERROR_INPUT,
                     first->kind == TP_TOKEN_END ? "the file is empty%s"
                                                 : "unknown format that starts with '%s'",
                     start);
        tp_error_locate(reader->error, reader->file, first->line);
    }
    append_names(reader->error, ", expected one of these formats: ", tp_format_name);
    return NULL;
}

static bool check_format(tp_reader *reader, const tp_text *text)
{
    const char *kind = reader->options->format ? NULL : tp_wrong_format(text->items, text->count);
    if (kind) {
        return TP_READER_FAIL(reader, 1, "this is %s, expected curves or patches", kind);
    }
    const size_t line = tp_merge_conflict_line(text->items);
    return line == 0 ||
           TP_READER_FAIL(reader, line,
                          "found a merge conflict marker, expected one version of the file");
}

static bool check_frame(tp_reader *reader, const tp_format *format)
{
    return !reader->options->has_frame || format == &tp_format_rib ||
           TP_READER_FAIL(reader, 0, "a %s file has no frames to choose from; only RIB does",
                          format->name);
}

/* Frees the text. Its format is found out, unless that is `known`. */
static bool read_text(tp_scene *scene, const char *name, tp_text text,
                      const tp_load_options *options, const tp_lattice_site *site,
                      const tp_format *known, const char **format, tp_error *error)
{
    static const tp_load_options defaults = {0};
    tp_reader reader = {
        .scene = scene, .file = name, .options = options ? options : &defaults, .error = error};
    reader.lattice_site = site;
    reader.text = text.items;
    reader.text_size = text.count;
    const tp_format *chosen = known;
    if (known) {
        tp_tokenizer_start(&reader.tokens, text.items, known->syntax);
    } else if (check_format(&reader, &text)) {
        chosen = choose_format(&reader, text.items);
    }
    const bool is_guess = chosen && !reader.options->format && tp_is_list_format(chosen);
    const bool ok = chosen && check_frame(&reader, chosen) &&
                    (is_guess ? tp_read_any_list(&reader, &chosen) : chosen->read(&reader)) &&
                    (site || tp_reader_finish(&reader));
    TP_FREE(reader.row);
    TP_FREE(reader.omissions);
    TP_FREE(text);
    if (!ok) {
        tp_scene_clear(scene);
    } else if (format) {
        *format = chosen->name;
    }
    return ok;
}

bool tp_load_memory(tp_scene *scene, const char *name, const void *bytes, size_t size,
                    const tp_load_options *options, const char **format, tp_error *error)
{
    tp_text text = {0};
    if (!tp_input_from_memory(&text, bytes, size, error)) {
        tp_error_locate(error, name, 0);
        return false;
    }
    return read_text(scene, name, text, options, NULL, NULL, format, error);
}

bool tp_load_formula(tp_scene *scene, const char *name, const char *lines,
                     const tp_load_options *options, const char **format, tp_error *error)
{
    tp_text text = {0};
    if (!tp_input_from_memory(&text, lines, strlen(lines), error)) {
        tp_error_locate(error, name, 0);
        return false;
    }
    for (char *at = text.items; (at = strchr(at, ';')) != NULL;) {
        *at++ = '\n';
        memmove(at, at + strspn(at, " "), strlen(at + strspn(at, " ")) + 1);
    }
    return read_text(scene, name, text, options, NULL, &tp_format_formula, format, error);
}

/* `name` is set to what messages call the source. */
static bool fetch(tp_text *text, const char *source, const tp_embedded_file *bundled,
                  const char **name, tp_error *error)
{
    const bool from_stdin = strcmp(source, "-") == 0;
    struct stat status;
    const bool is_file = from_stdin || (stat(source, &status) == 0 && !S_ISDIR(status.st_mode));
    const tp_embedded_file *model = is_file ? NULL : bundled;
    *name = from_stdin ? "<stdin>" : source;
    if (model ? tp_input_from_memory(text, model->bytes, model->size, error)
              : tp_input_from_file(text, source, error)) {
        return true;
    }
    if (!is_file && !strpbrk(source, "/.")) {
        append_names(error, "; the bundled models are ", tp_bundled_model_name);
    }
    tp_error_locate(error, *name, 0);
    return false;
}

bool tp_load(tp_scene *scene, const char *source, const tp_load_options *options,
             const char **format, tp_error *error)
{
    tp_text text = {0};
    const char *name = NULL;
    return fetch(&text, source, tp_find_bundled_model(source), &name, error) &&
           read_text(scene, name, text, options, NULL, NULL, format, error);
}

bool tp_load_lattice(tp_lattice *lattice, const char *source, tp_box bounds, bool fills_box,
                     tp_error *error)
{
    tp_text text = {0};
    const char *name = NULL;
    tp_scene scene = {0};
    const tp_lattice_site site = {bounds, fills_box};
    const bool ok = fetch(&text, source, tp_find_bundled_lattice(source), &name, error) &&
                    read_text(&scene, name, text, NULL, &site, NULL, NULL, error);
    *lattice = scene.lattice;
    scene.lattice = (tp_lattice){0};
    tp_scene_clear(&scene);
    return ok;
}
