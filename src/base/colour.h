/* Colours are mixed in linear light, as red, green and blue in a tp_vec3, and stored as sRGB. */
#ifndef TP_BASE_COLOUR_H
#define TP_BASE_COLOUR_H

#include "base/vec.h"

#include <stddef.h>
#include <stdint.h>

static inline double tp_srgb_decode(double value)
{
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static inline double tp_srgb_encode(double light)
{
    return light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

static inline tp_vec3 tp_colour_from_srgb(const float srgb[3])
{
    return (tp_vec3){tp_srgb_decode(srgb[0]), tp_srgb_decode(srgb[1]), tp_srgb_decode(srgb[2])};
}

static inline tp_vec3 tp_colour_mix(tp_vec3 from, tp_vec3 to, double share)
{
    return tp_add(tp_scale(from, 1 - share), tp_scale(to, share));
}

static inline tp_vec4 tp_colour_premultiply(tp_vec3 colour, double alpha)
{
    return (tp_vec4){colour.x * alpha, colour.y * alpha, colour.z * alpha, alpha};
}

/* One channel of a colour that tells a patch from its neighbours. */
static inline double tp_patch_hue(size_t patch, int channel)
{
    const double hue = (((uint32_t)patch * 0x9E3779B9U) >> 16U) / 65536.0;
    return 0.66 + 0.28 * cos(2 * TP_PI * (hue - channel / 3.0));
}

/* Clamps to 0 to 1. NaN becomes 0. */
static inline double tp_saturate(double value)
{
    const double positive = value > 0 ? value : 0;
    return positive < 1 ? positive : 1;
}

#endif
