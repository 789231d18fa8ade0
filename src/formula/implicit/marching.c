#include "formula/implicit/marching.h"

/* A corner of a cell is three bits, for x, y and z. Each edge of the six tetrahedra round the
 * cell's diagonal leads from a corner to one with more bits, so the bits that it adds name it. */
enum { EDGES_PER_NODE = 8, UNKNOWN = 0, NO_ROOT = 1, FIRST_VERTEX = 2 };

typedef struct {
    tp_locus *locus;
    tp_locus_grid grid;
    tp_iso_mesh *mesh;
    uint32_t *edges;
    int cell[3];
    bool ok;
} march;

static void node_at(const march *work, unsigned corner, int index[3])
{
    for (unsigned k = 0; k < 3; k++) {
        index[k] = work->cell[k] + (int)((corner >> k) & 1U);
    }
}

static double value_at(const march *work, unsigned corner)
{
    int index[3];
    node_at(work, corner, index);
    return work->grid.values[tp_locus_node_number(&work->grid, index)][0];
}

static uint32_t vertex_between(march *work, unsigned a, unsigned b)
{
    int nodes[2][3];
    node_at(work, a & b, nodes[0]);
    node_at(work, a | b, nodes[1]);
    uint32_t *known =
        &work->edges[EDGES_PER_NODE * tp_locus_node_number(&work->grid, nodes[0]) + (a ^ b)];
    if (*known != UNKNOWN) {
        return *known;
    }
    const tp_vec3 ends[2] = {tp_locus_node(&work->grid, nodes[0]),
                             tp_locus_node(&work->grid, nodes[1])};
    tp_iso_vertex vertex = {0};
    *known = NO_ROOT;
    if (tp_iso_root(work->locus, ends, (double[]){value_at(work, a & b), value_at(work, a | b)},
                    &vertex.place)) {
        vertex.normal = tp_iso_normal(work->locus, vertex.place);
        for (unsigned k = 0; k < 3; k++) {
            vertex.walls |= (nodes[1][k] == 0 ? 1U : 0U) << (2 * k) |
                            (nodes[0][k] == TP_ISO_CELLS ? 2U : 0U) << (2 * k);
        }
        work->ok = work->ok && TP_PUSH(work->mesh->vertices, vertex);
        *known = work->ok ? (uint32_t)work->mesh->vertices.count - 1 + FIRST_VERTEX : NO_ROOT;
    }
    return *known;
}

static tp_vec3 corner_place(unsigned corner)
{
    return (tp_vec3){corner & 1U, (corner >> 1U) & 1U, corner >> 2U};
}

/* Each of its corners lies on an edge from a corner of the cell below 0 to one that is not. The
 * middles of those edges decide which way round it goes, as they never lie in a line. */
static void add_triangle(march *work, const unsigned below[3], const unsigned above[3])
{
    tp_iso_triangle triangle;
    tp_vec3 middles[3];
    for (int i = 0; i < 3; i++) {
        const uint32_t vertex = vertex_between(work, below[i], above[i]);
        if (vertex == NO_ROOT) {
            return;
        }
        triangle.corners[i] = vertex - FIRST_VERTEX;
        middles[i] = tp_add(corner_place(below[i]), corner_place(above[i]));
    }
    const tp_vec3 normal = tp_cross(tp_sub(middles[1], middles[0]), tp_sub(middles[2], middles[0]));
    if (tp_dot(normal, tp_sub(corner_place(above[0]), corner_place(below[0]))) < 0) {
        triangle =
            (tp_iso_triangle){{triangle.corners[0], triangle.corners[2], triangle.corners[1]}};
    }
    work->ok = work->ok && TP_PUSH(work->mesh->triangles, triangle);
}

static void cut_tetrahedron(march *work, const unsigned corners[4], const double values[8])
{
    unsigned below[4] = {0}, above[4] = {0};
    size_t below_count = 0, above_count = 0;
    for (int i = 0; i < 4; i++) {
        if (isnan(values[corners[i]])) {
            return;
        }
        *(values[corners[i]] < 0 ? &below[below_count++] : &above[above_count++]) = corners[i];
    }
    if (below_count == 1) {
        add_triangle(work, (unsigned[]){below[0], below[0], below[0]}, above);
    } else if (below_count == 3) {
        add_triangle(work, below, (unsigned[]){above[0], above[0], above[0]});
    } else if (below_count == 2) {
        add_triangle(work, (unsigned[]){below[0], below[0], below[1]},
                     (unsigned[]){above[0], above[1], above[1]});
        add_triangle(work, (unsigned[]){below[0], below[1], below[1]},
                     (unsigned[]){above[0], above[0], above[1]});
    }
}

static void cut_cell(march *work)
{
    static const unsigned tetrahedra[6][4] = {{0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7},
                                              {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}};
    double values[8];
    for (unsigned corner = 0; corner < 8; corner++) {
        values[corner] = value_at(work, corner);
    }
    for (size_t i = 0; i < TP_COUNT(tetrahedra); i++) {
        cut_tetrahedron(work, tetrahedra[i], values);
    }
}

bool tp_march(tp_locus *locus, tp_iso_mesh *mesh)
{
    march work = {
        .locus = locus, .grid.cells = {TP_ISO_CELLS, TP_ISO_CELLS, TP_ISO_CELLS}, .mesh = mesh};
    work.edges = calloc(EDGES_PER_NODE * (tp_locus_node_number(&work.grid, work.grid.cells) + 1),
                        sizeof *work.edges);
    work.ok = work.edges != NULL && tp_locus_sample(locus, &work.grid);
    for (int i = 0; work.ok && i < TP_ISO_CELLS * TP_ISO_CELLS * TP_ISO_CELLS &&
                    mesh->triangles.count <= TP_MAX_MARCHED_TRIANGLES;
         i++) {
        work.cell[0] = i % TP_ISO_CELLS;
        work.cell[1] = i / TP_ISO_CELLS % TP_ISO_CELLS;
        work.cell[2] = i / (TP_ISO_CELLS * TP_ISO_CELLS);
        cut_cell(&work);
    }
    free(work.edges);
    free((void *)work.grid.values);
    return work.ok;
}
