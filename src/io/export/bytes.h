/* Little-endian numbers, whatever the machine's order. */
#ifndef TP_IO_EXPORT_BYTES_H
#define TP_IO_EXPORT_BYTES_H

#include "base/vec.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

static inline void tp_put_integer(FILE *stream, uint64_t value, size_t size)
{
    uint8_t bytes[sizeof value];
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> (8 * i));
    }
    fwrite(bytes, 1, size, stream);
}

static inline void tp_put_floats(FILE *stream, const float *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        tp_put_integer(stream, bits, sizeof bits);
    }
}

static inline void tp_put_vec3_as_floats(FILE *stream, tp_vec3 vector)
{
    tp_put_floats(stream, (const float[]){(float)vector.x, (float)vector.y, (float)vector.z}, 3);
}

static inline void tp_put_double(FILE *stream, double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    tp_put_integer(stream, bits, sizeof bits);
}

#endif
