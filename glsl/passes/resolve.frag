// Averages each pixel's premultiplied samples in linear light.

#include "srgb.glsl"

#ifdef MULTISAMPLE
uniform sampler2DMS picture;
#else
uniform sampler2D picture;
#endif
uniform int sample_count;
uniform int last_row;
uniform bool as_image; // top row first and straight alpha; a window shows it over black

out vec4 pixel;

void main()
{
    ivec2 place = ivec2(gl_FragCoord.xy);
    place.y = as_image ? last_row - place.y : place.y;

    vec4 sum = texelFetch(picture, place, 0);
#ifdef MULTISAMPLE
    for (int i = 1; i < sample_count; i++) {
        sum += texelFetch(picture, place, i);
    }
#endif
    vec4 mean = sum / float(sample_count);
    pixel = as_image ? vec4(srgb_encode(mean.rgb / max(mean.a, 1e-6)), mean.a)
                     : vec4(srgb_encode(mean.rgb), 1.0);
}
