// Inks a pixel by its distance from the stroke. src/software/strokes.c has the same in C.

#include "projection.glsl"

in Stroke {
#include "stroke_block.glsl"
} stroke;

uniform bool uses_log_depth;

out vec4 pixel;

void main()
{
    vec2 span = stroke.ends.zw - stroke.ends.xy;
    vec2 offset = gl_FragCoord.xy - stroke.ends.xy;
    float along = dot(offset, span) / max(dot(span, span), 1e-12);
    float t = clamp(along, 0.0, 1.0);
    float alpha = stroke.opacity * clamp(stroke.radius + 0.5 - length(offset - t * span), 0.0, 1.0);
    if (alpha <= 0.0 || (stroke.square_ends > 0.5 && (along <= 0.0 || along > 1.0))) {
        discard;
    }
    float depth = orthographic ? mix(stroke.depths.x, stroke.depths.y, t)
                               : 1.0 / mix(1.0 / stroke.depths.x, 1.0 / stroke.depths.y, t);
    gl_FragDepth = window_depth(depth, uses_log_depth);
    pixel = vec4(stroke.colour * alpha, alpha);
}
