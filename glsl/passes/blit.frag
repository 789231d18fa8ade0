// Copies an image with straight alpha, top row first, pixel for pixel.

uniform sampler2D picture;
uniform ivec2 top_left; // in window coordinates

out vec4 pixel;

void main()
{
    ivec2 place = ivec2(gl_FragCoord.xy);
    vec4 texel = texelFetch(picture, ivec2(place.x - top_left.x, top_left.y - place.y), 0);
    pixel = vec4(texel.rgb * texel.a, texel.a);
}
