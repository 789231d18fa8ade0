// Stripes, squares and images, each filtered over the pixel. src/software/shading.c has the same.

const float ZEBRA_STRIPES = 24.0; // light and dark, from straight down to straight up
const float CHECKER_SQUARES = 8.0;
const float NUDGE = 1.0 / 16.0; // pixels
const int TAPS = 4;
const float FILTER_STEPS = 32.0;

// In pixels, the side of what one run of the shader stands for.
#ifdef PER_SAMPLE
const float FOOTPRINT = 0.5;
#else
const float FOOTPRINT = 1.0;
#endif

// The mean over the footprint of a wave that is 1 from 0 to 1, and -1 from 1 to 2.
float square_wave(float phase, vec2 per_pixel)
{
    float width = max(FOOTPRINT * length(per_pixel), 1e-3);
    vec2 integral = abs(mod(phase + vec2(0.5, -0.5) * width, 2.0) - 1.0);
    return (integral.y - integral.x) / width;
}

float zebra_phase(vec3 normal, vec3 to_eye)
{
    vec3 ray = reflect(-to_eye, normal * inversesqrt(max(dot(normal, normal), 1e-36)));
    // A driver's asin can be off by enough to move a stripe.
    return atan(ray.y, length(ray.xz)) * (ZEBRA_STRIPES / 3.14159265) + 0.5;
}

// A mirror in a room of level rings of light. `turn` is the normal's change per pixel in x and y.
// The phase bends too fast for dFdx, which each driver takes between pixels of its own choice.
vec3 zebra_colour(vec3 normal, mat2x3 turn, vec3 to_eye)
{
    float phase = zebra_phase(normal, to_eye);
    vec2 nudged = vec2(zebra_phase(normal + NUDGE * turn[0], to_eye + NUDGE * dFdx(to_eye)),
                       zebra_phase(normal + NUDGE * turn[1], to_eye + NUDGE * dFdy(to_eye)));
    return vec3(mix(0.004, 0.92, 0.5 + 0.5 * square_wave(phase, (nudged - phase) / NUDGE)));
}

vec3 checker_colour(vec2 uv)
{
    vec2 phase = CHECKER_SQUARES * uv;
    vec2 per_x = dFdx(phase), per_y = dFdy(phase);
    float wave = square_wave(phase.x, vec2(per_x.x, per_y.x)) *
                 square_wave(phase.y, vec2(per_x.y, per_y.y));
    return mix(vec3(0.86, 0.84, 0.78), vec3(0.05, 0.14, 0.30), 0.5 + 0.5 * wave);
}

vec4 texel_at(sampler2D image, ivec2 place, int level)
{
    vec4 texel = texelFetch(image, place, level);
    return vec4(texel.rgb * texel.a, texel.a);
}

// By hand, since the sampler would blend in the colours of transparent texels.
vec4 bilinear(sampler2D image, vec2 place, int level)
{
    ivec2 size = max(textureSize(image, 0) >> level, 1);
    vec2 along = clamp(place * vec2(size) - 0.5, vec2(0.0), vec2(size - 1));
    ivec2 low = ivec2(along), high = min(low + 1, size - 1);
    vec2 share = round((along - vec2(low)) * FILTER_STEPS) / FILTER_STEPS;
    return mix(mix(texel_at(image, low, level), texel_at(image, ivec2(high.x, low.y), level), share.x),
               mix(texel_at(image, ivec2(low.x, high.y), level), texel_at(image, high, level), share.x),
               share.y);
}

// Premultiplied. GL 4.1 has no anisotropic filter, so this takes a few taps along the footprint.
// src/view/texture.c has the same, with the reasons.
vec4 image_over(sampler2D image, vec2 uv, vec4 behind)
{
    vec2 place = vec2(uv.x, 1.0 - uv.y); // the top row comes first
    vec2 size = vec2(textureSize(image, 0));
    vec2 per_x = dFdx(place), per_y = dFdy(place);
    vec2 texels = vec2(length(per_x * size), length(per_y * size));
    float longest = max(max(texels.x, texels.y), 1.0);
    vec2 reach = (texels.x > texels.y ? per_x : per_y) * sqrt(1.0 - 1.0 / (longest * longest));
    reach *= step(1.0 + 1.0 / FILTER_STEPS, longest);
    float footprint = max(min(texels.x, texels.y), longest / float(TAPS));
    float level = min(round(log2(max(footprint, 1.0)) * FILTER_STEPS) / FILTER_STEPS,
                      floor(log2(max(size.x, size.y) + 0.5)));
    vec4 sum = vec4(0.0);
    for (int tap = 0; tap < TAPS; tap++) {
        vec2 at = place + ((float(tap) + 0.5) / float(TAPS) - 0.5) * reach;
        sum += mix(bilinear(image, at, int(level)), bilinear(image, at, int(ceil(level))), fract(level));
    }
    vec4 mean = sum / float(TAPS);
    return mean + (1.0 - mean.a) * behind;
}
