#include "gl/pipeline/lattice.h"

enum {
    HEADER_TEXELS = 2,
    MOST_POINTS = TP_MAX_LATTICE_COUNT * TP_MAX_LATTICE_COUNT * TP_MAX_LATTICE_COUNT,
};

static tp_texel texel_of(tp_vec3 vector)
{
    return tp_texel_of((tp_vec4){vector.x, vector.y, vector.z, 0});
}

void tp_lattice_upload(tp_buffer *buffer, const tp_lattice *lattice)
{
    const tp_vec3 size = tp_sub(lattice->box.max, lattice->box.min);
    const int *count = lattice->count;
    tp_texel texels[HEADER_TEXELS + MOST_POINTS] = {
        texel_of(lattice->box.min),
        texel_of((tp_vec3){count[0] > 1 ? 1 / size.x : 0, count[1] > 1 ? 1 / size.y : 0,
                           count[2] > 1 ? 1 / size.z : 0}),
    };
    const size_t points = tp_lattice_size(lattice);
    for (size_t i = 0; i < points; i++) {
        texels[HEADER_TEXELS + i] =
            texel_of(tp_sub(lattice->points[i], tp_lattice_rest(lattice, i)));
    }
    tp_buffer_fill(buffer, GL_RGBA32F, texels, (HEADER_TEXELS + points) * sizeof *texels,
                   GL_DYNAMIC_DRAW);
}

void tp_lattice_bind(const tp_buffer *buffer, const tp_lattice *lattice, GLuint program)
{
    tp_buffer_bind(buffer, program, "lattice", TP_UNIT_LATTICE);
    glUniform3iv(glGetUniformLocation(program, "lattice_counts"), 1, lattice->count);
}
