// Spreads the patch over one of 128 pixels.

layout(quads) in;

patch in vec2 column_and_number;
flat out float number;

void main()
{
    number = column_and_number.y;
    vec2 place = vec2((column_and_number.x + gl_TessCoord.x) / 128.0, gl_TessCoord.y);
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}
