/* The lattice block of a .patch file. */
#ifndef TP_IO_PATCH_LATTICE_H
#define TP_IO_PATCH_LATTICE_H

#include "io/core/reader.h"

enum { TP_MAX_LATTICE_SIZE = TP_MAX_LATTICE_COUNT * TP_MAX_LATTICE_COUNT * TP_MAX_LATTICE_COUNT };

/* A block as it was typed. It waits for the end of the file, when the model's bounds are known. */
typedef struct {
    size_t line, size_line, box_line; /* 0 if the file has no such line */
    int count[3];
    bool in_plane; /* the size has two numbers */
    tp_box box;
    bool are_moves;
    struct {
        size_t line; /* 0 for a point that is not listed */
        tp_vec3 value;
        bool has_z;
    } rows[TP_MAX_LATTICE_SIZE];
} tp_lattice_draft;

/* Reads from `lattice` to past its `end`. The draft starts as zero, and serves the whole file. */
bool tp_patch_read_lattice(tp_reader *reader, tp_lattice_draft *draft);

/* Gives the reader's scene the lattice, for a model with these undeformed bounds. */
bool tp_patch_settle_lattice(tp_reader *reader, const tp_lattice_draft *draft, tp_box bounds);

#endif
