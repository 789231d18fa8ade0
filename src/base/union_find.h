/* Union-find, where each member also runs with or against its group. */
#ifndef TP_BASE_UNION_FIND_H
#define TP_BASE_UNION_FIND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t parent;
    bool reversed; /* against the parent */
    bool marked;   /* of a root: holds for its whole group, and survives joins */
} tp_member;

/* Groups of one, or NULL when memory runs out. Release them with free. */
tp_member *tp_union_find_make(size_t count);

/* The group's root is its lowest member. Afterwards it is the parent of `member`. */
tp_member *tp_union_find_root(tp_member *members, uint32_t member);

/* Marks the group if the two were already joined the other way round. */
void tp_union_find_join(tp_member *members, uint32_t a, uint32_t b, bool reversed);

#endif
