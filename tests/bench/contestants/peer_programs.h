/* The two programs that each peer has: one shades as tesspot does, one captures the triangles. */
#ifndef TP_TESTS_BENCH_CONTESTANTS_PEER_PROGRAMS_H
#define TP_TESTS_BENCH_CONTESTANTS_PEER_PROGRAMS_H

#include "bench/contestant.h"

#include <epoxy/gl.h>

enum { MAX_PEER_STAGES = 3, MAX_STAGE_TEXTS = 6 };

/* Each list ends at its first zero, or when it is full. */
typedef struct {
    GLenum kind;
    const char *texts[MAX_STAGE_TEXTS];
} peer_stage;

typedef struct {
    GLuint shading, capturing;
    size_t last_triangles; /* of a capture, to size the next one */
} peer_programs;

/* Issues a peer's patches to the program in use. For a capture it adds their (u, v) and number. */
typedef void peer_submitter(void *state, const setting *chosen, GLuint program, bool capturing);

/* The text of a file in tests/bench/glsl, or NULL. */
const char *peer_shader_text(const char *name);

/* `stages` come before the fragment shader. NULL is a vertex shader for OpenGL 1 vertices. */
bool peer_programs_build(peer_programs *programs, const peer_stage stages[MAX_PEER_STAGES],
                         const workload *work, tp_error *error);
void peer_programs_free(peer_programs *programs);

bool peer_draw(const peer_programs *programs, peer_submitter *submit, void *state,
               const setting *chosen, tp_error *error);
bool peer_capture(peer_programs *programs, peer_submitter *submit, void *state,
                  const setting *chosen, tp_capture *capture, tp_error *error);

#endif
