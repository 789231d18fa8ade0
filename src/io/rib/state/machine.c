#include "io/rib/state/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/rib/state/blocks.h"
#include "io/rib/state/camera.h"
#include "io/rib/state/pictures.h"
#include "io/rib/state/type.h"

/*
 * Requests and arguments that repetition may add to those written out. It allows the most patches
 * as instances of small objects, and stops archives that multiply without drawing anything.
 */
enum { MOST_REPEATED_STEPS = 8 * TP_MAX_PATCHES, MOST_UNKNOWN_NAMES = 8, MOST_WARNINGS = 20 };

const char *tp_rib_block_name(tp_rib_block block)
{
    static const char *const names[] = {
        [TP_RIB_FRAME] = "Frame",         [TP_RIB_WORLD] = "World",
        [TP_RIB_ATTRIBUTE] = "Attribute", [TP_RIB_TRANSFORM] = "Transform",
        [TP_RIB_SOLID] = "Solid",         [TP_RIB_OBJECT] = "Object",
        [TP_RIB_ARCHIVE] = "Archive",
    };
    return names[block];
}

void tp_rib_locate(const tp_rib_machine *machine)
{
    tp_error_locate(machine->reader->error, machine->request.file, machine->request.line);
}

bool tp_rib_warn(tp_rib_machine *machine, const char *format, ...)
{
    if (!machine->rehearsing && machine->warnings++ < MOST_WARNINGS) {
        char message[sizeof machine->reader->error->message];
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        const tp_reader there = {.file = machine->request.file,
                                 .options = machine->reader->options};
        tp_reader_warn(&there, machine->request.line, "%s", message);
    }
    return true;
}

bool tp_rib_warn_missing(tp_rib_machine *machine, const tp_rib_symbol *name, const char *message)
{
    tp_rib_meaning *meaning = tp_rib_meaning_of(machine, name);
    if (meaning != NULL && !meaning->was_reported) {
        meaning->was_reported = tp_rib_warn(machine, "%s", message);
    }
    return meaning != NULL;
}

bool tp_rib_omit(tp_rib_machine *machine, const char *one, const char *many, size_t count)
{
    /* The warning names the user's file, so it gives the line there that led to this request. */
    const tp_rib_request *outermost =
        &machine->library->program.requests.items[machine->calls[0].left.first - 1];
    const bool in_archive = machine->request.file != machine->reader->file;
    return machine->rehearsing ||
           tp_reader_omit(machine->reader, in_archive ? outermost->line : machine->request.line,
                          one, many, count);
}

tp_rib_meaning *tp_rib_meaning_of(tp_rib_machine *machine, const tp_rib_symbol *name)
{
    bool ok = true;
    while (ok && machine->meanings.count <= name->index) {
        ok = TP_PUSH(machine->meanings, NULL); /* NOLINT(bugprone-sizeof-expression): pointers */
    }
    tp_rib_meaning **slot = ok ? &machine->meanings.items[name->index] : NULL;
    if (slot && !*slot) {
        *slot = calloc(1, sizeof **slot);
    }
    if (!slot || !*slot) {
        (void)TP_FAIL_MEMORY(machine->reader->error);
        return NULL;
    }
    return *slot;
}

bool tp_rib_call_range(tp_rib_machine *machine, tp_rib_range requests, tp_rib_block block)
{
    if (machine->call_count == TP_COUNT(machine->calls)) {
        return TP_RIB_FAIL(machine,
                           "archives and objects are nested more than %d deep, which is the "
                           "limit; does one include itself?",
                           TP_MAX_NESTING);
    }
    tp_rib_call *call = &machine->calls[machine->call_count++];
    const tp_rib_call *caller = call - 1;
    call->all = call->left = requests;
    call->has_block = block != TP_RIB_NO_BLOCK;
    call->floor = call->has_block ? machine->block_count + 1 : caller->floor;
    call->origin = block == TP_RIB_OBJECT ? machine->state.transform : caller->origin;
    return !call->has_block || tp_rib_push(machine, block);
}

static bool end_call(tp_rib_machine *machine)
{
    const tp_rib_call *call = &machine->calls[--machine->call_count];
    if (!call->has_block) {
        return true;
    }
    if (machine->block_count > call->floor) {
        tp_rib_warn_unended(machine);
    }
    machine->block_count = call->floor - 1;
    machine->state = machine->blocks[machine->block_count].outside;
    return true;
}

static bool omit_unknown(tp_rib_machine *machine)
{
    tp_rib_meaning *meaning = tp_rib_meaning_of(machine, machine->request.name);
    if (!meaning) {
        return false;
    }
    if (!*meaning->omission && machine->unknown_names < MOST_UNKNOWN_NAMES) {
        machine->unknown_names++;
        snprintf(meaning->omission, sizeof meaning->omission, "unknown %.40s",
                 machine->request.name->text);
    }
    return *meaning->omission
               ? tp_rib_omit(machine, meaning->omission, meaning->omission, 1)
               : tp_rib_omit(machine, "other unknown request", "other unknown requests", 1);
}

static bool step(tp_rib_machine *machine)
{
    const tp_rib_program *program = &machine->library->program;
    tp_rib_range *left = &machine->calls[machine->call_count - 1].left;
    if (left->first == left->end) {
        return end_call(machine);
    }
    machine->request_index = left->first++;
    machine->request = program->requests.items[machine->request_index];
    machine->steps += 1 + machine->request.values.end - machine->request.values.first;
    if (machine->steps > program->requests.count + program->values.count + MOST_REPEATED_STEPS) {
        return TP_RIB_FAIL(machine,
                           "archives and instances repeat more than %d requests and arguments, "
                           "which is the limit",
                           MOST_REPEATED_STEPS);
    }
    const tp_rib_type *type = machine->request.name->type;
    if (!type) {
        return omit_unknown(machine);
    }
    if (type->role == TP_RIB_SHAPE && !tp_rib_is_drawing(machine)) {
        return machine->in_world || machine->in_frame || machine->state.is_other_detail ||
               tp_rib_omit(machine, "shape outside the world", "shapes outside the world", 1);
    }
    return type->run ? type->run(machine)
                     : !type->one || tp_rib_omit(machine, type->one, type->many, 1);
}

static bool perform(tp_reader *reader, tp_rib_library *library, tp_rib_range requests,
                    bool rehearsing)
{
    tp_rib_machine machine = {
        .reader = reader,
        .library = library,
        .rehearsing = rehearsing,
        .state = {.transform = tp_identity, .basis = {tp_rib_bezier, tp_rib_bezier}},
        .calls = {{.all = requests, .left = requests, .origin = tp_identity}},
        .call_count = 1,
    };
    /* A file with no camera is seen as RenderMan's default one sees it. */
    tp_rib_place_camera(&machine);
    bool ok = true;
    while (ok && machine.call_count > 0 && !machine.finished) {
        ok = step(&machine);
    }
    if (ok && rehearsing && !machine.finished) {
        tp_rib_end_picture(&machine);
    }
    if (ok && !rehearsing) {
        if (machine.warnings > MOST_WARNINGS) {
            tp_reader_warn(reader, 0, "there are %zu more warnings",
                           machine.warnings - MOST_WARNINGS);
        }
        if (!machine.finished && machine.block_count > 0) {
            tp_rib_warn_unended(&machine);
        }
        /* Now, while the names of unknown requests still exist. */
        ok = tp_reader_finish(reader);
    }
    reader->omissions.count = 0;
    for (size_t i = 0; i < machine.meanings.count; i++) {
        free(machine.meanings.items[i]);
    }
    TP_FREE(machine.meanings);
    TP_FREE(machine.bindings);
    return ok;
}

bool tp_rib_run(tp_reader *reader, tp_rib_library *library, tp_rib_range requests)
{
    return perform(reader, library, requests, true) &&
           (library->rank > 0 ||
            TP_READER_FAIL(reader, 0, "there is no frame %zu, expected the number of a FrameBegin",
                           reader->options->frame)) &&
           perform(reader, library, requests, false);
}
