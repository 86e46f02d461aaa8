/* Formulas, compiled for a stack machine that both of Visio's notations share ([MS-VSDX] 2.2.11.2,
 * [MS-VGSFF] 2.2.6.2). What a formula reads comes from its host, the reader of the file. */
#pragma once

#include "base/table.h"
#include "formula/format.h"
#include "formula/functions.h"

/* The name of a sheet or a cell. */
struct reference {
    const char *name;
    void *meaning; /* For the host to keep what it has made of the name. */
};

enum operation {
    OP_VALUE,
    OP_SHEET,
    OP_CELL,
    OP_CALL,
    OP_JUMP,
    OP_JUMP_IF_FALSE, /* These two leave the condition on the stack if they jump. */
    OP_JUMP_IF_TRUE,
    OP_POP,
    OP_DUPLICATE,
};

struct instruction {
    uint8_t operation;
    bool is_qualified; /* Its sheet is on the stack, below any arguments. */
    uint16_t function; /* enum function */
    uint32_t operand;  /* A call's number of arguments, or where a jump leads, which is always forwards. */
    union {
        const struct value *value;
        struct reference *reference;
    };
};

struct formula {
    const struct instruction *items;
    size_t count;
    const char *text;
    const char *problem; /* Why it could not be compiled, or NULL. */
};

/* Ready for use with its arena set. Equal texts give the same formula, and equal names the same reference. */
struct compiler {
    struct arena *arena;
    struct table formulas, references;
    ARRAY(struct instruction) code;
};

/* NULL after a failure: of memory, or at a limit. */
const struct formula *formula_from_infix(struct compiler *compiler, const char *text);
const struct formula *formula_from_postfix(struct compiler *compiler, const char *text);

/* Another name for a sheet, or NULL. It must not use the compiler. */
typedef const char *sheet_speller(void *user, const char *name);

/* The infix formula as Visio stores it: with commas, functions and units in capitals, and no needless spaces.
 * Brackets stay. One with a problem is left as it is. `spell` may be NULL. */
const char *formula_print(struct compiler *compiler, const char *text, sheet_speller *spell, void *user);

struct evaluation;

/* A function being called, with its arguments converted as its signature says. */
struct call {
    struct evaluation *evaluation;
    enum function function;
    void *sheet;
    struct value *arguments;
    size_t count;
};

struct formula_host {
    /* `from` is NULL unless another sheet qualifies the name. NULL if there is no such sheet. */
    void *(*find_sheet)(struct evaluation *evaluation, void *from, const struct reference *name);
    struct value (*read_cell)(struct evaluation *evaluation, void *sheet, const struct reference *name);
    struct color (*indexed_color)(struct evaluation *evaluation, int index);
    /* Runs the functions that ask about the drawing. */
    struct value (*run_function)(const struct call *call);
};

struct evaluation {
    const struct formula_host *host;
    struct arena *scratch; /* Has the result's text. */
    void *sheet;           /* The reference context (2.2.11.2.4). */
    struct format_options format;
    bool is_web; /* As a web drawing: a string that is no number is an error, and formats are .NET's. */
    double now;
    uint64_t seed;

    /* Set by the host when it gave a value that is not up to date. The result is then worthless, and the
     * evaluation ends before it would choose a branch. */
    bool is_waiting;
    const char *left_to_visio; /* A function that was met and not run; the result is worthless then too. */
    uint64_t steps;
};

struct value formula_evaluate(struct evaluation *evaluation, const struct formula *formula);

/* The conversions of [MS-VGSFF] 2.5.7, by the letters of functions.h. They may give an error. */
struct value formula_convert(struct evaluation *evaluation, struct value value, char letter);

/* Whether the argument is there and was not left out. */
static inline bool call_has(const struct call *call, size_t index)
{
    return index < call->count && call->arguments[index].kind != VALUE_MISSING;
}

static inline double call_number(const struct call *call, size_t index, double otherwise)
{
    if (!call_has(call, index))
        return otherwise;
    return call->arguments[index].number;
}

static inline const char *call_text(const struct call *call, size_t index)
{
    if (!call_has(call, index))
        return "";
    return call->arguments[index].text;
}

static inline struct buffer call_buffer(const struct call *call)
{
    return (struct buffer){.context = call->evaluation->scratch->context};
}

/* The buffer's contents as a string. Releases the buffer. */
struct value call_finish(const struct call *call, struct buffer *out);

/* Whether a string that is being made may go on. */
static inline bool string_is_within_limit(const struct buffer *out)
{
    return within_limit(out->context, LIMIT_STRING_LENGTH, out->size) && context_ok(out->context);
}

/* For the two compilers. */
struct reference *compiler_reference(struct compiler *compiler, const char *name, size_t length);
bool compiler_emit(struct compiler *compiler, struct instruction instruction);
bool compiler_emit_value(struct compiler *compiler, struct value value);

/* Finds the text's formula, or makes it with `compile`, which emits its code and gives its problem. */
const struct formula *compiler_run(struct compiler *compiler, const char *text,
                                   const char *(*compile)(struct compiler *compiler, const char *text));

/* Reads a string in double quotes, in which a quote is doubled. Returns where it ends, or NULL. */
const char *compiler_scan_string(struct compiler *compiler, const char *text, const char **string);
