/* What compiling the two notations has in common. */
#include "formula/formula.h"

struct reference *compiler_reference(struct compiler *compiler, const char *name, size_t length)
{
    struct table_entry *entry = table_enter(&compiler->references, compiler->arena, name, length);
    if (!entry)
        return NULL;
    if (!entry->value) {
        struct reference reference = {.name = entry->key};
        entry->value = arena_copy(compiler->arena, &reference, sizeof reference);
    }
    return entry->value;
}

bool compiler_emit(struct compiler *compiler, struct instruction instruction)
{
    return ARRAY_PUSH(compiler->arena, compiler->code, instruction);
}

bool compiler_emit_value(struct compiler *compiler, struct value value)
{
    const struct value *copy = arena_copy(compiler->arena, &value, sizeof value);
    return compiler_emit(compiler, (struct instruction){.operation = OP_VALUE, .value = copy});
}

const struct formula *compiler_run(struct compiler *compiler, const char *text,
                                   const char *(*compile)(struct compiler *compiler, const char *text))
{
    struct table_entry *entry = table_enter(&compiler->formulas, compiler->arena, text, strlen(text));
    if (!entry)
        return NULL;
    if (entry->value)
        return entry->value;

    compiler->code.count = 0;
    struct formula formula = {.text = entry->key, .problem = compile(compiler, entry->key)};
    if (!formula.problem && compiler->code.count) {
        formula.count = compiler->code.count;
        formula.items =
            arena_copy(compiler->arena, compiler->code.items, formula.count * sizeof *formula.items);
    }
    if (context_ok(compiler->arena->context))
        entry->value = arena_copy(compiler->arena, &formula, sizeof formula);
    return entry->value;
}

const char *compiler_scan_string(struct compiler *compiler, const char *text, const char **string)
{
    const char *start = text + 1;
    const char *end = strchr(start, '"');
    while (end && end[1] == '"')
        end = strchr(end + 2, '"');
    *string = NULL;
    if (!end)
        return NULL;

    char *copy = arena_substring(compiler->arena, start, (size_t)(end - start));
    if (!copy)
        return NULL;
    *string = copy;
    for (const char *at = start; at < end; at++) {
        *copy++ = *at;
        if (*at == '"')
            at++;
    }
    *copy = '\0';
    return end + 1;
}
