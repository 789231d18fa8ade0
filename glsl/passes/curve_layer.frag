// Lays the curves over the picture: the blend of their colours, as opaque as the fullest of them.

uniform sampler2D colours;
uniform sampler2D coverages;

out vec4 pixel;

void main()
{
    float coverage = texelFetch(coverages, ivec2(gl_FragCoord.xy), 0).r;
    if (coverage == 0.0) {
        discard;
    }
    vec4 colour = texelFetch(colours, ivec2(gl_FragCoord.xy), 0);
    pixel = coverage * colour / max(colour.a, 1e-6);
}
