// Inks a pixel by its distance from a segment, or tells a probe what was drawn there.
// src/software/curves.c has the same in C.

#include "projection.glsl"
#include "section.glsl"
#include "srgb.glsl"

in Segment {
#include "curve_block.glsl"
} segment;

uniform float reach;

#ifdef PROBE
layout(location = 0) out vec4 place;
layout(location = 1) out vec4 tile;
#else
uniform float opacity;
uniform float bias;      // pixel sizes toward the eye
uniform float least_ink; // fainter pixels are left out
uniform bool uses_log_depth;

layout(location = 0) out vec4 colour;
layout(location = 1) out vec4 coverage;
#endif

void main()
{
    vec2 span = segment.ends.zw - segment.ends.xy;
    vec2 from_start = gl_FragCoord.xy - segment.ends.xy;
    float on_screen = clamp(dot(from_start, span) / max(dot(span, span), 1e-12), 0.0, 1.0);
    vec2 to_line = on_screen * span - from_start;
    float ink = min(reach - length(to_line), 1.0);

    // The segment is straight in four dimensions.
    vec2 divisors = orthographic ? segment.eye_zw.yw : segment.eye_zw.xz;
    vec2 shares = vec2(1.0 - on_screen, on_screen) * divisors.yx;
    shares /= shares.x + shares.y;
    float depth = dot(shares, segment.eye_zw.xz) / dot(shares, segment.eye_zw.yw);
#ifdef PROBE
    if (ink <= 0.0) {
        discard;
    }
    place = vec4(to_line, depth, dot(shares, segment.in_tile));
    tile = vec4(segment.facts.x >> 16, segment.facts.x & 0xffffu, 0.0, 1.0);
    gl_FragDepth = 0.5 * length(to_line) / reach; // the nearest line gets the pixel
#else
    if (ink <= 0.0 || ink < least_ink || is_cut_away(fragment_at(depth))) {
        discard;
    }
    float pull = bias * 2.0 / (viewport_size.y * clip_from_eye[1][1]);
    float pulled = orthographic ? depth - pull : depth * max(1.0 - pull, 0.5);
    gl_FragDepth = window_depth(pulled, uses_log_depth);
    colour = ink * vec4(srgb_decode(unpackUnorm4x8(segment.facts.y).rgb), 1.0);
    coverage = vec4(ink * opacity);
#endif
}
