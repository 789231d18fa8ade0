/* Strips are groups whose members are numbered 2 * patch + direction, which is edge / 2. */
#include "patchset/strips.h"

#include "base/union_find.h"
#include "patchset/adjacency.h"

#include <stdlib.h>

typedef struct {
    tp_member *members;
    tp_contact_visitor visit;
    void *context;
} linker;

static void join_across(tp_contact contact, void *context)
{
    const linker *link = context;
    tp_union_find_join(link->members, contact.first / 2, contact.second / 2, contact.reversed);
    link->visit(contact, link->context);
}

static bool number_strips(tp_patch_set *set, tp_member *members)
{
    free(set->strip_mirrored);
    set->strip_count = 0;
    set->strip_mirrored = calloc(2 * set->patches.count + 1, sizeof *set->strip_mirrored);
    if (set->strip_mirrored == NULL) {
        return false;
    }
    tp_patch *patches = set->patches.items;
    for (uint32_t i = 0; i < 2 * set->patches.count; i++) {
        const tp_member *root = tp_union_find_root(members, i);
        tp_strip_link *link = &patches[i / 2].strip[i % 2];
        if (root->parent == i) {
            set->strip_mirrored[set->strip_count] = root->marked;
            link->strip = (uint32_t)set->strip_count++;
        } else {
            link->strip = patches[root->parent / 2].strip[root->parent % 2].strip;
        }
        link->reversed = members[i].reversed;
    }
    return true;
}

bool tp_link_strips(tp_patch_set *set, double tolerance, tp_contact_visitor visit, void *context)
{
    tp_member *members = tp_union_find_make(2 * set->patches.count);
    linker link = {members, visit, context};
    const bool ok = members != NULL && tp_match_edges(set, tolerance, join_across, &link) &&
                    number_strips(set, members);
    free(members);
    return ok;
}
