#include "io/rib/state/pictures.h"

#include "io/rib/state/arguments.h"
#include "io/rib/state/type.h"

enum { OTHER_FRAME, EMPTY, OUTSIDE_WORLD, DEPTH_MAP, PICTURE };

/* Without FrameBegin, the worlds count as frames from 1. */
static bool is_wanted_frame(const tp_rib_machine *machine)
{
    const tp_load_options *options = machine->reader->options;
    return !options->has_frame ||
           (double)options->frame ==
               (machine->in_frame ? machine->frame : fmax((double)machine->worlds, 1));
}

bool tp_rib_is_drawing(const tp_rib_machine *machine)
{
    return !machine->state.is_other_detail &&
           (machine->rehearsing ? is_wanted_frame(machine)
                                : machine->picture == machine->library->picture);
}

static int rank_of(const tp_rib_machine *machine)
{
    if (!is_wanted_frame(machine)) {
        return OTHER_FRAME;
    }
    if (machine->patches == 0) {
        return machine->in_world || !machine->reader->options->has_frame ? EMPTY : OTHER_FRAME;
    }
    if (!machine->in_world) {
        return OUTSIDE_WORLD;
    }
    return machine->options.writes_only_depth ? DEPTH_MAP : PICTURE;
}

void tp_rib_end_picture(tp_rib_machine *machine)
{
    tp_rib_library *library = machine->library;
    const int rank = rank_of(machine);
    /* Of those with nothing to draw, a world can at least say what it leaves out. */
    if (machine->rehearsing &&
        (rank > library->rank ||
         (rank == EMPTY && rank == library->rank && machine->in_world && machine->worlds == 1))) {
        library->rank = rank;
        library->picture = machine->picture;
    }
    machine->finished =
        machine->rehearsing ? rank == PICTURE : machine->picture == library->picture;
    machine->picture++;
    machine->patches = machine->points = 0;
}

/* A name that starts with + adds an output to the first. */
bool tp_rib_display(tp_rib_machine *machine)
{
    static const char *const depth_words[] = {"z",        "zfile",       "shadow",
                                              "deepshad", "deepopacity", "null"};
    const tp_rib_symbol *name = tp_rib_peek_string(machine);
    bool is_depth = false;
    for (int i = 0; i < 3 && tp_rib_peek_string(machine) != NULL;
         i++, machine->request.values.first++) {
        for (size_t k = 0; i > 0 && k < TP_COUNT(depth_words); k++) {
            is_depth =
                is_depth || tp_rib_text_is(tp_rib_peek_string(machine)->text, depth_words[k]);
        }
    }
    bool *only_depth = &machine->options.writes_only_depth;
    *only_depth = is_depth && (*only_depth || name == NULL || *name->text != '+');
    return true;
}

/* A model shows from the middle of one transition to the middle of the next. */
static bool read_range(const tp_rib_program *program, tp_rib_range values, double range[2])
{
    size_t count = 0;
    for (size_t i = values.first; i < values.end; i++) {
        count += program->values.items[i].count;
    }
    if (count != 4 || program->values.items[values.first].count == 0) {
        return false;
    }
    const double *numbers = program->numbers.items + program->values.items[values.first].first;
    range[0] = numbers[0] / 2 + numbers[1] / 2;
    range[1] = numbers[2] / 2 + numbers[3] / 2;
    return true;
}

/* The user may zoom in, so the model to draw is the one that the file keeps for the largest size.
 */
static void choose_detail(tp_rib_machine *machine, tp_rib_range requests, bool is_scope)
{
    const tp_rib_program *program = &machine->library->program;
    size_t depth = 0;
    machine->state.has_detail = false;
    for (size_t i = requests.first; i < requests.end; i++, machine->steps++) {
        const tp_rib_request *request = &program->requests.items[i];
        const tp_rib_type *type = request->name->type;
        const bool ends = type != NULL && type->role == TP_RIB_ENDS_BLOCK;
        if (is_scope && depth == 0 && (ends || (type != NULL && type->run == tp_rib_detail))) {
            return;
        }
        depth += type != NULL && type->role == TP_RIB_BEGINS_BLOCK;
        depth -= ends && depth > 0;
        double range[2];
        if (type != NULL && type->run == tp_rib_detail_range &&
            read_range(program, request->values, range) && range[0] < range[1] &&
            (!machine->state.has_detail || range[0] > machine->state.detail)) {
            machine->state.has_detail = true;
            machine->state.detail = range[0];
        }
    }
}

bool tp_rib_detail(tp_rib_machine *machine)
{
    choose_detail(machine, machine->calls[machine->call_count - 1].left, true);
    return true;
}

bool tp_rib_detail_range(tp_rib_machine *machine)
{
    double range[2];
    if (!read_range(&machine->library->program, machine->request.values, range)) {
        return TP_RIB_FAIL(machine, "DetailRange lacks its limits, expected 4 numbers");
    }
    if (!machine->state.has_detail) {
        choose_detail(machine, machine->calls[machine->call_count - 1].all, false);
    }
    machine->state.is_other_detail =
        machine->state.detail < range[0] || machine->state.detail >= range[1];
    return true;
}
