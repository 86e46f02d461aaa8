/* Finding the groups of a scene that draw the same thing, such as the instances of a master. */
#pragma once

#include "base/table.h"
#include "page/scene.h"

/* A content, apart from the transform, clip and effects of the groups that have it. */
struct duplicate {
    uint64_t hash;
    size_t count, segments;
};

/* Empty when zeroed. */
struct duplicates {
    struct table by_hash, by_content;
};

/* Counts the groups that hold only paths, pictures and other such groups. */
void duplicates_find(struct duplicates *duplicates, struct arena *arena, const struct node *scene);

/* NULL unless the group's content is met several times and is large enough to be worth sharing. */
const struct duplicate *duplicates_get(const struct duplicates *duplicates, const struct group *group);
