/* The stack machine, and the conversions of arguments ([MS-VGSFF] 2.2.6.2.2 and 2.5.7). */
#include "base/number.h"
#include "base/strings.h"
#include "formula/formula.h"

/* As a number, a colour stands for its place in Visio's palette, past the standard colours. */
enum { FIRST_OWN_COLOR = 24 };

static struct value to_number(const struct evaluation *evaluation, struct value value)
{
    struct value number;
    if (value.kind == VALUE_NUMBER)
        return value;
    if (value_to_number(value, &number))
        return number;
    if ((evaluation->is_web && value.kind != VALUE_COLOR) || value.kind == VALUE_REFERENCE)
        return value_error(ERROR_VALUE);
    if (value.kind == VALUE_COLOR)
        return value_number(value.number + FIRST_OWN_COLOR);
    return value_number(0);
}

static struct value to_string(const struct evaluation *evaluation, struct value value)
{
    struct buffer out = {.context = evaluation->scratch->context};
    char digits[NUMBER_SIZE];
    if (value.kind == VALUE_STRING)
        return value;
    if (value.kind == VALUE_MISSING)
        return value_string("");

    bool is_plain = value.kind == VALUE_NUMBER && !value.unit;
    if (value.kind == VALUE_NUMBER &&
        (evaluation->is_web || (is_plain && value.number == trunc(value.number))))
        buffer_append(&out, digits, number_print_digits(digits, value.number, 15));
    else if (value.kind == VALUE_NUMBER && !value_is_date(value))
        format_value(&out, value, is_plain ? "0.0000" : "0.0000 u", &evaluation->format);
    else if (value.kind == VALUE_CURRENCY || value_is_date(value))
        format_value(&out, value, "", &evaluation->format);
    else
        value_print(&out, value);
    return value_string(buffer_finish(&out, evaluation->scratch));
}

static struct value convert(struct evaluation *evaluation, struct value value, char letter)
{
    if (value.error_state && letter == 'e')
        return value_error(value.error_state);
    value.error_state = ERROR_NONE;
    if (value.kind == VALUE_ERROR || letter == 'r' || letter == 'v' || letter == 'e')
        return value;
    if (letter == 's')
        return to_string(evaluation, value);
    if (letter == 'c' && value.kind == VALUE_COLOR)
        return value;

    value = to_number(evaluation, value);
    if (value.kind == VALUE_ERROR || letter == 'm')
        return value;
    if (letter == 'c')
        return value_color(evaluation->host->indexed_color(evaluation, to_int(value.number)));
    if (letter == 'b')
        return value_boolean(value.number != 0);
    if (letter == 'i' && fabs(value.number) > 2147483648.0)
        return value_error(ERROR_VALUE);
    if (letter == 'i') /* A sum such as 0.3 * 10 must not fall just short. */
        return value_number(trunc(value.number * (1 + 1e-14)));
    value.kind = VALUE_NUMBER;
    value.code = 0;
    return value;
}

/* Most arguments are numbers already, and copying one costs more than computing with it. */
static inline void convert_in_place(struct evaluation *evaluation, struct value *value, char letter)
{
    if (value->kind == VALUE_REFERENCE && value->reference && letter != 'r')
        *value = evaluation->host->read_cell(evaluation, value->sheet, value->reference);
    if (value->kind != VALUE_NUMBER || value->error_state ||
        (letter != 'n' && letter != 'm' && letter != 'v'))
        *value = convert(evaluation, *value, letter);
}

struct value formula_convert(struct evaluation *evaluation, struct value value, char letter)
{
    convert_in_place(evaluation, &value, letter);
    return value;
}

struct value call_finish(const struct call *call, struct buffer *out)
{
    call->evaluation->steps += out->size / 16;
    if (string_is_within_limit(out))
        return value_string(buffer_finish(out, call->evaluation->scratch));
    buffer_release(out);
    return value_error(ERROR_VALUE);
}

static struct value run_function(const struct call *call)
{
    const struct function_description *function = &function_descriptions[call->function];
    const char *letter = function->signature;
    const struct value *error = NULL;
    bool is_optional = false;
    for (struct value *argument = call->arguments; argument < call->arguments + call->count; argument++) {
        if (*letter == '|') {
            letter++;
            is_optional = true;
        }
        if (argument->kind != VALUE_MISSING || !is_optional)
            convert_in_place(call->evaluation, argument, *letter);
        if (argument->kind == VALUE_ERROR && *letter != 'e' && !error)
            error = argument;
        if (letter[1] != '*')
            letter++;
    }
    if (error)
        return *error;

    struct value result = function->run(call);
    if (result.kind != VALUE_NUMBER && result.kind != VALUE_CURRENCY)
        return result;
    /* A coordinate stays in the space of those that it was made from. */
    for (size_t i = 0; i < call->count && !result.sheet && function->run != ask_host; i++)
        result.sheet = call->arguments[i].sheet;
    if (!isfinite(result.number))
        return value_error(ERROR_NUMBER);
    return result;
}

/* Runs a reference or a call, whose qualifier and arguments start at `operands`. */
static struct value run_operator(struct evaluation *evaluation, const struct instruction *instruction,
                                 struct value *operands)
{
    void *sheet = evaluation->sheet;
    void *qualifier = NULL;
    if (instruction->is_qualified) {
        if (operands->kind != VALUE_REFERENCE || operands->reference)
            return value_error(ERROR_REFERENCE);
        qualifier = operands->sheet;
        sheet = qualifier;
        operands++;
    }

    if (instruction->operation == OP_CALL)
        return run_function(&(struct call){.evaluation = evaluation,
                                           .function = instruction->function,
                                           .sheet = sheet,
                                           .arguments = operands,
                                           .count = instruction->operand});
    if (instruction->operation == OP_CELL)
        return (struct value){.kind = VALUE_REFERENCE, .reference = instruction->reference, .sheet = sheet};

    sheet = evaluation->host->find_sheet(evaluation, qualifier, instruction->reference);
    if (!sheet)
        return value_error(ERROR_REFERENCE);
    return (struct value){.kind = VALUE_REFERENCE, .sheet = sheet};
}

#define NOT_TAKEN SIZE_MAX

/* Where a conditional jump leads, or NOT_TAKEN. An error passes both branches by. */
static size_t branch(struct evaluation *evaluation, const struct formula *formula,
                     const struct instruction *jump, struct value *condition)
{
    if (condition->kind != VALUE_BOOLEAN || condition->error_state)
        convert_in_place(evaluation, condition, 'b');
    if (evaluation->is_waiting)
        return formula->count;
    if (condition->kind == VALUE_ERROR && formula->items[jump->operand - 1].operation == OP_JUMP)
        return jump->operand - 1;
    if (condition->kind == VALUE_ERROR)
        return jump->operand;
    if ((condition->number != 0) == (jump->operation == OP_JUMP_IF_TRUE))
        return jump->operand;
    return NOT_TAKEN;
}

/* How many values the instruction needs on the stack. */
static size_t count_operands(const struct instruction *instruction)
{
    size_t qualifiers = instruction->is_qualified ? 1 : 0;
    switch (instruction->operation) {
    case OP_VALUE:
    case OP_JUMP:
        return 0;
    case OP_SHEET:
    case OP_CELL:
        return qualifiers;
    case OP_CALL:
        return qualifiers + instruction->operand;
    default:
        return 1;
    }
}

static struct value run(struct evaluation *evaluation, const struct formula *formula, struct value *stack)
{
    struct context *context = evaluation->scratch->context;
    size_t height = 0;
    for (size_t next = 0; next < formula->count;) {
        const struct instruction *instruction = &formula->items[next++];
        size_t needed = count_operands(instruction);
        if (height < needed)
            return value_error(ERROR_VALUE);
        evaluation->steps++;
        if (evaluation->steps > context->limits[LIMIT_FORMULA_STEPS] &&
            !within_limit(context, LIMIT_FORMULA_STEPS, evaluation->steps))
            return value_error(ERROR_VALUE);

        switch (instruction->operation) {
        case OP_VALUE:
            stack[height++] = *instruction->value;
            break;
        case OP_SHEET:
        case OP_CELL:
        case OP_CALL:
            height -= needed;
            stack[height] = run_operator(evaluation, instruction, &stack[height]);
            height++;
            break;
        case OP_JUMP:
            next = instruction->operand;
            break;
        case OP_DUPLICATE:
            stack[height] = stack[height - 1];
            height++;
            break;
        case OP_POP:
            height--;
            break;
        default: {
            size_t target = branch(evaluation, formula, instruction, &stack[height - 1]);
            if (target == NOT_TAKEN)
                height--;
            else
                next = target;
        }
        }
    }

    if (!height)
        return value_error(ERROR_VALUE);
    return formula_convert(evaluation, stack[height - 1], 'v');
}

struct value formula_evaluate(struct evaluation *evaluation, const struct formula *formula)
{
    struct value small[32];
    /* No instruction runs twice or pushes more than one value. */
    struct value *stack = small;
    if (formula->count > COUNT_OF(small))
        stack = ARENA_ARRAY(evaluation->scratch, struct value, formula->count);
    evaluation->steps += formula->count / 4;
    if (!stack)
        return value_error(ERROR_VALUE);
    return run(evaluation, formula, stack);
}
