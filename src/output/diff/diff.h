/* The differences in meaning between two drawings. */
#pragma once

#include "base/buffer.h"
#include "meaning/graph.h"

/* X(identifier, name) */
#define CHANGE_KINDS(X) \
    X(ADDED, "added") \
    X(REMOVED, "removed") \
    X(RENAMED, "renamed") \
    X(REORDERED, "reordered") \
    X(MOVED, "moved") \
    X(RESIZED, "resized") \
    X(ROTATED, "rotated") \
    X(RESTYLED, "restyled") \
    X(RELABELLED, "relabelled") \
    X(RECONNECTED, "reconnected") \
    X(DATA, "data") \
    X(CHANGED, "changed")

enum change_kind {
#define X(identifier, name) CHANGE_##identifier,
    CHANGE_KINDS(X)
#undef X
};

enum subject { SUBJECT_PAGE, SUBJECT_SHAPE, SUBJECT_EDGE };

/* The two drawings, as indexes. */
enum { OLD, NEW };

struct change {
    enum change_kind kind;
    enum subject subject;
    const char *name;      /* What a person calls the subject. */
    const char *field;     /* The datum or the aspect of style that changed, or NULL. */
    const char *values[2]; /* NULL on the side that has none. */
    const char *ids[2];
    struct box bounds[2];
    const struct path *routes[2]; /* Of an edge; otherwise NULL. */
};

struct page_diff {
    int numbers[2]; /* 0 on the side that lacks the page. */
    const char *name;
    ARRAY(struct change) changes;
};

struct diff {
    struct arena arena;
    struct drawing *drawings[2];   /* One may be NULL, for a file that is new or gone. */
    const char *names[2];          /* For messages. */
    ARRAY(struct page_diff) pages; /* All those of the new drawing in order, and then those removed. */
    size_t count;
};

/* The side that has the page; the new one if both do. */
static inline int page_diff_side(const struct page_diff *page)
{
    return page->numbers[NEW] ? NEW : OLD;
}

/* compare.c. The diff comes with its arena and drawings. */
bool diff_compare(struct diff *diff);

/* match.c: for each symbol of one graph, the symbol of the other that it is, or NULL; by index. */
struct matching {
    struct graph *graphs;
    struct item **partners[2];
    size_t count;
};

bool diff_match(struct graph graphs[2], struct matching *matching);

/* write.c */
void diff_write_text(const struct diff *diff, struct buffer *out);
void diff_write_json(const struct diff *diff, struct buffer *out);

/* picture.c: a drawing with the diff's pages, their changes marked. Those that changed are published. It has
 * to be closed before the diff's arena is released. */
struct drawing *diff_picture(struct diff *diff);
