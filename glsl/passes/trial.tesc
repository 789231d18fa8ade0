// 625 vertices for each patch, which also says what the driver takes its number to be.

layout(vertices = 1) out;

in float column[];
patch out vec2 column_and_number;

void main()
{
    column_and_number = vec2(column[0], gl_PrimitiveID);
    gl_TessLevelOuter = float[4](24.0, 24.0, 24.0, 24.0);
    gl_TessLevelInner = float[2](24.0, 24.0);
}
