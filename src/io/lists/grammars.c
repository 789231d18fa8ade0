#include "io/lists/grammars.h"

#include "scene/form.h"

/* cs184 and raw are names for dialects that the reader of BPT takes. */
static const tp_format *const grammars[] = {&tp_format_bpt, &tp_format_bv, &tp_format_newell,
                                            &tp_format_bzs, &tp_format_numbered};

typedef struct {
    const tp_format *format;
    const tp_load_options *caller;
    tp_scene scene;
    tp_error error;
    bool ok, is_rare;
    size_t warnings;
    size_t shapes, lines; /* that it had made and read when it failed */
} attempt;

bool tp_is_list_format(const tp_format *format)
{
    bool found = false;
    for (size_t i = 0; i < TP_COUNT(grammars); i++) {
        found = found || grammars[i]->read == format->read;
    }
    return found;
}

static void count_warning(void *user, const tp_error *warning)
{
    (void)warning;
    ((attempt *)user)->warnings++;
}

static void pass_progress(void *user, double share)
{
    const tp_load_options *caller = ((attempt *)user)->caller;
    if (caller->progress != NULL) {
        caller->progress(caller->user, share);
    }
}

static void try_grammar(attempt *trial, const tp_reader *original, const tp_format *format)
{
    *trial = (attempt){.format = format, .caller = original->options};
    const tp_load_options options = {
        .warn = count_warning, .progress = pass_progress, .user = trial};
    tp_reader reader = *original;
    reader.scene = &trial->scene;
    reader.error = &trial->error;
    reader.options = &options;
    trial->ok = format->read(&reader);
    trial->warnings += reader.omissions.count;
    trial->is_rare = reader.is_rare_dialect;
    trial->lines = reader.tokens.token.line - original->tokens.token.line;
    trial->shapes = trial->scene.surfaces.count;
    TP_FREE(reader.row);
    TP_FREE(reader.omissions);
    if (!trial->ok) {
        tp_scene_clear(&trial->scene);
    }
}

static int merit(const attempt *trial)
{
    return trial->warnings > 0 ? 0 : trial->is_rare ? 1 : 2;
}

static bool is_better(const attempt *next, const attempt *best)
{
    if (next->ok != best->ok) {
        return next->ok;
    }
    if (next->ok) {
        return merit(next) > merit(best);
    }
    /* A lax grammar runs far into anything, so it must have more to show than that. */
    const size_t header_lines = 2;
    return (next->shapes > best->shapes || best->lines <= header_lines) &&
           next->error.line > best->error.line + header_lines;
}

/* Two grammars may agree but for which way u runs. */
static bool have_same_pieces(const tp_scene *a, const tp_scene *b)
{
    bool same = a->surfaces.count == b->surfaces.count;
    for (size_t i = 0; same && i < a->surfaces.count; i++) {
        const tp_object *pair[2] = {&a->surfaces.items[i], &b->surfaces.items[i]};
        same = pair[0]->form == pair[1]->form &&
               tp_object_point_count(pair[0]) == tp_object_point_count(pair[1]);
    }
    return same;
}

bool tp_read_any_list(tp_reader *reader, const tp_format **format)
{
    attempt best;
    const tp_format *rival = NULL;
    try_grammar(&best, reader, *format);
    for (size_t i = 0; i < TP_COUNT(grammars); i++) {
        if (grammars[i]->read == (*format)->read) {
            continue;
        }
        attempt next;
        try_grammar(&next, reader, grammars[i]);
        if (is_better(&next, &best)) {
            const attempt loser = best;
            best = next;
            next = loser;
            rival = NULL;
        } else if (next.ok && merit(&next) == merit(&best) &&
                   !have_same_pieces(&next.scene, &best.scene)) {
            rival = next.format;
        }
        tp_scene_clear(&next.scene);
    }
    *format = best.format;
    if (rival != NULL) {
        tp_reader_warn(reader, reader->tokens.token.line,
                       "this is read as %s, but it is also a whole file of another shape as %s; "
                       "--format chooses",
                       best.format->name, rival->name);
    }
    if (best.ok && best.warnings > 0) { /* again, so that they are heard */
        tp_scene_clear(&best.scene);
        return best.format->read(reader);
    }
    *reader->scene = best.scene;
    if (!best.ok) {
        *reader->error = best.error;
    }
    return best.ok;
}
