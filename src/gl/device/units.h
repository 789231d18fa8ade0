/* The texture units. The library saves and restores just these. */
#ifndef TP_GL_DEVICE_UNITS_H
#define TP_GL_DEVICE_UNITS_H

typedef enum {
    /* Two pictures at most are read at once. The first unit also serves for filling textures. */
    TP_UNIT_PICTURE,
    TP_UNIT_SECOND_PICTURE,
    /* Buffer textures. */
    TP_UNIT_RECORDS,
    TP_UNIT_BASES,
    TP_UNIT_INDICES,
    TP_UNIT_POINTS,
    TP_UNIT_LEVELS,
    TP_UNIT_NETS,
    TP_UNIT_LATTICE,
    TP_UNIT_TRIMS,
    TP_UNIT_COUNT,
} tp_unit;

#endif
