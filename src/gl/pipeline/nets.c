#include "gl/pipeline/nets.h"

#include "bezier/lattice_fit.h"

#include <float.h>

/* A pole, if there is one: the digits are needed most next to it. */
static tp_vec3 choose_origin(const tp_patch *patch, const tp_vec4 *net, size_t count)
{
    const unsigned far_edges = 1U << TP_EDGE_V1 | 1U << TP_EDGE_U1;
    return tp_affine(net[(patch->collapsed & far_edges) != 0 ? count - 1 : 0]);
}

bool tp_nets_append(tp_nets *nets, const tp_patch_set *set, const tp_patch *patch)
{
    tp_bezier_patch shape;
    tp_patch_net(set, patch, &shape);
    (void)tp_bezier_patch_deform_closely(&shape, &set->lattice);
    const size_t count = (size_t)tp_bezier_patch_point_count(&shape);
    if (!TP_RESERVE(*nets, nets->count + 1 + count)) {
        return false;
    }
    tp_vec4 *net = shape.points;
    const tp_vec3 origin = choose_origin(patch, net, count);
    double squared = FLT_MIN;
    for (size_t i = 0; i < count; i++) {
        const tp_vec3 moved = tp_sub(tp_xyz(net[i]), tp_scale(origin, net[i].w));
        net[i] = (tp_vec4){moved.x, moved.y, moved.z, net[i].w};
        squared += tp_dot(moved, moved) / (double)count;
    }
    const double size = sqrt(squared);
    nets->items[nets->count++] = (tp_nets_texel){
        {(float)size, (float)shape.degree[TP_U], (float)shape.degree[TP_V], patch->collapsed}};
    for (size_t i = 0; i < count; i++) {
        const tp_vec3 p = tp_scale(tp_xyz(net[i]), 1 / size);
        nets->items[nets->count++] =
            (tp_nets_texel){{(float)p.x, (float)p.y, (float)p.z, (float)net[i].w}};
    }
    return true;
}
