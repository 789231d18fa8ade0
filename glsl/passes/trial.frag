// Records which patch reached the pixel.

flat in float number;
layout(location = 0) out vec4 pixel;

void main()
{
    pixel = vec4(number);
}
