// What the probe needs besides the Surface block.
vec2 in_tile;
flat uint tile;
flat vec4 net_range; // the part of its power net that the tile covers

#ifdef TRIMMED
flat vec4 trim_range; // likewise of its trim table
#endif
