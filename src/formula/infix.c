/* Compiling the ShapeSheet's notation ([MS-VSDX] 2.2.11.2.1), by precedence climbing, and printing what was
 * read as Visio spells it. */
#include "base/number.h"
#include "base/strings.h"
#include "formula/formula.h"
#include "formula/source.h"

enum { ABOVE_OPERATORS = 7 };

struct parser {
    struct compiler *compiler;
    const char *at, *problem;
    unsigned depth;

    /* For printing; `out` is NULL otherwise. */
    struct buffer *out;
    sheet_speller *spell;
    void *user;
    size_t number_start, number_end; /* In `out`, of the last number. */
};

static const struct binary {
    const char *sign;
    int precedence;
    enum function function;
} binaries[] = {
    {"*", 5, FUNCTION__MUL},    {"+", 4, FUNCTION__ADD},    {"-", 4, FUNCTION__SUB},
    {"/", 5, FUNCTION__DIV},    {"^", 6, FUNCTION_POW},     {"&", 3, FUNCTION__CAT},
    {"=", 1, FUNCTION__FEQ},    {"<>", 1, FUNCTION__FNE},   {"<=", 2, FUNCTION__FLE},
    {">=", 2, FUNCTION__FGE},   {"<", 2, FUNCTION__FLT},    {">", 2, FUNCTION__FGT},
    {"_EQ_", 1, FUNCTION__FEQ}, {"_NE_", 1, FUNCTION__FNE}, {"_LE_", 2, FUNCTION__FLE},
    {"_GE_", 2, FUNCTION__FGE}, {"_LT_", 2, FUNCTION__FLT}, {"_GT_", 2, FUNCTION__FGT},
};

enum function operator_find(const char *sign, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(binaries); i++)
        if (strlen(binaries[i].sign) == length && memcmp(binaries[i].sign, sign, length) == 0)
            return binaries[i].function;
    return FUNCTION_COUNT;
}

static bool parse_expression(struct parser *parser, int least_precedence);

static void print(struct parser *parser, const char *text, size_t length)
{
    if (parser->out)
        buffer_append(parser->out, text, length);
}

static void print_word(struct parser *parser, const char *word)
{
    print(parser, word, strlen(word));
}

static char peek(struct parser *parser)
{
    while (ascii_space(*parser->at))
        parser->at++;
    return *parser->at;
}

static bool take(struct parser *parser, char c)
{
    if (peek(parser) != c)
        return false;
    parser->at++;
    if (c == ';')
        c = ',';
    print(parser, &c, 1);
    return true;
}

/* Notes the problem, and gives false. */
static bool expect(struct parser *parser, const char *what)
{
    struct arena *arena = parser->compiler->arena;
    if (*parser->at)
        parser->problem = arena_printf(arena, "expected %s at \"%.24s\"", what, parser->at);
    else
        parser->problem = arena_printf(arena, "expected %s at its end", what);
    return false;
}

static bool take_closing_bracket(struct parser *parser)
{
    if (!take(parser, ')'))
        return expect(parser, "a closing bracket");
    return true;
}

static bool emit(struct parser *parser, enum operation operation)
{
    return compiler_emit(parser->compiler, (struct instruction){.operation = (uint8_t)operation});
}

static bool emit_call(struct parser *parser, enum function function, size_t count, bool is_qualified)
{
    return compiler_emit(parser->compiler, (struct instruction){.operation = OP_CALL,
                                                                .is_qualified = is_qualified,
                                                                .function = (uint16_t)function,
                                                                .operand = (uint32_t)count});
}

/* Commas separate arguments; semicolons do where the comma is the decimal mark. */
static bool take_separator(struct parser *parser)
{
    return take(parser, ',') || take(parser, ';');
}

static bool parse_argument(struct parser *parser)
{
    char c = peek(parser);
    if (c == ',' || c == ';' || c == ')')
        return compiler_emit_value(parser->compiler, value_missing());
    return parse_expression(parser, 0);
}

static bool parse_if(struct parser *parser)
{
    struct compiler *compiler = parser->compiler;
    if (!parse_argument(parser))
        return false;
    if (!take_separator(parser))
        return expect(parser, "a comma");

    size_t test = compiler->code.count;
    if (!emit(parser, OP_JUMP_IF_FALSE) || !parse_argument(parser))
        return false;

    size_t leave = compiler->code.count;
    if (!emit(parser, OP_JUMP))
        return false;
    if (take_separator(parser)) {
        if (!emit(parser, OP_POP) || !parse_argument(parser))
            return false;
    }

    compiler->code.items[test].operand = (uint32_t)leave + 1;
    compiler->code.items[leave].operand = (uint32_t)compiler->code.count;
    return take_closing_bracket(parser);
}

static bool parse_call(struct parser *parser, const char *name, size_t length, bool is_qualified)
{
    struct arena *arena = parser->compiler->arena;
    enum function function = function_find(name, length);
    size_t count = 0;
    if (function == FUNCTION_COUNT) {
        parser->problem = arena_printf(arena, "there is no function %.*s", (int)length, name);
        return false;
    }
    print_word(parser, function_descriptions[function].name);
    take(parser, '(');
    if (function == FUNCTION_IF && !is_qualified)
        return parse_if(parser);

    bool has_more = peek(parser) != ')';
    while (has_more) {
        size_t start = parser->compiler->code.count;
        if (!parse_argument(parser))
            return false;
        if (function == FUNCTION_SETATREF && count == 1) { /* What a write would assign is not evaluated. */
            parser->compiler->code.count = start;
            compiler_emit_value(parser->compiler, value_missing());
        }
        has_more = take_separator(parser);
        count++;
    }
    if (!take_closing_bracket(parser))
        return false;

    if (function_takes(function, count))
        return emit_call(parser, function, count, is_qualified);
    parser->problem = arena_printf(arena, "%.*s can't take %zu argument%s", (int)length, name, count,
                                   count == 1 ? "" : "s");
    return false;
}

static bool is_word(const char *name, size_t length, const char *word)
{
    return length == strlen(word) && string_starts_with_folded(name, word);
}

/* The name of a cell, or of a sheet if an exclamation mark follows it. */
static bool emit_reference(struct parser *parser, const char *name, size_t length, bool is_qualified)
{
    bool is_sheet = peek(parser) == '!';
    struct reference *reference;
    if (*name == '\'')
        reference = compiler_reference(parser->compiler, name + 1, length - 2);
    else
        reference = compiler_reference(parser->compiler, name, length);
    struct instruction instruction = {
        .operation = is_sheet ? OP_SHEET : OP_CELL, .is_qualified = is_qualified, .reference = reference};
    if (!compiler_emit(parser->compiler, instruction))
        return false;

    const char *spelling = NULL;
    if (reference && parser->spell && is_sheet && !is_qualified)
        spelling = parser->spell(parser->user, reference->name);
    if (spelling)
        print_word(parser, spelling);
    else
        print(parser, name, length);
    return true;
}

/* A cell, a call or TRUE, after any number of sheets that qualify it. */
static bool parse_name(struct parser *parser)
{
    for (bool is_qualified = false;; is_qualified = true) {
        peek(parser);
        const char *name = parser->at;
        size_t length = source_name_length(name);
        if (!length)
            return expect(parser, is_qualified ? "a cell's name" : "a value");
        parser->at += length;

        if (peek(parser) == '(') {
            if (!parse_call(parser, name, length, is_qualified))
                return false;
        } else if (is_word(name, length, "true")) {
            print_word(parser, "TRUE");
            return compiler_emit_value(parser->compiler, value_boolean(true));
        } else if (is_word(name, length, "false")) {
            print_word(parser, "FALSE");
            return compiler_emit_value(parser->compiler, value_boolean(false));
        } else if (is_word(name, length, "isthemed")) {
            print_word(parser, "ISTHEMED");
            return emit_call(parser, FUNCTION_ISTHEMED, 0, is_qualified);
        } else if (!emit_reference(parser, name, length, is_qualified)) {
            return false;
        }
        if (!take(parser, '!'))
            return true;
    }
}

/* Whether what has been printed since the last number would be read as part of it, as in "1/16IN". */
static bool runs_into_last_number(const struct parser *parser)
{
    if (!parser->number_end)
        return false;
    char *end = buffer_reserve(parser->out, 1);
    if (!end)
        return false;
    *end = '\0';
    return value_scan(parser->out->data + parser->number_start, &(struct value){0}) !=
           parser->out->data + parser->number_end;
}

/* Its digits stay as they were typed. */
static void print_number(struct parser *parser, const char *text, const char *end)
{
    struct buffer *out = parser->out;
    size_t start = out->size;
    for (const char *at = text; at < end; at++)
        if (*at != ' ' || !ascii_digit(at[-1]) || ascii_digit(at[1]))
            buffer_char(out, ascii_upper(*at));
    if (runs_into_last_number(parser)) {
        memmove(out->data + start + 1, out->data + start, out->size - start);
        out->size++;
        out->data[start++] = ' ';
    }
    parser->number_start = start;
    parser->number_end = out->size;
}

static bool parse_constant(struct parser *parser)
{
    const char *at = parser->at, *end = NULL;
    struct value value = value_string("");
    if (*at == '"') {
        end = compiler_scan_string(parser->compiler, at, &value.text);
        if (!end)
            return expect(parser, "a string with a closing quote");
    } else if (*at == '{' && strchr(at, '}')) { /* A master's unique id. */
        end = strchr(at, '}') + 1;
        value = value_string(arena_substring(parser->compiler->arena, at, (size_t)(end - at)));
    } else if (*at == '#' && error_find(at)) {
        value = value_error(error_find(at));
        end = at + strcspn(error_spelling(value.code), "!");
        if (*end == '!')
            end++;
    } else {
        end = value_scan(at, &value);
        if (!end)
            return expect(parser, "a value");
    }

    if (parser->out && value.kind == VALUE_NUMBER)
        print_number(parser, at, end);
    else
        print(parser, at, (size_t)(end - at));
    parser->at = end;
    return compiler_emit_value(parser->compiler, value);
}

static bool parse_operand(struct parser *parser)
{
    char c = peek(parser);
    if (take(parser, '-') || take(parser, '+')) {
        if (!parse_expression(parser, ABOVE_OPERATORS))
            return false;
        return emit_call(parser, c == '-' ? FUNCTION__UMINUS : FUNCTION__UPLUS, 1, false);
    }

    bool ok;
    if (take(parser, '('))
        ok = parse_expression(parser, 0) && take_closing_bracket(parser);
    else if (ascii_digit(c) || c == '.' || c == '"' || c == '{' || c == '#')
        ok = parse_constant(parser);
    else
        ok = parse_name(parser);
    while (ok && take(parser, '%'))
        ok = emit_call(parser, FUNCTION__PCT, 1, false);
    return ok;
}

static const struct binary *peek_binary(struct parser *parser)
{
    char c = peek(parser);
    for (size_t i = 0; i < COUNT_OF(binaries); i++)
        if (c == *binaries[i].sign && string_starts_with(parser->at, binaries[i].sign))
            return &binaries[i];
    return NULL;
}

static bool parse_expression(struct parser *parser, int least_precedence)
{
    if (!within_limit(parser->compiler->arena->context, LIMIT_FORMULA_DEPTH, ++parser->depth))
        return false;
    bool ok = parse_operand(parser);
    while (ok) {
        const struct binary *binary = peek_binary(parser);
        if (!binary || binary->precedence < least_precedence)
            break;
        const struct binary *usual = binaries;
        while (usual->function != binary->function)
            usual++;
        print_word(parser, usual->sign);
        parser->at += strlen(binary->sign);
        ok = parse_expression(parser, binary->precedence + 1);
        if (ok)
            ok = emit_call(parser, binary->function, 2, false);
    }
    parser->depth--;
    return ok;
}

static const char *parse_formula(struct parser *parser)
{
    if (peek(parser) == '=')
        parser->at++;
    if (parse_expression(parser, 0) && peek(parser))
        expect(parser, "an operator");
    return parser->problem;
}

static const char *compile(struct compiler *compiler, const char *text)
{
    return parse_formula(&(struct parser){.compiler = compiler, .at = text});
}

const struct formula *formula_from_infix(struct compiler *compiler, const char *text)
{
    return compiler_run(compiler, text, compile);
}

const char *formula_print(struct compiler *compiler, const char *text, sheet_speller *spell, void *user)
{
    struct buffer out = {.context = compiler->arena->context};
    compiler->code.count = 0;
    struct parser parser = {.compiler = compiler, .at = text, .out = &out, .spell = spell, .user = user};
    if (parse_formula(&parser)) {
        out.size = 0;
        buffer_string(&out, text);
    }
    return string_or(buffer_finish(&out, compiler->arena), "");
}
