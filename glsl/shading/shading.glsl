// The look of each shading mode, in eye space. src/software/shading.c has the same in C.

#include "srgb.glsl"

// A soft box, fixed to the camera.
struct Light {
    vec3 direction;
    vec3 colour;
    vec2 half_size; // tangents of the angles across and up
    float glare;    // how much brighter its mirror image is than its light
};

const Light key = Light(vec3(-0.74, 0.40, -0.54), vec3(1.38, 1.27, 1.10), vec2(0.27, 1.15), 46.0);
const Light fill = Light(vec3(0.96, -0.20, -0.196), vec3(0.09, 0.12, 0.18), vec2(0.11, 0.95), 50.0);
const Light rim = Light(vec3(0.48, 0.60, 0.64), vec3(0.42, 0.58, 0.90), vec2(0.50, 0.45), 6.0);
const vec3 sky = vec3(0.085, 0.100, 0.135);
const vec3 ground = vec3(0.060, 0.036, 0.022);
const vec3 porcelain = vec3(0.86, 0.77, 0.64);

// Turns the normal to the side that is seen. At a silhouette a blended normal leans past the line
// of sight, so the triangle's own plane has a say; `plane` is of any length and either sign.
vec3 facing(vec3 normal, vec3 plane, vec3 to_eye)
{
    plane *= inversesqrt(max(dot(plane, plane), 1e-36));
    vec3 seen_side = to_eye + (dot(plane, to_eye) < 0.0 ? -plane : plane);
    return dot(normal, seen_side) < 0.0 ? -normal : normal;
}

vec3 surroundings(vec3 direction)
{
    return mix(ground, sky, smoothstep(-0.6, 0.6, direction.y));
}

// Light wraps a little past the terminator, as it does from a large source.
vec3 diffuse(Light light, vec3 normal)
{
    float wrapped = max(dot(normal, light.direction) + 0.3, 0.0) / 1.3;
    return light.colour * wrapped * wrapped;
}

vec3 mirrored(Light light, vec3 ray)
{
    vec3 across = normalize(vec3(light.direction.z, 0.0, -light.direction.x));
    vec3 up = cross(light.direction, across);
    float ahead = dot(ray, light.direction);
    if (ahead < 1e-3) {
        return vec3(0.0);
    }
    vec2 place = vec2(dot(ray, across), dot(ray, up)) / (ahead * light.half_size);
    vec2 squared = place * place;
    float panel = 1.0 - smoothstep(0.55, 1.25, length(squared));
    float falloff = 0.65 + 0.5 * place.y;
    float halo = 0.025 / (1.0 + 0.5 * (squared.x + squared.y));
    return light.colour * light.glare * (panel * falloff * falloff + halo);
}

// Nearly linear in the shadows, with a long shoulder that reaches white at 3.
vec3 tone_map(vec3 light)
{
    return min((1.0 - exp(-1.25 * light)) / 0.976, 1.0);
}

// `colour` is linear, with a negative red for the default material.
vec3 shade_lit(vec3 colour, vec3 normal, vec3 to_eye)
{
    vec3 albedo = colour.r < 0.0 ? porcelain : colour;
    vec3 body = surroundings(normal) + diffuse(key, normal) + diffuse(fill, normal) +
                diffuse(rim, normal);

    vec3 ray = reflect(-to_eye, normal);
    vec3 glaze = 2.0 * surroundings(ray) + mirrored(key, ray) + mirrored(fill, ray) +
                 mirrored(rim, ray);

    float grazing = 1.0 - clamp(dot(normal, to_eye), 0.0, 1.0);
    float squared = grazing * grazing;
    float fresnel = 0.045 + 0.6 * squared * squared * grazing;
    return tone_map(mix(albedo * body, glaze, fresnel));
}

// Squaring nearly undoes the sRGB encoding, at a fraction of the cost of decoding.
vec3 shade_normal(vec3 model_normal)
{
    vec3 colour = 0.5 + 0.5 * model_normal;
    return colour * colour;
}

// Enough light to show the form without hiding a colour that carries meaning.
float matte(vec3 normal, vec3 to_eye)
{
    return 0.25 + 0.4 * max(dot(normal, to_eye), 0.0) + 0.4 * max(dot(normal, key.direction), 0.0);
}

// A colour that is read against a scale or an image: true where the surface faces the eye.
vec3 headlit(vec3 colour, vec3 normal, vec3 to_eye)
{
    return colour * (0.35 + 0.65 * abs(dot(normal, to_eye)));
}

// Hues step by the golden ratio, in 32-bit fixed point, so that neighbours differ.
vec3 shade_patch(uint index, vec3 normal, vec3 to_eye)
{
    float hue = float((index * 0x9E3779B9u) >> 16) / 65536.0;
    vec3 colour = 0.66 + 0.28 * cos(6.2831853 * (hue - vec3(0.0, 1.0, 2.0) / 3.0));
    return colour * colour * matte(normal, to_eye);
}

// Red grows with u and green with v, over a chequerboard of 8 by 8.
vec3 shade_uv(vec2 uv, vec3 normal, vec3 to_eye)
{
    ivec2 cell = clamp(ivec2(uv * 8.0), 0, 7);
    vec3 colour = vec3(0.2 + 0.75 * uv, 0.55);
    return colour * colour * matte(normal, to_eye) * ((cell.x + cell.y) % 2 == 0 ? 1.0 : 0.7);
}

// The share of light that the wireframe leaves. `slope` is each coordinate's change per pixel.
// Lines fade where triangles are only a few pixels high, which would otherwise turn black.
float wire_shade(vec3 barycentric, vec3 slope)
{
    vec3 pixels = abs(barycentric) / max(slope, 1e-12);
    vec3 ink = (1.0 - smoothstep(0.0, 1.1, pixels)) * (1.0 - 0.75 * smoothstep(0.1, 0.6, slope));
    return 1.0 - 0.88 * max(ink.x, max(ink.y, ink.z));
}
