// Colours a surface in linear light, by the mode that one of the SHADE_ defines names.

#include "projection.glsl"
#include "shading.glsl"
#ifdef NETS
#include "power_net.glsl"
#endif
#ifdef TRIMMED
#include "trim.glsl"
#endif
#ifdef SECTION
#include "section.glsl"
uniform int drawn_side; // 1 for the outsides of solids, -1 for their insides, 0 for both
#endif
#include "analysis.glsl"
#include "patterns.glsl"

in Surface {
#include "surface_block.glsl"
} surface;

uniform mat3 eye_from_model;
uniform sampler2D image;
uniform vec4 background; // premultiplied

out vec4 pixel;

void main()
{
    float alpha = 1.0;
    vec3 eye_position = surface.eye_point.xyz / surface.eye_point.w;
    vec2 uv = surface.uv.xy / surface.uv.z;
#ifdef NETS
    vec2 in_net = surface.in_net.xy / surface.in_net.z;
#endif
    vec3 normal = surface.normal * inversesqrt(max(dot(surface.normal, surface.normal), 1e-36));
#ifdef EXACT_NORMALS
    normal = exact_normal(surface.net, in_net, normal);
#endif
#ifdef SECTION
    vec3 outward = eye_from_model * normal;
    vec3 flat_normal = cross(dFdx(eye_position), dFdy(eye_position));
    float side = dot(outward, facing(outward, flat_normal, toward_eye(eye_position)));
#endif
#ifdef SHADE_NORMAL
    vec3 colour = shade_normal(normal);
#else
    vec3 to_eye = toward_eye(eye_position);
    vec3 plane = cross(dFdx(eye_position), dFdy(eye_position));
    normal = facing(eye_from_model * normal, plane, to_eye);
#if defined(SHADE_LIT)
    vec3 colour = shade_lit(surface.colour, normal, to_eye);
#elif defined(SHADE_PATCH)
    vec3 colour = shade_patch(surface.patch_index, normal, to_eye);
#elif defined(SHADE_UV)
    vec3 colour = shade_uv(uv, normal, to_eye);
#elif defined(SHADE_GAUSSIAN)
    Exact exact = exact_surface(surface.net, in_net, 0.0);
    float share = sign(exact.curvatures.x) * sqrt(abs(exact.curvatures.x));
    vec3 colour = headlit(ramp_colour(0.5 + 0.5 * share), eye_from_model * exact.normal, to_eye);
#elif defined(SHADE_MEAN)
    Exact exact = exact_surface(surface.net, in_net, 0.0);
    vec3 turned = eye_from_model * exact.normal;
    float share = dot(turned, normal) < 0.0 ? -exact.curvatures.y : exact.curvatures.y;
    vec3 colour = headlit(ramp_colour(0.5 + 0.5 * share), turned, to_eye);
#elif defined(SHADE_ZEBRA)
    // A little beyond the patch, so that a stripe is as soft on a seam as beside it.
    Exact exact = exact_surface(surface.net, in_net, 0.25);
    mat2x3 turn = eye_from_model * exact.turn * mat2(dFdx(in_net), dFdy(in_net));
    vec3 colour = zebra_colour(eye_from_model * exact.normal, turn, to_eye);
#elif defined(SHADE_LEVEL)
    vec3 colour = headlit(ramp_colour(log2(surface.level) / float(RAMP_STOPS - 1)), normal, to_eye);
#elif defined(SHADE_CHECKER)
    vec3 colour = checker_colour(uv) * matte(normal, to_eye);
#elif defined(SHADE_TEXTURE)
    vec3 colour = headlit(image_over(image, uv, vec4(1.0)).rgb, normal, to_eye);
#elif defined(SHADE_UNLIT)
    vec4 seen = image_over(image, uv, background);
    vec3 colour = seen.rgb;
    alpha = seen.a;
#endif
#endif

#ifdef WIREFRAME
    vec3 barycentric = surface.barycentric / dot(surface.barycentric, vec3(1.0));
    vec3 per_x = dFdx(barycentric);
    vec3 per_y = dFdy(barycentric);
    colour *= wire_shade(barycentric, sqrt(per_x * per_x + per_y * per_y));
#endif
#ifdef SECTION
    // Where the inside of a solid shows, the eye looks through its cut face, which is hatched.
    float pixel_size = 2.0 * (orthographic ? 1.0 : eye_position.z) / (viewport_size.y * clip_from_eye[1][1]);
    float depth = eye_position.z;
    if (drawn_side < 0) {
        float stripe = abs(fract((eye_position.x - eye_position.y) / (12.0 * pixel_size)) - 0.5);
        vec3 base = surface.colour.r < 0.0 ? vec3(0.6, 0.52, 0.42) : surface.colour;
        colour = (0.04 + 0.6 * base) * mix(0.45, 1.0, smoothstep(0.02, 0.1, stripe));
        depth -= 0.6 * pixel_size; // it wins against the face of a part that it touches
    }
#ifdef LOG_DEPTH
    gl_FragDepth = window_depth(depth, true);
#else
    gl_FragDepth = window_depth(depth, false);
#endif
#elif defined(LOG_DEPTH)
    gl_FragDepth = log_depth(eye_position.z);
#endif
    pixel = vec4(colour, alpha);

    // Last, since derivatives are undefined once a neighbour has been discarded.
#ifdef SECTION
    if (is_cut_away(eye_position) || side * float(drawn_side) < 0.0) {
        discard;
    }
#endif
#if defined(TRIMMED) && defined(PER_SAMPLE)
    if (!is_kept(surface.trim, surface.in_trim.xy / surface.in_trim.z)) {
        discard;
    }
#elif defined(TRIMMED)
    uint kept = kept_samples(surface.trim, surface.in_trim.xy / surface.in_trim.z);
    gl_SampleMask[0] = int(kept);
    if (kept == 0u) {
        discard;
    }
#endif
}
