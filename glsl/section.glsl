// The section plane. It needs projection.glsl.

uniform vec4 section; // in eye space; positive where the model is cut away, and zero for no plane

bool is_cut_away(vec3 eye_position)
{
    return dot(section, vec4(eye_position, 1.0)) > 0.0;
}

// The point of eye space that this fragment shows at a depth.
vec3 fragment_at(float z)
{
    vec4 axis = clip_from_eye * vec4(0.0, 0.0, z, 1.0);
    vec2 clip = (2.0 * gl_FragCoord.xy / viewport_size - 1.0) * axis.w;
    return vec3((clip - axis.xy) / vec2(clip_from_eye[0][0], clip_from_eye[1][1]), z);
}
