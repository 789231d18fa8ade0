// Lays a premultiplied picture into another framebuffer, sample by sample, with its depths.

#include "srgb.glsl"

#ifdef MULTISAMPLE
uniform sampler2DMS colours;
uniform sampler2DMS depths;
#define WHICH (gl_SampleID % sample_count)
#else
uniform sampler2D colours;
uniform sampler2D depths;
#define WHICH 0
#endif
uniform int sample_count;
uniform ivec2 corner;
uniform bool linear_light;
uniform float log_range; // log2(far / near) if the depths are logarithmic, or else 0

out vec4 pixel;

void main()
{
    ivec2 place = ivec2(gl_FragCoord.xy) - corner;
    vec4 colour = texelFetch(colours, place, WHICH);
    if (colour.a == 0.0) {
        discard;
    }
    float depth = texelFetch(depths, place, WHICH).r;
#ifdef MULTISAMPLE
    // Curves ink whole pixels, but leave depths only in the samples that they cover.
    for (int i = 0; depth == 1.0 && i < sample_count; i++) {
        depth = texelFetch(depths, place, i).r;
    }
#endif
    gl_FragDepth =
        log_range > 0.0 ? (1.0 - exp2(-depth * log_range)) / (1.0 - exp2(-log_range)) : depth;
    pixel = linear_light ? colour : colour.a * vec4(srgb_encode(colour.rgb / colour.a), 1.0);
}
