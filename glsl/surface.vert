// Hands the control points on as they are.

layout(location = 0) in vec4 point;
out vec4 control_point;

void main()
{
    control_point = point;
}
