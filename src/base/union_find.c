#include "base/union_find.h"

#include <stdlib.h>

tp_member *tp_union_find_make(size_t count)
{
    tp_member *members = calloc(count + 1, sizeof *members);
    for (uint32_t i = 0; members != NULL && i < count; i++) {
        members[i].parent = i;
    }
    return members;
}

tp_member *tp_union_find_root(tp_member *members, uint32_t member)
{
    uint32_t root = member;
    bool reversed = false;
    for (; members[root].parent != root; root = members[root].parent) {
        reversed = reversed != members[root].reversed;
    }
    while (member != root) {
        const tp_member old = members[member];
        members[member] = (tp_member){.parent = root, .reversed = reversed};
        reversed = reversed != old.reversed;
        member = old.parent;
    }
    return &members[root];
}

void tp_union_find_join(tp_member *members, uint32_t a, uint32_t b, bool reversed)
{
    tp_member *root_a = tp_union_find_root(members, a);
    tp_member *root_b = tp_union_find_root(members, b);
    const bool opposed = (members[a].reversed != members[b].reversed) != reversed;
    if (root_a == root_b) {
        root_a->marked = root_a->marked || opposed;
        return;
    }
    tp_member *lower = root_a < root_b ? root_a : root_b;
    tp_member *higher = root_a < root_b ? root_b : root_a;
    lower->marked = lower->marked || higher->marked;
    *higher = (tp_member){.parent = lower->parent, .reversed = opposed};
}
