// The members of the Stroke block.

flat vec4 ends; // x and y of each, in window coordinates
flat vec2 depths;
flat vec3 colour;
flat float radius;
flat float opacity;
flat float square_ends; // 0 or 1
