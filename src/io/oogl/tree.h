/*
 * An OOGL file as a tree whose branches may be shared. Its patches can be counted before any
 * instance is made.
 */
#ifndef TP_IO_OOGL_TREE_H
#define TP_IO_OOGL_TREE_H

#include "base/matrix.h"
#include "io/core/reader.h"

typedef struct {
    bool given;
    bool overrides; /* the colours further down */
    float rgb[3];
} tp_oogl_colour;

typedef struct {
    size_t line;
    tp_oogl_colour colour;
} tp_oogl_patch;

typedef struct tp_oogl_node {
    const char *file;
    size_t order[2];
    TP_ARRAY(tp_oogl_patch) patches;
    TP_ARRAY(tp_vec4) points; /* of one patch after the other */
    tp_scene shapes;          /* spheres, meshes and polygons */
    size_t line;              /* of those */

    TP_ARRAY(const struct tp_oogl_node *) children;
    TP_ARRAY(tp_matrix) matrices;          /* of a TLIST or a transform */
    const struct tp_oogl_node *placements; /* if set, the children stand at each of its matrices */
    tp_oogl_colour colour;
    double total;  /* patches here and below, instances included */
    size_t height; /* levels below */

    struct tp_oogl_node *older;
} tp_oogl_node;

/* Zero is the empty tree. It owns its nodes and names. */
typedef struct {
    tp_oogl_node *newest;
    struct tp_oogl_name *newest_name;
    void *index; /* of the names, for tsearch */
} tp_oogl_tree;

/* The node that a name or a path stands for; NULL until it is defined. */
typedef struct tp_oogl_name {
    char *text;
    bool is_path;
    const tp_oogl_node *node;
    struct tp_oogl_name *older;
} tp_oogl_name;

/* Both give NULL when memory runs out. A name is made when it is first asked for. */
tp_oogl_node *tp_oogl_new_node(tp_oogl_tree *tree);
tp_oogl_name *tp_oogl_find_name(tp_oogl_tree *tree, const char *text, size_t length, bool is_path);

/* Set the parent's placements first. False when memory runs out. */
bool tp_oogl_adopt(tp_oogl_node *parent, const tp_oogl_node *child);

/* Adds every instance of every patch under `root` to the scene. */
bool tp_oogl_expand(tp_reader *reader, const tp_oogl_node *root);

void tp_oogl_tree_free(tp_oogl_tree *tree);

#endif
