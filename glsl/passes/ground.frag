// The ground that src/scenery/ground.h describes. src/software/ground.c has the same in C.

uniform mat3 from_pixel;
uniform float picture_height;
uniform vec2 middle;
uniform vec2 origin;
uniform vec2 reaches; // of the grid and of the shadow
uniform vec4 inks;    // the opacity of fine lines, bold lines and the floor; and their shade
uniform float darkness;
uniform vec4 background; // premultiplied; this saves blending
uniform sampler2D shadow;

out vec4 pixel;

// Lines fade out before they come close enough to shimmer.
float lines(vec2 place, vec2 per_pixel)
{
    vec2 ink = clamp(1.0 - abs(place - round(place)) / per_pixel, 0.0, 1.0);
    ink *= clamp(1.5 - 6.0 * per_pixel, 0.0, 1.0);
    return max(ink.x, ink.y);
}

void main()
{
    vec3 ray = from_pixel * vec3(gl_FragCoord.x, picture_height - gl_FragCoord.y, 1.0);
    float inverse = 1.0 / max(ray.z, 1e-12);
    vec2 place = ray.xy * inverse;
    vec2 per_x = from_pixel[0].xy - place * from_pixel[0].z;
    vec2 per_y = from_pixel[1].xy - place * from_pixel[1].z;
    vec2 per_pixel = max(sqrt(per_x * per_x + per_y * per_y) * inverse, 1e-12);
    vec2 off = place - middle;
    float fade = ray.z > 0.0 ? max(1.0 - dot(off, off) / (reaches.x * reaches.x), 0.0) : 0.0;
    vec2 axes = clamp(1.25 - abs(place - origin) / per_pixel, 0.0, 1.0);
    float line = max(inks.x * lines(place, per_pixel), inks.y * lines(0.1 * place, 0.1 * per_pixel));
    float cover = fade * fade * (max(line, 1.5 * inks.y * max(axes.x, axes.y)) + inks.z * fade);

    vec2 in_shadow = off / reaches.y;
    float rim = clamp(6.0 - 6.0 * max(abs(in_shadow.x), abs(in_shadow.y)), 0.0, 1.0);
    float light = 1.0 - darkness * sign(fade) * rim * textureLod(shadow, 0.5 + 0.5 * in_shadow, 0.0).r;
    float through = (1.0 - cover) * light;
    pixel = vec4(vec3(inks.w * cover * light), 1.0 - through) + through * background;
}
