/* A Grace hash join. Keys are dealt into piles by their hash, and only one pile is in memory at a time. A
 * pile keeps its rows' order, so the answers come back in that order without being sorted. */
#include "data/pairing.h"

#include "base/table.h"

enum { PILE_BITS = 8, BLOCK_SIZE = 4096 };

/* Its key follows it. */
struct question {
    size_t number; /* The tag or the line. */
    uint32_t length, is_new;
};

struct answer {
    size_t partner; /* The tag plus 1; or 0. */
    size_t first_line;
};

struct extent {
    size_t offset, size;
};

struct pile {
    struct buffer block; /* The questions not yet in the spool; later, the answers read from it. */
    ARRAY(struct extent) blocks;
    size_t next, end; /* Of its answers in the spool. */
    size_t given;     /* Of the answers in `block`, in bytes. */
};

struct pairing {
    struct arena arena;
    struct spool spool;
    struct pile piles[1 << PILE_BITS];
};

struct pairing *pairing_create(struct context *context)
{
    struct pairing *pairing = context_allocate(context, sizeof *pairing);
    if (!pairing)
        return NULL;
    pairing->arena.context = context;
    pairing->spool = spool_empty(context);
    for (size_t i = 0; i < COUNT_OF(pairing->piles); i++)
        pairing->piles[i].block.context = context;
    return pairing;
}

void pairing_destroy(struct pairing *pairing)
{
    if (!pairing)
        return;
    for (size_t i = 0; i < COUNT_OF(pairing->piles); i++)
        buffer_release(&pairing->piles[i].block);
    spool_release(&pairing->spool);
    arena_release(&pairing->arena);
    context_free(pairing->arena.context, pairing);
}

/* By the hash's top bits, since a table goes by its lowest. */
static struct pile *find_pile(struct pairing *pairing, struct bytes key)
{
    return &pairing->piles[hash_bytes(key.data, key.size) >> (64 - PILE_BITS)];
}

static bool put_away(struct pairing *pairing, struct pile *pile)
{
    struct extent extent = {.offset = spool_size(&pairing->spool), .size = pile->block.size};
    pile->block.size = 0;
    if (!extent.size)
        return true;
    if (!ARRAY_PUSH(&pairing->arena, pile->blocks, extent))
        return false;
    return spool_append(&pairing->spool, pile->block.data, extent.size);
}

static bool add(struct pairing *pairing, struct bytes key, size_t number, bool is_new)
{
    struct pile *pile = find_pile(pairing, key);
    struct question question = {.number = number, .length = (uint32_t)key.size, .is_new = is_new};
    if (pile->block.size + sizeof question + question.length > BLOCK_SIZE)
        put_away(pairing, pile);
    buffer_append(&pile->block, &question, sizeof question);
    buffer_append(&pile->block, key.data, question.length);
    return context_ok(pairing->arena.context);
}

bool pairing_add_old(struct pairing *pairing, struct bytes key, size_t tag)
{
    return add(pairing, key, tag, false);
}

bool pairing_add_new(struct pairing *pairing, struct bytes key, size_t line)
{
    return add(pairing, key, line, true);
}

struct old_row {
    size_t tag;
    bool has_partner;
    struct old_row *next; /* With the same key. */
};

struct key {
    struct old_row *waiting, *last;
    size_t first_line;
};

/* One pile, in memory. */
struct solver {
    struct spool *answers;
    struct arena *arena;
    struct table keys;
    ARRAY(struct old_row *) old_rows;
};

static void take_old(struct solver *solver, struct key *key, size_t tag)
{
    struct old_row *row = arena_copy(solver->arena, &(struct old_row){.tag = tag}, sizeof *row);
    if (!row || !ARRAY_PUSH(solver->arena, solver->old_rows, row))
        return;
    if (key->last)
        key->last->next = row;
    else
        key->waiting = row;
    key->last = row;
}

static void take_new(struct solver *solver, struct key *key, size_t line)
{
    struct old_row *partner = key->waiting;
    struct answer answer = {.first_line = key->first_line};
    if (!key->first_line)
        key->first_line = line;
    if (partner) {
        answer.partner = partner->tag + 1;
        partner->has_partner = true;
        key->waiting = partner->next;
    }
    spool_append(solver->answers, &answer, sizeof answer);
}

static void take_questions(struct solver *solver, const char *block, size_t size)
{
    struct question question;
    for (size_t at = 0; at < size; at += sizeof question + question.length) {
        memcpy(&question, block + at, sizeof question);
        struct table_entry *entry =
            table_enter(&solver->keys, solver->arena, block + at + sizeof question, question.length);
        if (entry && !entry->value)
            entry->value = ARENA_NEW(solver->arena, struct key);
        if (!entry || !entry->value)
            return;
        if (question.is_new)
            take_new(solver, entry->value, question.number);
        else
            take_old(solver, entry->value, question.number);
    }
}

static void solve_pile(struct pairing *pairing, struct pile *pile, struct arena *arena)
{
    struct solver solver = {.answers = &pairing->spool, .arena = arena};
    put_away(pairing, pile);
    pile->next = spool_size(&pairing->spool);
    ARRAY_EACH (extent, pile->blocks) {
        if (!context_tick(arena->context))
            break;
        char *room = buffer_reserve(&pile->block, extent->size);
        if (room && spool_read(&pairing->spool, extent->offset, room, extent->size))
            take_questions(&solver, room, extent->size);
    }
    ARRAY_EACH (row, solver.old_rows)
        spool_append(&pairing->spool, &(struct answer){.partner = (*row)->has_partner ? 1 : 0},
                     sizeof(struct answer));
    pile->end = spool_size(&pairing->spool);
}

bool pairing_solve(struct pairing *pairing)
{
    struct arena scratch = {.context = pairing->arena.context};
    for (size_t i = 0; i < COUNT_OF(pairing->piles) && context_ok(scratch.context); i++) {
        arena_clear(&scratch);
        solve_pile(pairing, &pairing->piles[i], &scratch);
    }
    arena_release(&scratch);
    return context_ok(scratch.context);
}

struct pair pairing_answer(struct pairing *pairing, struct bytes key)
{
    struct pile *pile = find_pile(pairing, key);
    struct answer answer = {0};
    if (pile->given == pile->block.size) {
        size_t size = pile->end - pile->next;
        if (size > BLOCK_SIZE)
            size = BLOCK_SIZE;
        pile->given = pile->block.size = 0;
        char *room = buffer_reserve(&pile->block, size);
        if (room && spool_read(&pairing->spool, pile->next, room, size)) {
            pile->block.size = size;
            pile->next += size;
        }
    }
    if (pile->given < pile->block.size) {
        memcpy(&answer, pile->block.data + pile->given, sizeof answer);
        pile->given += sizeof answer;
    }
    return (struct pair){
        .has_partner = answer.partner > 0, .tag = answer.partner - 1, .first_line = answer.first_line};
}
