/* Objects, inline archives, and archives in files. Nothing here runs a program. */
#include "io/rib/archives.h"

#include <stdio.h>
#include <string.h>

#include "io/core/beside.h"
#include "io/core/input.h"
#include "io/rib/parse.h"
#include "io/rib/requests.h"
#include "io/rib/state/arguments.h"
#include "io/rib/state/bindings.h"
#include "io/rib/symbols.h"

/* Looking for a file counts toward the limit as so many requests. */
enum { STEPS_OF_A_SEARCH = 100 };

static tp_rib_meaning *take_name(tp_rib_machine *machine, const tp_rib_symbol **name)
{
    return tp_rib_take_string(machine, "a name", name) ? tp_rib_meaning_of(machine, *name) : NULL;
}

bool tp_rib_define(tp_rib_machine *machine)
{
    const tp_rib_symbol *name = NULL;
    tp_rib_meaning *meaning = take_name(machine, &name);
    if (!meaning) {
        return false;
    }
    const tp_rib_range body = machine->request.body;
    if (machine->request.name->type->block == TP_RIB_ARCHIVE) {
        meaning->is_archive = true;
        meaning->archive = body;
    } else {
        meaning->is_object = true;
        meaning->object = body;
        meaning->object_has_basis = machine->state.has_basis;
        memcpy(meaning->object_basis, machine->state.basis, sizeof meaning->object_basis);
    }
    machine->calls[machine->call_count - 1].left.first = body.end;
    return true;
}

bool tp_rib_instance(tp_rib_machine *machine)
{
    const tp_rib_symbol *name = NULL;
    const tp_rib_meaning *meaning = take_name(machine, &name);
    if (!meaning) {
        return false;
    }
    if (!meaning->is_object) {
        char message[96];
        (void)snprintf(message, sizeof message,
                       "there is no object %.40s, so its instances are not drawn", name->text);
        return tp_rib_warn_missing(machine, name, message);
    }
    if (!tp_rib_call_range(machine, meaning->object, TP_RIB_OBJECT)) {
        return false;
    }
    if (meaning->object_has_basis) {
        memcpy(machine->state.basis, meaning->object_basis, sizeof machine->state.basis);
    }
    return true;
}

static bool parse_file(tp_rib_machine *machine, const char *path, const char *real,
                       tp_rib_range *requests)
{
    tp_rib_library *library = machine->library;
    tp_error *error = machine->reader->error;
    const tp_rib_symbol *name = tp_rib_intern(&library->program, path);
    if (!name) {
        return TP_FAIL_MEMORY(error);
    }
    tp_text text = {0};
    if (!tp_input_from_file(&text, real, error)) {
        tp_error_locate(error, path, 0);
        return false;
    }
    library->text_size += text.count;
    tp_reader reader = {.file = name->text, .options = machine->reader->options, .error = error};
    bool ok = library->text_size <= TP_MAX_INPUT_BYTES ||
              TP_RIB_FAIL(machine, "with this archive there is more than 1 GiB of text, which is "
                                   "the limit");
    if (ok) {
        tp_tokenizer_start(&reader.tokens, text.items, &tp_rib_syntax);
        ok = tp_rib_parse(&library->program, &reader, requests);
    }
    TP_FREE(text);
    return ok;
}

/* What the search finds outside the model's folder is passed over. */
static bool find_in(const tp_rib_machine *machine, const char *folder, size_t length,
                    const char *name, tp_found_file *found)
{
    char path[PATH_MAX];
    return length < PATH_MAX &&
           snprintf(path, sizeof path, "%.*s/%s", (int)length, folder, name) < PATH_MAX &&
           tp_find_beside(found, machine->reader->file, machine->request.file, "archive", path,
                          &(tp_error){0});
}

/* Colons part the folders of a path, and & stands for the path before. */
static bool search_path(tp_rib_machine *machine, const char *kind, const char *name,
                        tp_found_file *found)
{
    for (size_t chain = machine->options.bindings; chain != 0;) {
        const tp_rib_binding *path = tp_rib_look_up(machine, chain, "searchpath", kind);
        const char *at = path != NULL && path->value.string != NULL ? path->value.string->text : "";
        chain = path != NULL && strchr(at, '&') != NULL ? path->previous : 0;
        for (size_t length = 0; *at != '\0'; at += length + (at[length] != '\0')) {
            length = strcspn(at, ":;");
            machine->steps += STEPS_OF_A_SEARCH;
            if (length > 0 && find_in(machine, at, length, name, found)) {
                return true;
            }
        }
    }
    return false;
}

/* The last resort is for a path on the author's machine. */
static bool find_file(tp_rib_machine *machine, const char *name, tp_found_file *found,
                      tp_error *fault)
{
    machine->steps += STEPS_OF_A_SEARCH;
    if (tp_find_beside(found, machine->reader->file, machine->request.file, "archive", name,
                       fault)) {
        return true;
    }
    const bool is_forbidden = found->is_forbidden;
    const char *slash = strrchr(name, '/');
    const bool is_elsewhere =
        !is_forbidden && (search_path(machine, "archive", name, found) ||
                          search_path(machine, "resource", name, found) ||
                          (slash != NULL && (*name == '/' || name[1] == ':') &&
                           find_in(machine, ".", 1, slash + 1, found)));
    found->is_forbidden = is_forbidden;
    return is_elsewhere;
}

/* Each file is parsed once, and each request looks for its file once. */
static bool load_file(tp_rib_machine *machine, const tp_rib_symbol *name)
{
    tp_rib_library *library = machine->library;
    tp_found_file found;
    tp_error fault;
    if (!find_file(machine, name->text, &found, &fault)) {
        return found.is_forbidden ? TP_RIB_FAIL(machine, "%s", fault.message)
                                  : tp_rib_warn_missing(machine, name, fault.message);
    }
    const tp_rib_symbol *key = tp_rib_intern(&library->program, found.real);
    bool ok = key != NULL;
    while (ok && library->files.count <= key->index) {
        ok = TP_PUSH(library->files, (tp_rib_range){0});
    }
    if (!ok) {
        return TP_FAIL_MEMORY(machine->reader->error);
    }
    tp_rib_range *requests = &library->files.items[key->index];
    if (requests->end == 0 && !parse_file(machine, found.shown, found.real, requests)) {
        return false;
    }
    machine->request.body = *requests;
    library->program.requests.items[machine->request_index].body = *requests;
    return true;
}

static bool call_archive(tp_rib_machine *machine, tp_rib_block block)
{
    const tp_rib_symbol *name = NULL;
    const tp_rib_meaning *meaning = take_name(machine, &name);
    if (!meaning) {
        return false;
    }
    if (meaning->is_archive) {
        return tp_rib_call_range(machine, meaning->archive, block);
    }
    return (machine->request.body.end > 0 || load_file(machine, name)) &&
           tp_rib_call_range(machine, machine->request.body, block);
}

bool tp_rib_read_archive(tp_rib_machine *machine)
{
    return call_archive(machine, TP_RIB_NO_BLOCK);
}

bool tp_rib_procedural(tp_rib_machine *machine)
{
    const tp_rib_symbol *kind = NULL;
    if (!tp_rib_take_string(machine, "its kind", &kind)) {
        return false;
    }
    if (tp_rib_text_is(kind->text, "delayedreadarchive")) {
        return call_archive(machine, TP_RIB_ARCHIVE);
    }
    if (tp_rib_text_is(kind->text, "runprogram")) {
        return tp_rib_omit(machine, "RunProgram procedural", "RunProgram procedurals", 1);
    }
    if (tp_rib_text_is(kind->text, "dynamicload")) {
        return tp_rib_omit(machine, "DynamicLoad procedural", "DynamicLoad procedurals", 1);
    }
    return tp_rib_omit(machine, "unknown procedural", "unknown procedurals", 1);
}
