/* The labels of numbered paragraphs (ECMA-376 part 1, 20.1.10.61). */
#include "drawingml/text.h"

static void append_roman(struct buffer *out, int number)
{
    static const char *const numerals[] = {"M",  "CM", "D",  "CD", "C",  "XC", "L",
                                           "XL", "X",  "IX", "V",  "IV", "I"};
    static const int values[] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        for (; number >= values[i]; number -= values[i])
            buffer_string(out, numerals[i]);
}

/* For the numbers from 1 to 10. */
static uint32_t circled_number(const char *scheme, int number)
{
    enum { CIRCLED_ONE = 0x2460, NEGATIVE_CIRCLED_ONE = 0x2776 };
    uint32_t one = strstr(scheme, "Black") ? NEGATIVE_CIRCLED_ONE : CIRCLED_ONE;
    return one + (uint32_t)number - 1;
}

/* Appends that character of the text, from 0, going round at its end. */
static void append_character(struct buffer *out, const char *characters, int index)
{
    size_t length = strlen(characters);
    size_t at = 0;
    uint32_t code = 0;
    for (int i = 0; i <= index; i++) {
        at %= length;
        code = utf8_next(characters, length, &at);
    }
    buffer_code_point(out, code);
}

static void append_chinese(struct buffer *out, int number)
{
    static const char digits[] = "〇一二三四五六七八九";
    if (number >= 100) {
        append_chinese(out, number / 100);
        append_character(out, digits, number / 10 % 10);
        append_character(out, digits, number % 10);
        return;
    }

    if (number >= 20)
        append_character(out, digits, number / 10);
    if (number >= 10)
        buffer_string(out, "十");
    if (number % 10)
        append_character(out, digits, number % 10);
}

static void append_digits(struct buffer *out, const char *digits, int number)
{
    if (number >= 10)
        append_digits(out, digits, number / 10);
    append_character(out, digits, number % 10);
}

/* False if the scheme is of none of these scripts. */
static bool append_in_other_script(struct buffer *out, const char *scheme, int number)
{
    static const struct {
        const char *scheme, *characters;
        bool are_digits;
    } scripts[] = {
        {"thaiNum", "๐๑๒๓๔๕๖๗๘๙", true},
        {"hindiNum", "०१२३४५६७८९", true},
        {"arabicDb", "０１２３４５６７８９", true},
        {"thaiAlpha", "กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ"},
        {"hindiAlpha1", "कखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसह"},
        {"hindiAlpha", "अआइईउऊऋऌऍऎएऐऑऒओऔ"},
        {"hebrew2", "אבגדהוזחטיכלמנסעפצקרשת"},
        {"arabic1", "أبتثجحخدذرزسشصضطظعغفقكلمنهوي"},
        {"arabic2", "أبجدهوزحطيكلمنسعفصقرشتثخذضظغ"},
    };

    if (string_starts_with(scheme, "ea1")) {
        append_chinese(out, number);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        if (!string_starts_with(scheme, scripts[i].scheme))
            continue;
        if (scripts[i].are_digits)
            append_digits(out, scripts[i].characters, number);
        else
            append_character(out, scripts[i].characters, number - 1);
        return true;
    }
    return false;
}

const char *dml_number_label(struct arena *arena, const char *scheme, int number)
{
    struct buffer out = {.context = arena->context};
    number = to_int(clamp(number, 1, 32767));
    if (string_ends_with(scheme, "ParenBoth"))
        buffer_char(&out, '(');
    if (string_starts_with(scheme, "roman"))
        append_roman(&out, number);
    else if (string_starts_with(scheme, "alpha"))
        for (int i = 0; i <= (number - 1) / 26 && i < 30; i++)
            buffer_char(&out, (char)('A' + (number - 1) % 26));
    else if (string_starts_with(scheme, "circleNum") && number <= 10)
        buffer_code_point(&out, circled_number(scheme, number));
    else if (!append_in_other_script(&out, scheme, number))
        buffer_printf(&out, "%d", number);

    for (size_t i = 0; strstr(scheme, "Lc") && i < out.size; i++)
        out.data[i] = ascii_lower(out.data[i]);
    if (strstr(scheme, "Paren"))
        buffer_char(&out, ')');
    else if (strstr(scheme, "Period"))
        buffer_char(&out, '.');
    else if (strstr(scheme, "Minus"))
        buffer_char(&out, '-');
    return buffer_finish(&out, arena);
}
