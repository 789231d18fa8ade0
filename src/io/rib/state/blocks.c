/* The stack of frames, worlds, attributes, transformations and solids. */
#include "io/rib/state/blocks.h"

#include "io/rib/state/arguments.h"
#include "io/rib/state/camera.h"
#include "io/rib/state/pictures.h"
#include "io/rib/state/type.h"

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

void tp_rib_warn_unended(tp_rib_machine *machine)
{
    const tp_rib_open_block *open = &machine->blocks[machine->block_count - 1];
    const tp_rib_request request = machine->request;
    machine->request.file = open->file;
    machine->request.line = open->line;
    (void)tp_rib_warn(machine, "this block has no %sEnd; is part of the file missing?",
                      tp_rib_block_name(open->block));
    machine->request = request;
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
           tp_rib_text_is(operation->text, "union") || !tp_rib_is_drawing(machine) ||
           tp_rib_omit(machine, "cut between solids", "cuts between solids", 1);
}

bool tp_rib_begin_frame(tp_rib_machine *machine)
{
    tp_rib_array number = {0};
    if (machine->in_frame || machine->in_world) {
        return tp_rib_warn(machine,
                           "this FrameBegin stands within a frame or a world, and is passed over");
    }
    if (machine->request.values.first < machine->request.values.end &&
        !tp_rib_take_array(machine, "its number", &number)) {
        return false;
    }
    machine->in_frame = true;
    machine->frame = number.count > 0 ? number.items[0] : (double)machine->worlds + 1;
    machine->options_outside_frame = machine->options;
    return tp_rib_begin(machine);
}

bool tp_rib_begin_world(tp_rib_machine *machine)
{
    if (machine->in_world) {
        return TP_RIB_FAIL(machine, "found WorldBegin in a world, expected WorldEnd first");
    }
    tp_rib_end_picture(machine);
    if (machine->finished) {
        return true;
    }
    machine->worlds++;
    tp_rib_place_camera(machine);
    if (!tp_rib_begin(machine)) {
        return false;
    }
    machine->in_world = true;
    machine->state.transform = tp_identity;
    return true;
}

/* The innermost open block of this kind, plus one, or 0. Only a frame's end reaches out of a world.
 */
static size_t find_block(const tp_rib_machine *machine, tp_rib_block block)
{
    for (size_t i = machine->block_count; i > machine->calls[machine->call_count - 1].floor; i--) {
        if (machine->blocks[i - 1].block == block) {
            return i;
        }
        if (machine->blocks[i - 1].block == TP_RIB_WORLD && block != TP_RIB_FRAME) {
            break;
        }
    }
    return 0;
}

bool tp_rib_end(tp_rib_machine *machine)
{
    const tp_rib_type *type = machine->request.name->type;
    const size_t count = find_block(machine, type->block);
    if (count == 0) {
        return tp_rib_warn(machine, "this %s has no %sBegin to end, and is passed over", type->name,
                           tp_rib_block_name(type->block));
    }
    if (count < machine->block_count) {
        tp_rib_warn_unended(machine);
        machine->block_count = count;
    }
    if (type->block == TP_RIB_WORLD || type->block == TP_RIB_FRAME) {
        tp_rib_end_picture(machine);
        machine->in_world = false;
    }
    if (type->block == TP_RIB_FRAME) {
        machine->in_frame = false;
        machine->options = machine->options_outside_frame;
    }
    const tp_rib_open_block *open = &machine->blocks[count - 1];
    if (type->block == TP_RIB_TRANSFORM) {
        machine->state.transform = open->outside.transform;
    } else {
        machine->state = open->outside;
    }
    machine->block_count--;
    return true;
}
