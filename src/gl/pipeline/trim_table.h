/* Nested grids over a trimmed rectangle, whose cells list the few conics that pass through them.
 * A fragment's work is then the same however many curves there are. glsl/trim.glsl reads it. No GL.
 */
#ifndef TP_GL_PIPELINE_TRIM_TABLE_H
#define TP_GL_PIPELINE_TRIM_TABLE_H

#include "trim/conics.h"

typedef struct {
    uint32_t at[4];
} tp_trim_texel;

typedef TP_ARRAY(tp_trim_texel) tp_trim_texels;

/* Appends the table of one rectangle of a patch. Its first texel is the root. False when memory
 * runs out. */
bool tp_trim_table_append(tp_trim_texels *texels, tp_outline outline, tp_rectangle part);

#endif
