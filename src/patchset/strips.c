/* Strips are groups whose members are numbered 2 * patch + direction, which is edge / 2. */
#include "patchset/strips.h"

#include "base/union_find.h"
#include "patchset/adjacency.h"
#include "patchset/lanes.h"

#include <stdlib.h>

typedef struct {
    tp_member *members;
    uint32_t *partners;
    tp_contact_visitor visit;
    void *context;
} linker;

static void join_across(tp_contact contact, void *context)
{
    const linker *link = context;
    tp_union_find_join(link->members, contact.first / 2, contact.second / 2, contact.reversed);
    tp_note_partners(link->partners, contact);
    link->visit(contact, link->context);
}

static bool number_strips(tp_patch_set *set, tp_member *members)
{
    set->strips.count = 0;
    tp_patch *patches = set->patches.items;
    for (uint32_t i = 0; i < 2 * set->patches.count; i++) {
        const tp_member *root = tp_union_find_root(members, i);
        tp_strip_link *link = &patches[i / 2].strip[i % 2];
        if (root->parent == i) {
            link->strip = (uint32_t)set->strips.count;
            if (!TP_PUSH(set->strips, ((tp_strip){.lane_count = 1, .mirrored = root->marked}))) {
                return false;
            }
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
    uint32_t *partners = calloc(4 * set->patches.count + 1, sizeof *partners);
    linker link = {members, partners, visit, context};
    const bool ok = members != NULL && partners != NULL &&
                    tp_match_edges(set, tolerance, join_across, &link) &&
                    number_strips(set, members) && tp_find_lanes(set, partners);
    for (size_t edge = 0; ok && edge < 4 * set->patches.count; edge++) {
        tp_patch *patch = &set->patches.items[edge / 4];
        patch->unshared |=
            (uint8_t)((unsigned)(partners[edge] == 0) << edge % 4 & ~(unsigned)patch->collapsed);
    }
    free(partners);
    free(members);
    return ok;
}
