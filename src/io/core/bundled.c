#include "io/core/bundled.h"

#include "io/core/input.h"
#include "io/core/reader.h"

#include <string.h>

/* As data/meson.build lists them. */
extern const tp_embedded_file tp_model_files[], tp_lattice_files[];

const char *tp_bundled_model_name(size_t index)
{
    const tp_embedded_file *file = tp_model_files;
    for (; index > 0 && file->name; index--) {
        file++;
    }
    return file->name;
}

static const tp_embedded_file *find(const tp_embedded_file *files, const char *name)
{
    for (const tp_embedded_file *file = files; file->name; file++) {
        if (strcmp(file->name, name) == 0) {
            return file;
        }
    }
    return NULL;
}

const tp_embedded_file *tp_find_bundled_model(const char *name)
{
    return find(tp_model_files, name);
}

const tp_embedded_file *tp_find_bundled_lattice(const char *name)
{
    const tp_embedded_file *file = find(tp_lattice_files, name);
    return file ? file : find(tp_model_files, name);
}

bool tp_read_bundled_model(tp_scene *scene, const char *name, tp_error *error)
{
    const tp_embedded_file *file = tp_find_bundled_model(name);
    tp_text text = {0};
    if (!tp_input_from_memory(&text, file->bytes, file->size, error)) {
        return false;
    }
    tp_reader reader = {
        .scene = scene, .file = name, .options = &(tp_load_options){0}, .error = error};
    tp_tokenizer_start(&reader.tokens, text.items, tp_format_patch.syntax);
    const bool ok = tp_format_patch.read(&reader);
    TP_FREE(reader.row);
    TP_FREE(reader.omissions);
    TP_FREE(text);
    return ok;
}
