// Gives the cut face of a solid the depth of the section plane, so that it hides what is inside.

#include "projection.glsl"
#include "section.glsl"

uniform bool uses_log_depth;

void main()
{
    float at_eye = dot(section, vec4(fragment_at(0.0), 1.0));
    float ahead = dot(section, vec4(fragment_at(1.0), 1.0));
    gl_FragDepth = window_depth(max(at_eye / (at_eye - ahead), depth_range.x), uses_log_depth);
}
