/* Telling which shape of the new page is which of the old: by identity, and by similarity where ids changed.
 */
#include "output/diff/diff.h"

#include "base/strings.h"

enum trait { UNIQUE_ID = 1, ID = 2, MASTER = 4, TEXT = 8, PLACE = 16, SIZE = 32, ENDS = 64 };

static const struct pass {
    unsigned traits;
    bool needs_words;    /* Shapes without text are too much alike. */
    bool needs_only_one; /* On each side. */
    bool trusts_ids;     /* Only where the other matches show that ids were kept. */
} passes[] = {
    {UNIQUE_ID, .needs_only_one = true},
    {ID | MASTER | TEXT | PLACE | SIZE},
    {MASTER | TEXT | PLACE | SIZE},
    {MASTER | TEXT, .needs_words = true, .needs_only_one = true},
    {ID | MASTER | TEXT, .trusts_ids = true},
    {ID | MASTER | PLACE, .trusts_ids = true},
    {TEXT, .needs_words = true, .needs_only_one = true},
    {MASTER | PLACE | SIZE},
    {ID | MASTER | SIZE, .trusts_ids = true},
    {ID | PLACE, .trusts_ids = true},
    {MASTER | TEXT | SIZE, .needs_only_one = true},
    {MASTER | TEXT, .needs_words = true},
    {ENDS | TEXT},
    {ENDS},
    {ID | MASTER, .trusts_ids = true},
};

static size_t old_index(const struct matching *matching, int side, const struct item *item)
{
    const struct item *old = side == OLD ? item->symbol : matching->partners[NEW][item->symbol->index];
    return old ? old->index : SIZE_MAX;
}

static void add_trait(struct buffer *key, const char *text)
{
    buffer_append(key, string_or(text, ""), strlen(string_or(text, "")) + 1);
}

/* Common lengths, such as 1/32 inch, lie just between two tenths, where their last digit would decide. */
static void add_pair(struct buffer *key, double x, double y)
{
    const double bias = 0.0013;
    buffer_number(key, x + bias, 1);
    buffer_char(key, ' ');
    buffer_number(key, y + bias, 1);
    buffer_char(key, ' ');
}

/* False if the pass is not for this item. */
static bool make_key(const struct matching *matching, const struct pass *pass, int side,
                     const struct item *item, struct buffer *key)
{
    const struct outline_shape *shape = item->shape;
    if (item->symbol != item || matching->partners[side][item->index] || (pass->needs_words && !item->text) ||
        (pass->traits & UNIQUE_ID && !shape->unique_id) || (pass->traits & ENDS && !item->edge))
        return false;

    key->size = 0;
    buffer_char(key, shape->connector ? 'c' : 's');
    if (pass->traits & UNIQUE_ID)
        add_trait(key, shape->unique_id);
    if (pass->traits & ID)
        add_trait(key, shape->id);
    if (pass->traits & MASTER)
        add_trait(key, item_master(matching->graphs[side].arena, item));
    if (pass->traits & TEXT)
        add_trait(key, item->text);
    if (pass->traits & PLACE)
        add_pair(key, box_center(shape->bounds).x, box_center(shape->bounds).y);
    if (pass->traits & SIZE)
        add_pair(key, box_width(shape->bounds), box_height(shape->bounds));
    if (pass->traits & ENDS)
        buffer_printf(key, "%zu %zu", old_index(matching, side, item->edge->from_part),
                      old_index(matching, side, item->edge->to_part));
    return context_tick(key->context);
}

struct bucket {
    struct items sides[2];
};

static bool ids_were_kept(const struct matching *matching)
{
    size_t kept = 0;
    ARRAY_EACH (item, matching->graphs[OLD]) {
        const struct item *partner = matching->partners[OLD][item->index];
        if (partner && string_equal(partner->shape->id, item->shape->id))
            kept++;
    }
    return 2 * kept >= matching->count;
}

/* The items that have the same key, in the order in which the keys were met. */
struct buckets {
    struct table by_key;
    ARRAY(struct bucket *) list;
};

static struct bucket *find_bucket(struct buckets *buckets, const struct buffer *key, struct arena *arena)
{
    struct table_entry *entry = table_enter(&buckets->by_key, arena, key->data, key->size);
    if (!entry)
        return NULL;
    if (!entry->value) {
        entry->value = ARENA_NEW(arena, struct bucket);
        if (entry->value)
            (void)ARRAY_PUSH(arena, buckets->list, entry->value);
    }
    return entry->value;
}

static void pair_bucket(struct matching *matching, const struct pass *pass, const struct bucket *bucket)
{
    const struct items *old = &bucket->sides[OLD];
    const struct items *new = &bucket->sides[NEW];
    if (pass->needs_only_one && old->count + new->count != 2)
        return;
    for (size_t i = 0; i < old->count && i < new->count; i++) {
        matching->partners[OLD][old->items[i]->index] = new->items[i];
        matching->partners[NEW][new->items[i]->index] = old->items[i];
        matching->count++;
    }
}

static void run_pass(struct matching *matching, const struct pass *pass, struct arena *scratch)
{
    struct buffer key = {.context = scratch->context};
    struct buckets buckets = {0};
    for (int side = OLD; side <= NEW; side++)
        ARRAY_EACH (item, matching->graphs[side]) {
            if (!make_key(matching, pass, side, item, &key))
                continue;
            struct bucket *bucket = find_bucket(&buckets, &key, scratch);
            if (bucket)
                (void)ARRAY_PUSH(scratch, bucket->sides[side], item);
        }
    buffer_release(&key);

    ARRAY_EACH (bucket, buckets.list)
        pair_bucket(matching, pass, *bucket);
}

bool diff_match(struct graph graphs[2], struct matching *matching)
{
    struct arena scratch = {.context = graphs->arena->context};
    *matching = (struct matching){.graphs = graphs};
    for (int side = OLD; side <= NEW; side++)
        matching->partners[side] = arena_allocate(graphs[side].arena, graphs[side].count, sizeof(void *));
    for (size_t i = 0; i < COUNT_OF(passes) && context_ok(scratch.context); i++) {
        if (!passes[i].trusts_ids || ids_were_kept(matching))
            run_pass(matching, &passes[i], &scratch);
        arena_clear(&scratch);
    }
    arena_release(&scratch);
    return context_ok(scratch.context);
}
