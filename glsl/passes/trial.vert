// The trial draw of src/gl/device/trial.c: each patch belongs in a column of its own.

out float column;

void main()
{
    column = float(gl_VertexID / 16);
}
