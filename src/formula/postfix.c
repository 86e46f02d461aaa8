/* Compiling the notation of web drawings: tokens such as `3;STRSAME():129` ([MS-VGSFF] 2.2.6.2.3, 2.5.6).
 *
 * A reference to another formula becomes a cell of that name, and one to shape data a cell named as in the
 * token: `_1,"Cost",32,0`. */
#include "base/number.h"
#include "base/strings.h"
#include "formula/formula.h"

/* The other types are units. */
enum token_type {
    TOKEN_DATA_BINDING = 1,
    TOKEN_FORMULA = 2,
    TOKEN_NUMBER = 32,
    TOKEN_MULTIDIMENSIONAL = 41,
    TOKEN_STRING = 96,
    TOKEN_BOOLEAN = 97,
    TOKEN_WORD = 98,
    TOKEN_COLOR = 106,
    TOKEN_CURRENCY = 111,
    TOKEN_FUNCTION = 128,
    TOKEN_VARIABLE_FUNCTION = 129,
    TOKEN_POP = 147,
    TOKEN_PUSH_TOP = 149,
    TOKEN_JUMP_IF_FALSE = 160,
    TOKEN_JUMP_IF_TRUE = 161,
    TOKEN_JUMP = 163,
    TOKEN_LABEL = 164,
    TOKEN_ERROR = 224,
    TOKEN_MISSING = 229,
    TOKEN_NOTHING = 240,
};

struct token {
    const char *text;
    size_t length;
    int type;
};

struct jumps {
    size_t *items, count, capacity;
};

/* Returns what follows the token, or NULL if it has no type. */
static const char *scan_token(const char *text, struct token *token)
{
    bool is_quoted = false;
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            is_quoted = !is_quoted;
        if (*at != ':' || is_quoted)
            continue;
        const char *end = at + 1 + strspn(at + 1, "0123456789");
        double type;
        if (end > at + 1 && (!*end || ascii_space(*end)) && number_scan(at + 1, &type)) {
            *token = (struct token){.text = text, .length = (size_t)(at - text), .type = to_int(type)};
            return end;
        }
    }
    return NULL;
}

/* Reads up to three numbers with commas between them. */
static bool scan_numbers(const char *text, double numbers[3])
{
    const char *at = number_scan(text, numbers);
    for (size_t i = 1; i < 3 && at && *at == ','; i++)
        at = number_scan(at + 1, &numbers[i]);
    return number_scan(text, numbers);
}

static bool read_operand(struct compiler *compiler, struct token token, struct value *value)
{
    double numbers[3] = {0};
    bool is_number = scan_numbers(token.text, numbers);
    *value = value_string("");
    /* Visio writes an argument that is left out as any type without a value, and a sheet's name as a number.
     */
    if (!token.length && token.type != TOKEN_STRING)
        token.type = TOKEN_MISSING;
    else if (*token.text == '_')
        token.type = TOKEN_STRING;

    switch (token.type) {
    case TOKEN_STRING:
        if (*token.text == '"')
            return compiler_scan_string(compiler, token.text, &value->text);
        value->text = arena_substring(compiler->arena, token.text, token.length);
        return value->text != NULL;
    case TOKEN_BOOLEAN:
        *value = value_boolean(ascii_lower(*token.text) == 't' || numbers[0] != 0);
        return true;
    case TOKEN_ERROR:
        if (*token.text == '"')
            token.text++;
        *value = value_error(error_find(token.text));
        return value->code;
    case TOKEN_MISSING:
        *value = value_missing();
        return true;
    case TOKEN_COLOR:
        *value = value_color(color_from_rgb((uint32_t)to_int(fmod(numbers[0], 1 << 24))));
        return is_number;
    case TOKEN_CURRENCY:
        *value = value_currency(numbers[0], to_int(numbers[1]));
        return is_number;
    case TOKEN_MULTIDIMENSIONAL:
        *value = value_measure(numbers[0], unit_from_code(to_int(numbers[1])));
        value->dimension = (int8_t)to_int(clamp(numbers[2], -100, 100));
        return is_number;
    default:
        *value = value_measure(numbers[0], unit_from_code(token.type));
        return is_number && (value->unit || token.type == TOKEN_NUMBER || token.type == TOKEN_WORD);
    }
}

/* Where a web drawing's function has more arguments than the ShapeSheet's must have. */
static size_t fixed_count(enum function function)
{
    static const uint8_t counts[FUNCTION_COUNT] = {
        [FUNCTION_CELLISTHEMED] = 1, [FUNCTION_CY] = 3,         [FUNCTION_FORMATEX] = 6,
        [FUNCTION_ROUND] = 2,        [FUNCTION_TEXTHEIGHT] = 4, [FUNCTION_TEXTWIDTH] = 4,
        [FUNCTION_THEMEGUARD] = 1,   [FUNCTION_TRUNC] = 2};
    if (counts[function])
        return counts[function];
    return function_fewest(function);
}

static bool emit_call(struct compiler *compiler, enum function function, uint32_t count)
{
    return compiler_emit(
        compiler,
        (struct instruction){.operation = OP_CALL, .function = (uint16_t)function, .operand = count});
}

static bool emit_function(struct compiler *compiler, struct token token)
{
    double count = -1;
    const char *name = token.text;
    if (token.type == TOKEN_VARIABLE_FUNCTION) {
        const char *end = number_scan(token.text, &count);
        if (end && *end == ';')
            name = end + 1;
    }
    enum function function = function_find(name, strcspn(name, "(:"));
    if (function == FUNCTION_COUNT)
        return false;

    uint32_t arguments = (uint32_t)to_int(count);
    if (count < 0)
        arguments = (uint32_t)fixed_count(function);
    if (!function_takes(function, arguments))
        return false;
    return emit_call(compiler, function, arguments);
}

/* Jumps lead forwards, so each waits under its label's name until the label comes. */
static bool emit_jump(struct compiler *compiler, struct token token, struct table *labels,
                      struct arena *arena)
{
    struct table_entry *entry = table_enter(labels, arena, token.text, token.length);
    if (!entry)
        return false;
    if (!entry->value)
        entry->value = ARENA_NEW(arena, struct jumps);
    struct jumps *jumps = entry->value;
    if (!jumps)
        return false;
    if (token.type == TOKEN_LABEL) {
        ARRAY_EACH (jump, *jumps)
            compiler->code.items[*jump].operand = (uint32_t)compiler->code.count;
        jumps->count = 0;
        return true;
    }

    struct instruction jump = {.operation = OP_JUMP};
    if (token.type == TOKEN_JUMP_IF_TRUE)
        jump.operation = OP_JUMP_IF_TRUE;
    else if (token.type == TOKEN_JUMP_IF_FALSE)
        jump.operation = OP_JUMP_IF_FALSE;
    if (!ARRAY_PUSH(arena, *jumps, compiler->code.count))
        return false;
    return compiler_emit(compiler, jump);
}

static bool emit_token(struct compiler *compiler, struct token token, struct table *labels,
                       struct arena *arena)
{
    struct value value;
    switch (token.type) {
    case TOKEN_JUMP_IF_FALSE:
    case TOKEN_JUMP_IF_TRUE:
    case TOKEN_JUMP:
    case TOKEN_LABEL:
        return emit_jump(compiler, token, labels, arena);
    case TOKEN_DATA_BINDING:
    case TOKEN_FORMULA:
        return compiler_emit(compiler, (struct instruction){.operation = OP_CELL,
                                                            .reference = compiler_reference(
                                                                compiler, token.text, token.length)});
    case TOKEN_FUNCTION:
    case TOKEN_VARIABLE_FUNCTION:
        return emit_function(compiler, token);
    case TOKEN_POP:
        return compiler_emit(compiler, (struct instruction){.operation = OP_POP});
    case TOKEN_PUSH_TOP:
        return compiler_emit(compiler, (struct instruction){.operation = OP_DUPLICATE});
    case TOKEN_NOTHING:
        return true;
    default:
        /* The specification's own example has a comparison as `<>:14`. */
        if (token.type < TOKEN_NUMBER && operator_find(token.text, token.length) != FUNCTION_COUNT)
            return emit_call(compiler, operator_find(token.text, token.length), 2);
        if (!read_operand(compiler, token, &value))
            return false;
        return compiler_emit_value(compiler, value);
    }
}

static const char *compile(struct compiler *compiler, const char *text)
{
    static const char spaces[] = " \t\r\n";
    struct arena arena = {.context = compiler->arena->context};
    struct table labels = {0};
    text += strspn(text, spaces);
    while (*text) {
        struct token token;
        const char *next = scan_token(text, &token);
        if (!next || !emit_token(compiler, token, &labels, &arena))
            break;
        text = next + strspn(next, spaces);
    }
    arena_release(&arena);
    if (*text)
        return arena_printf(compiler->arena, "there is no such token as %.*s", (int)strnlen(text, 40), text);

    /* Visio leaves out a label that would be the last token. */
    ARRAY_EACH (step, compiler->code) {
        bool is_jump = step->operation == OP_JUMP || step->operation == OP_JUMP_IF_FALSE ||
                       step->operation == OP_JUMP_IF_TRUE;
        if (is_jump && !step->operand)
            step->operand = (uint32_t)compiler->code.count;
    }
    return NULL;
}

const struct formula *formula_from_postfix(struct compiler *compiler, const char *text)
{
    return compiler_run(compiler, text, compile);
}
