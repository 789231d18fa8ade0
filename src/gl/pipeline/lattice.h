/* Gives a lattice to the shaders that include lattice.glsl. */
#ifndef TP_GL_PIPELINE_LATTICE_H
#define TP_GL_PIPELINE_LATTICE_H

#include "bezier/lattice.h"
#include "gl/device/buffer.h"

void tp_lattice_upload(tp_buffer *buffer, const tp_lattice *lattice);

/* For the program in use. */
void tp_lattice_bind(const tp_buffer *buffer, const tp_lattice *lattice, GLuint program);

#endif
