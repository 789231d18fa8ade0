#include "io/oogl/tree.h"

#include "bezier/degree.h"
#include "scene/transform.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

tp_oogl_node *tp_oogl_new_node(tp_oogl_tree *tree)
{
    tp_oogl_node *node = calloc(1, sizeof *node);
    if (node) {
        node->older = tree->newest;
        tree->newest = node;
    }
    return node;
}

static int compare_names(const void *left, const void *right)
{
    const tp_oogl_name *a = left;
    const tp_oogl_name *b = right;
    return a->is_path != b->is_path ? a->is_path - b->is_path : strcmp(a->text, b->text);
}

tp_oogl_name *tp_oogl_find_name(tp_oogl_tree *tree, const char *text, size_t length, bool is_path)
{
    tp_oogl_name *name = malloc(sizeof *name);
    if (!name) {
        return NULL;
    }
    *name = (tp_oogl_name){strndup(text, length), is_path, NULL, tree->newest_name};
    tp_oogl_name *const *found = name->text ? tsearch(name, &tree->index, compare_names) : NULL;
    if (found && *found == name) {
        tree->newest_name = name;
        return name;
    }
    free(name->text);
    free(name);
    return found ? *found : NULL;
}

bool tp_oogl_adopt(tp_oogl_node *parent, const tp_oogl_node *child)
{
    const size_t copies = parent->placements ? parent->placements->matrices.count : 1;
    if (child->total == 0 || copies == 0) {
        return true; /* instances of nothing must not cost time */
    }
    parent->total += (double)copies * child->total;
    parent->height = child->height < parent->height ? parent->height : child->height + 1;
    return TP_PUSH(parent->children, child); /* NOLINT(bugprone-sizeof-expression) */
}

static tp_oogl_colour inherit(tp_oogl_colour outer, tp_oogl_colour inner)
{
    return inner.given && (inner.overrides || !outer.overrides) ? inner : outer;
}

static bool add_patch(tp_reader *reader, const tp_oogl_node *node, size_t index,
                      const tp_matrix *matrix, tp_oogl_colour colour)
{
    const size_t count = node->order[TP_U] * node->order[TP_V];
    tp_object surface = tp_bezier_surface(node->order);
    surface.points = malloc(count * sizeof *surface.points);
    if (!surface.points) {
        return TP_FAIL_MEMORY(reader->error);
    }
    for (size_t i = 0; i < count; i++) {
        const tp_vec4 moved = tp_matrix_apply(matrix, node->points.items[index * count + i]);
        surface.points[i] = tp_add_scaled((tp_vec4){0}, 1, moved); /* which turns -0 into 0 */
        surface.rational = surface.rational || surface.points[i].w != 1;
    }
    const tp_oogl_patch *patch = &node->patches.items[index];
    colour = inherit(colour, patch->colour);
    surface.has_colour = colour.given;
    memcpy(surface.colour, colour.rgb, sizeof surface.colour);
    if (!tp_scene_add(reader->scene, &surface, reader->error)) {
        tp_error_locate(reader->error, node->file, patch->line);
        return false;
    }
    return true;
}

static bool add_shape(tp_reader *reader, const tp_oogl_node *node, const tp_object *shape,
                      const tp_matrix *matrix, tp_oogl_colour colour)
{
    tp_object copy;
    bool ok = tp_object_copy(&copy, shape, reader->error) &&
              tp_object_transform(&copy, matrix, reader->error);
    if (colour.given && (colour.overrides || !shape->has_colour)) {
        copy.has_colour = true;
        memcpy(copy.colour, colour.rgb, sizeof copy.colour);
    }
    ok = ok && tp_scene_add(reader->scene, &copy, reader->error);
    if (!ok) {
        tp_object_free(&copy);
        tp_error_locate(reader->error, node->file, node->line);
    }
    return ok;
}

/* NOLINTNEXTLINE(misc-no-recursion): the parser limits the height. */
static bool expand(tp_reader *reader, const tp_oogl_node *node, const tp_matrix *outer,
                   tp_oogl_colour colour)
{
    colour = inherit(colour, node->colour);
    bool ok = true;
    for (size_t i = 0; ok && i < node->patches.count; i++) {
        ok = add_patch(reader, node, i, outer, colour);
    }
    for (size_t i = 0; ok && i < node->shapes.surfaces.count; i++) {
        ok = add_shape(reader, node, &node->shapes.surfaces.items[i], outer, colour);
    }
    const size_t copies = node->placements ? node->placements->matrices.count : 1;
    for (size_t copy = 0; ok && copy < copies; copy++) {
        const tp_matrix matrix =
            node->placements ? tp_matrix_product(&node->placements->matrices.items[copy], outer)
                             : *outer;
        for (size_t i = 0; ok && i < node->children.count; i++) {
            ok = expand(reader, node->children.items[i], &matrix, colour);
        }
    }
    return ok;
}

bool tp_oogl_expand(tp_reader *reader, const tp_oogl_node *root)
{
    return expand(reader, root, &tp_identity, (tp_oogl_colour){0});
}

void tp_oogl_tree_free(tp_oogl_tree *tree)
{
    while (tree->newest) {
        tp_oogl_node *node = tree->newest;
        tree->newest = node->older;
        tp_scene_clear(&node->shapes);
        TP_FREE(node->patches);
        TP_FREE(node->points);
        TP_FREE(node->children);
        TP_FREE(node->matrices);
        free(node);
    }
    while (tree->newest_name) {
        tp_oogl_name *name = tree->newest_name;
        tree->newest_name = name->older;
        tdelete(name, &tree->index, compare_names);
        free(name->text);
        free(name);
    }
}
