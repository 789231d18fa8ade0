// The view, as src/gl/device/projection.c sets it. Eye space has x right, y up and z the depth ahead.

uniform mat4 eye_from_set; // for the homogeneous points of the patch set
uniform mat4 clip_from_eye;
uniform vec2 depth_range;
uniform vec2 viewport_size;
uniform bool orthographic;

float log_depth(float z)
{
    return log2(max(z / depth_range.x, 1.0)) / log2(depth_range.y / depth_range.x);
}

// What a surface at this depth has in the depth buffer.
float window_depth(float z, bool logarithmic)
{
    vec4 clip = clip_from_eye * vec4(0.0, 0.0, z, 1.0);
    return clamp(logarithmic ? log_depth(z) : 0.5 + 0.5 * clip.z / clip.w, 0.0, 1.0);
}

vec3 toward_eye(vec3 eye_position)
{
    return orthographic ? vec3(0.0, 0.0, -1.0) : -normalize(eye_position);
}
