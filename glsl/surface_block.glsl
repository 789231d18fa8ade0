// The members of the Surface block, which every stage from evaluation on must declare alike.

// INSIDE never leaves the triangle. IN_PLANE may, but has screen derivatives that can be trusted.
#ifdef PER_SAMPLE
#define INSIDE sample
#define IN_PLANE sample
#else
#define INSIDE centroid
#define IN_PLANE
#endif
// A filter needs their derivatives, and takes care of values from beyond the triangle.
#ifdef FILTERED
#define PARAMETERS IN_PLANE
#else
#define PARAMETERS INSIDE
#endif

// All that is blended is homogeneous. Away from a pixel's centre llvmpipe corrects for perspective
// by the wrong factor, and this way that factor cancels.
IN_PLANE vec4 eye_point; // which also keeps it in the plane of a rational triangle
INSIDE vec3 normal;      // in model space, of any length, facing either way
PARAMETERS vec3 uv;
#ifdef NETS
PARAMETERS vec3 in_net; // from -1/2 to 1/2
flat int net;
#endif
#ifdef TRIMMED
IN_PLANE vec3 in_trim; // from -1/2 to 1/2
flat int trim;
#endif
#ifdef SHADE_LEVEL
flat float level;
#endif
flat vec3 colour; // linear; red is negative when the surface has none
flat uint patch_index;
#ifdef WIREFRAME
IN_PLANE vec3 barycentric;
#endif
