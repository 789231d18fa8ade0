/*
 * Carries out a parsed RIB. It runs twice: a rehearsal that reads the archives and only counts, so
 * that a file that expands beyond the limits is refused early, and then the run that builds.
 */
#ifndef TP_IO_RIB_STATE_MACHINE_H
#define TP_IO_RIB_STATE_MACHINE_H

#include "io/rib/state/basis.h"
#include "io/rib/state/matrix.h"
#include "io/rib/state/program.h"

typedef enum {
    TP_RIB_NO_BLOCK,
    TP_RIB_FRAME,
    TP_RIB_WORLD,
    TP_RIB_ATTRIBUTE,
    TP_RIB_TRANSFORM,
    TP_RIB_SOLID,
    TP_RIB_OBJECT,
    TP_RIB_ARCHIVE,
} tp_rib_block;

typedef struct {
    tp_matrix transform; /* to the world, or before WorldBegin to the camera */
    tp_rib_basis basis[2];
    bool has_basis, has_colour;
    float colour[3];
    tp_rib_range trim; /* the arguments of the TrimCurve in force */
    bool keeps_outside;
    size_t attributes; /* the last binding, plus one */
    bool has_detail, is_other_detail;
    double detail; /* at which the finest model of a set shows */
} tp_rib_state;

/* What a frame sets before its world. Zero is the default. */
typedef struct {
    size_t bindings;       /* the last, plus one */
    size_t colour_samples; /* 0 for red, green and blue */
    size_t samples_to_rgb; /* its matrix, among the program's numbers */
    bool writes_only_depth;
    bool has_projection, is_perspective, has_window, screen_is_mirrored;
    double fov_degrees, aspect, format_aspect, resolution[2];
    double screen_scale; /* what the transformation before Projection does to heights */
    double window[4];    /* left, right, bottom, top */
} tp_rib_options;

/* One parameter of an Option or an Attribute. They form chains, of which blocks keep the ends. */
typedef struct {
    const tp_rib_symbol *group, *name;
    tp_rib_value value;
    size_t previous; /* plus one */
} tp_rib_binding;

typedef struct {
    tp_rib_block block;
    const char *file;
    size_t line;
    tp_rib_state outside;
} tp_rib_open_block;

/* A stretch of requests under way. An object or a delayed archive has a block of its own. */
typedef struct {
    tp_rib_range all, left;
    size_t floor; /* the blocks below this are not its to end */
    bool has_block;
    tp_matrix origin; /* what Identity goes back to */
} tp_rib_call;

/* What a name stands for. Each kind of thing has its own names. */
typedef struct {
    bool is_archive, is_object, is_space;
    bool was_reported; /* as missing */
    tp_rib_range archive, object;
    bool object_has_basis;
    tp_rib_basis object_basis[2];
    tp_matrix space;
    bool space_is_in_world;
    char omission[64]; /* "unknown request NAME" */
} tp_rib_meaning;

/* What lasts from the rehearsal to the run. */
typedef struct {
    tp_rib_program program;
    TP_ARRAY(tp_rib_range) files; /* by the symbol of the real path; empty until it is read */
    size_t text_size;
    size_t picture; /* the one to draw */
    int rank;       /* how well that one suits */
    tp_scene teapot;
} tp_rib_library;

typedef struct tp_rib_machine {
    tp_reader *reader;
    tp_rib_library *library;
    bool rehearsing, finished;

    tp_rib_request request; /* the one in hand, as a copy: reading an archive moves the list */
    size_t request_index;
    size_t steps, patches, points;
    size_t unknown_names, warnings;

    tp_rib_state state;
    tp_rib_open_block blocks[TP_MAX_NESTING];
    size_t block_count;
    tp_rib_call calls[TP_MAX_NESTING + 1];
    size_t call_count;
    TP_ARRAY(tp_rib_meaning *) meanings; /* by symbol; NULL where there is none */

    TP_ARRAY(tp_rib_binding) bindings;
    tp_rib_options options, options_outside_frame;

    /* Each world is a picture, and so is each stretch between worlds. They count from 0. */
    size_t picture, worlds;
    bool in_world, in_frame;
    double frame; /* its number */
    tp_matrix world_to_camera;
} tp_rib_machine;

/* What stands before Begin and End. */
const char *tp_rib_block_name(tp_rib_block block);

/* Fills the reader's scene, and gives the warning about what is not drawn. */
bool tp_rib_run(tp_reader *reader, tp_rib_library *library, tp_rib_range requests);

/* For `return TP_RIB_FAIL(machine, format, ...)`, at the request in hand. */
#define TP_RIB_FAIL(machine, ...)                                                                  \
    (tp_error_set((machine)->reader->error, TP_ERROR_INPUT, __VA_ARGS__), tp_rib_locate(machine),  \
     false)
void tp_rib_locate(const tp_rib_machine *machine);

/* At the request in hand, and not in the rehearsal. Always true. */
__attribute__((format(printf, 2, 3))) bool tp_rib_warn(tp_rib_machine *machine, const char *format,
                                                       ...);

/* Warns once for each name, that there is no such thing. */
bool tp_rib_warn_missing(tp_rib_machine *machine, const tp_rib_symbol *name, const char *message);

/* Counts something that is not drawn. */
bool tp_rib_omit(tp_rib_machine *machine, const char *one, const char *many, size_t count);

/* Gives NULL, with the error set, when memory runs out. */
tp_rib_meaning *tp_rib_meaning_of(tp_rib_machine *machine, const tp_rib_symbol *name);

/* Runs these requests next. With a `block`, what they change ends with them. */
bool tp_rib_call_range(tp_rib_machine *machine, tp_rib_range requests, tp_rib_block block);

#endif
