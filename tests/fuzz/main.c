/* libFuzzer's entry points. --target=NAME picks one of targets.c; without it, they are listed. */
#include "base/strings.h"
#include "fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_size, const uint8_t *second, size_t second_size,
                                 uint8_t *out, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

static const struct target *target;
static limn_context *context; /* Kept, because listing the fonts takes longer than an input does. */

int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    /* Low enough that what stays within them is quick under the sanitizers too. */
    static const struct {
        const char *name;
        uint64_t value;
    } limits[] = {
        {"seconds", 1},
        {"inflated-size", 1 << 22},
        {"picture-pixels", 1 << 20},
        {"output-pixels", 1 << 20},
        {"path-points", 50000},
        {"shapes", 5000},
        {"repeats", 2000},
        {"chart-cells", 50000},
        {"source-rows", 20000},
    };
    for (int i = 1; i < *count; i++)
        for (const struct target *known = targets; known->name; known++)
            if (string_starts_with((*arguments)[i], "--target=") &&
                string_equal(strchr((*arguments)[i], '=') + 1, known->name))
                target = known;
    if (!target) {
        for (const struct target *known = targets; known->name; known++)
            puts(known->name);
        exit(0);
    }
    context = limn_context_create(NULL);
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        if (limn_context_set_limit(context, limits[i].name, limits[i].value) != LIMN_OK)
            abort();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {.context = &context->context};
    api_begin(arena.context, NULL);
    target->run(
        &(struct run){context, arena.context, &arena, {data, size}, arena_substring(&arena, (const char *)data, size)});
    arena_release(&arena);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    size_t changed = target->is_markup && seed % 8 ? mutate_markup(data, size, room, seed / 8) : 0;
    return changed ? changed : LLVMFuzzerMutate(data, size, room);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_size, const uint8_t *second, size_t second_size,
                                 uint8_t *out, size_t room, unsigned seed)
{
    return cross_markup((struct bytes){first, first_size}, (struct bytes){second, second_size}, out, room, seed);
}
