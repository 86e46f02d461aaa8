/* Pairing old rows with new ones by their keys, however many there are. Rows that share a key are paired in
 * order. The steps come in the order in which they are declared here. */
#pragma once

#include "base/system/spool.h"

/* NULL when memory runs out. */
struct pairing *pairing_create(struct context *context);

/* `tag` is what the partner will be told. */
bool pairing_add_old(struct pairing *pairing, struct bytes key, size_t tag);

/* `line` is what later rows with this key will be told. */
bool pairing_add_new(struct pairing *pairing, struct bytes key, size_t line);

bool pairing_solve(struct pairing *pairing);

struct pair {
    bool has_partner;
    size_t tag;        /* Of a new row's partner. */
    size_t first_line; /* Of the first new row with this key, if that is another; or 0. */
};

/* Is asked once for each new row and then for each old one, in the order in which they were added. */
struct pair pairing_answer(struct pairing *pairing, struct bytes key);

/* Takes NULL. */
void pairing_destroy(struct pairing *pairing);
