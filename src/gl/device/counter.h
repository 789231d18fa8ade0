/* Counts the triangles of draws, without making the host wait for the GPU. */
#ifndef TP_GL_DEVICE_COUNTER_H
#define TP_GL_DEVICE_COUNTER_H

#include <epoxy/gl.h>
#include <stdbool.h>
#include <stdint.h>

/* Zero is ready for use. While one query is out, later draws take the other. */
typedef struct {
    GLuint queries[2];
    bool is_out[2];
    size_t older;
    uint64_t known;
} tp_counter;

void tp_counter_begin(tp_counter *counter);
void tp_counter_end(void);

/* With `waits`, the count of the last draws; otherwise the latest that is ready. */
uint64_t tp_counter_read(tp_counter *counter, bool waits);

void tp_counter_free(tp_counter *counter);

#endif
