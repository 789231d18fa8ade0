/* The stack of frames, worlds, attributes, transformations and solids. */
#include "io/rib/blocks.h"

#include "io/rib/arguments.h"
#include "io/rib/requests.h"
#include "io/rib/spaces.h"

bool tp_rib_push(tp_rib_machine *machine, tp_rib_block block)
{
    if (machine->block_count == TP_MAX_NESTING) {
        return TP_RIB_FAIL(machine, "blocks are nested more than %d deep, which is the limit",
                           TP_MAX_NESTING);
    }
    machine->blocks[machine->block_count++] =
        (tp_rib_open_block){block, machine->request.file, machine->request.line, machine->state};
    return true;
}

void tp_rib_warn_unended(const tp_rib_machine *machine)
{
    const tp_rib_open_block *open = &machine->blocks[machine->block_count - 1];
    tp_reader there = *machine->reader;
    there.file = open->file;
    tp_reader_warn(&there, open->line, "this block has no %sEnd; is part of the file missing?",
                   tp_rib_block_name(open->block));
}

bool tp_rib_begin(tp_rib_machine *machine)
{
    return tp_rib_push(machine, machine->request.name->type->block);
}

bool tp_rib_begin_solid(tp_rib_machine *machine)
{
    const tp_rib_symbol *operation = NULL;
    if (!tp_rib_take_string(machine, "its operation", &operation) || !tp_rib_begin(machine)) {
        return false;
    }
    return tp_rib_text_is(operation->text, "primitive") ||
           tp_rib_text_is(operation->text, "union") ||
           tp_rib_omit(machine, "cut between solids", "cuts between solids", 1);
}

bool tp_rib_begin_world(tp_rib_machine *machine)
{
    if (machine->in_world || machine->patches > 0) {
        return TP_RIB_FAIL(machine, "found WorldBegin %s",
                           machine->in_world ? "in a world, expected WorldEnd first"
                                             : "after a patch, expected it before them all");
    }
    if (!tp_rib_begin(machine)) {
        return false;
    }
    tp_rib_place_camera(machine);
    machine->in_world = true;
    machine->state.transform = tp_identity;
    return true;
}

bool tp_rib_end(tp_rib_machine *machine)
{
    const tp_rib_type *type = machine->request.name->type;
    if (machine->block_count == machine->calls[machine->call_count - 1].floor) {
        return TP_RIB_FAIL(machine, "%s has no %sBegin to end", type->name,
                           tp_rib_block_name(type->block));
    }
    const tp_rib_open_block *open = &machine->blocks[machine->block_count - 1];
    /* A frame without a shape, such as one that only makes textures, is not the first picture. */
    machine->finished = (type->block == TP_RIB_WORLD && machine->in_world) ||
                        (type->block == TP_RIB_FRAME && machine->patches > 0);
    if (open->block != type->block) {
        if (machine->finished && !machine->rehearsing) {
            tp_rib_warn_unended(machine);
        }
        return machine->finished ||
               TP_RIB_FAIL(machine, "found %s, expected %sEnd for the block of line %zu",
                           type->name, tp_rib_block_name(open->block), open->line);
    }
    if (type->block == TP_RIB_TRANSFORM) {
        machine->state.transform = open->outside.transform;
    } else {
        machine->state = open->outside;
    }
    machine->block_count--;
    return true;
}
