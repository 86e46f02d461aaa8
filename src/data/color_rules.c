/* Reading and applying rules such as "ok=green,<90=#f80,0..100=red..green,*=grey". */
#include "data/color_rules.h"

#include "base/number.h"
#include "base/strings.h"
#include "data/convert.h"
#include "formula/date.h"
#include "graphics/color_names.h"

struct parser {
    struct arena *arena;
    struct color_rules *rules;
    const char *rule; /* The one that is being read, for messages. */
};

static bool refuse(const struct parser *parser, const char *problem)
{
    return fail(parser->arena->context, FAILURE_ARGUMENT,
                "in the colour rule \"%.80s\", %s; rules look like ok=green,down=#f00 or <90=red,*=green or "
                "0..100=red..green",
                parser->rule, problem);
}

/* Without the spaces at its ends. */
static const char *copy_between(struct arena *arena, const char *start, const char *end)
{
    while (start < end && ascii_space(*start))
        start++;
    while (end > start && ascii_space(end[-1]))
        end--;
    return string_or(arena_substring(arena, start, (size_t)(end - start)), "");
}

/* A colour that is too light for a line is darkened there. */
static struct shade shade_of_color(struct color color)
{
    const double lightest_line = 0.66;
    struct shade shade = {.fill = color, .line = color};
    struct hsl hsl = color_to_hsl(color);
    while (color_lightness(shade.line) > lightest_line) {
        hsl.luminance -= 0.03;
        shade.line = color_from_hsl(hsl);
    }
    return shade;
}

/* The plain names give tones that go together and that black text can be read on. */
static bool read_shade(const struct parser *parser, const char *name, struct shade *shade)
{
    static const struct {
        const char *name;
        enum state state;
    } states[] = {{"green", STATE_GOOD},
                  {"amber", STATE_WARNING},
                  {"red", STATE_BAD},
                  {"grey", STATE_IDLE},
                  {"gray", STATE_IDLE}};
    static const struct {
        const char *name;
        uint32_t fill, line;
    } tones[] = {{"blue", 0x8ab8f0, 0x2f6fd0},
                 {"yellow", 0xf7e96b, 0xbfa800},
                 {"orange", 0xf9ad5e, 0xe8710a},
                 {"purple", 0xc9a0ea, 0x8e44c9}};

    for (size_t i = 0; i < COUNT_OF(states); i++) {
        if (string_equal_folded(name, states[i].name)) {
            *shade = state_shade(states[i].state, parser->rules->is_colorblind);
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(tones); i++) {
        if (string_equal_folded(name, tones[i].name)) {
            *shade =
                (struct shade){.fill = color_from_rgb(tones[i].fill), .line = color_from_rgb(tones[i].line)};
            return true;
        }
    }

    struct color color;
    if (!color_from_text(name, &color))
        return refuse(parser, string_or(arena_printf(parser->arena, "\"%.40s\" is no colour", name), ""));
    *shade = shade_of_color(color);
    return true;
}

static bool read_shades(const struct parser *parser, const char *text, struct color_rule *rule)
{
    for (;;) {
        const char *dots = strstr(text, "..");
        const char *end = text + strlen(text);
        if (dots)
            end = dots;
        struct shade shade;
        if (!read_shade(parser, copy_between(parser->arena, text, end), &shade) ||
            !ARRAY_PUSH(parser->arena, rule->shades, shade))
            return false;
        if (!dots)
            return true;
        text = dots + strlen("..");
    }
}

/* A number, with or without a percent sign, or a date in ISO 8601. */
static bool read_limit(const struct parser *parser, const char *text, struct color_rule *rule, double *limit)
{
    const char *end = number_scan(text, limit);
    if (end && (!*end || string_equal(end + strspn(end, " "), "%")))
        return true;
    if (strspn(text, "0123456789") != 4 || text[4] != '-' ||
        !date_parse(parser->arena->context, text, NULL, limit))
        return false;
    rule->is_date = true;
    if (limit == &rule->from)
        rule->from_zone = text_time_zone(text);
    else
        rule->to_zone = text_time_zone(text);
    return true;
}

static bool read_end(const struct parser *parser, const char *text, struct color_rule *rule, double *end)
{
    if (string_equal_folded(text, "min"))
        *end = -INFINITY;
    else if (string_equal_folded(text, "max"))
        *end = INFINITY;
    else
        return read_limit(parser, text, rule, end);
    return true;
}

static bool read_range(const struct parser *parser, const char *text, struct color_rule *rule)
{
    const char *dots = strstr(text, "..");
    const char *second = dots + strlen("..");
    rule->kind = RULE_RANGE;
    if (!read_end(parser, copy_between(parser->arena, text, dots), rule, &rule->from) ||
        !read_end(parser, copy_between(parser->arena, second, second + strlen(second)), rule, &rule->to))
        return refuse(parser, "the ends of a range are numbers, dates, min or max");
    if (rule->from == rule->to)
        return refuse(parser, "the range has no length");
    return true;
}

static bool read_word(const struct parser *parser, const char *text, struct color_rule *rule)
{
    size_t length = strlen(text);
    if (length >= 2 && *text == '"' && text[length - 1] == '"')
        text = copy_between(parser->arena, text + 1, text + length - 1);
    if (!*text)
        return refuse(parser, "nothing stands before the equals sign");

    struct buffer folded = {.context = parser->arena->context};
    text_normalize(&folded, text, true);
    rule->kind = RULE_WORD;
    rule->word = text;
    rule->folded = string_or(buffer_finish(&folded, parser->arena), "");
    if (!read_limit(parser, text, rule, &rule->from))
        rule->from = NAN;
    return true;
}

static bool read_condition(const struct parser *parser, const char *text, struct color_rule *rule)
{
    static const struct {
        const char *sign;
        enum rule_kind kind;
    } comparisons[] = {{"<=", RULE_AT_MOST}, {">=", RULE_AT_LEAST}, {"<", RULE_BELOW}, {">", RULE_ABOVE}};
    if (string_equal(text, "*")) {
        rule->kind = RULE_ANY;
        return true;
    }

    for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
        if (!string_starts_with(text, comparisons[i].sign))
            continue;
        const char *limit = text + strlen(comparisons[i].sign);
        rule->kind = comparisons[i].kind;
        if (!read_limit(parser, limit + strspn(limit, " "), rule, &rule->from))
            return refuse(parser, "the limit is no number or date");
        return true;
    }

    if (*text != '"' && strstr(text, ".."))
        return read_range(parser, text, rule);
    if (*text == '=') /* As in =0=red */
        text++;
    return read_word(parser, text, rule);
}

static bool names_colorblind_palette(const char *text)
{
    static const char *const spellings[] = {"colorblind", "colourblind", "color-blind", "colour-blind"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (string_equal_folded(text, spellings[i]))
            return true;
    return false;
}

static bool read_rule(const struct parser *parser)
{
    const char *text = parser->rule;
    const char *equals = strrchr(text, '=');
    struct color_rule rule = {.text = text, .from_zone = NAN, .to_zone = NAN};
    if (equals) {
        if (!read_condition(parser, copy_between(parser->arena, text, equals), &rule) ||
            !read_shades(parser, equals + 1, &rule))
            return false;
    } else if (strstr(text, "..")) {
        if (!read_range(parser, text, &rule))
            return false;
        rule_add_default_shades(parser->arena, &rule);
    } else {
        return refuse(parser, "the colour is missing");
    }

    if (rule.shades.count > 1 && rule.kind != RULE_RANGE)
        return refuse(parser, "only a range takes several colours");
    return ARRAY_PUSH(parser->arena, parser->rules->list, rule);
}

/* The next comma outside quotes, or the end. */
static const char *find_rule_end(const char *text)
{
    bool is_quoted = false;
    for (; *text && (is_quoted || *text != ','); text++)
        if (*text == '"')
            is_quoted = !is_quoted;
    return text;
}

bool color_rules_parse(struct arena *arena, const char *text, struct color_rules *rules)
{
    ARRAY(const char *) texts = {0};
    *rules = (struct color_rules){0};
    for (const char *at = string_or(text, ""); *at; at += strspn(at, ",")) {
        const char *end = find_rule_end(at);
        const char *rule = copy_between(arena, at, end);
        if (names_colorblind_palette(rule))
            rules->is_colorblind = true;
        else if (*rule)
            (void)ARRAY_PUSH(arena, texts, rule);
        at = end;
    }

    ARRAY_EACH (rule, texts)
        if (!read_rule(&(struct parser){.arena = arena, .rules = rules, .rule = *rule}))
            return false;
    return context_ok(arena->context);
}

bool rule_is_numeric(const struct color_rule *rule)
{
    return rule->kind != RULE_ANY && (rule->kind != RULE_WORD || !isnan(rule->from));
}

bool rule_matches(const struct color_rule *rule, const char *folded, double number)
{
    switch (rule->kind) {
    case RULE_WORD:
        return string_equal(folded, rule->folded) || number == rule->from;
    case RULE_BELOW:
        return number < rule->from;
    case RULE_AT_MOST:
        return number <= rule->from;
    case RULE_ABOVE:
        return number > rule->from;
    case RULE_AT_LEAST:
        return number >= rule->from;
    case RULE_RANGE:
        return number >= fmin(rule->from, rule->to) && number <= fmax(rule->from, rule->to);
    default:
        return true;
    }
}

/* Its "min" or "max" is known only once there are values. */
static bool follows_values(const struct color_rule *rule)
{
    return isinf(rule->from) || isinf(rule->to);
}

static bool is_first_match(const struct color_rules *rules, const struct color_rule *rule, double number)
{
    for (const struct color_rule *earlier = rules->list.items; earlier < rule; earlier++)
        if (!follows_values(earlier) && rule_matches(earlier, "", number))
            return false;
    return rule_matches(rule, "", number);
}

/* Which rule is first changes only at a limit, so it is enough to try the numbers at and beside each. */
static bool takes_some_number(const struct color_rules *rules, const struct color_rule *rule)
{
    for (const struct color_rule *other = rules->list.items; other <= rule; other++) {
        const double limits[] = {other->from, other->to};
        for (size_t i = 0; i < COUNT_OF(limits); i++)
            if (is_first_match(rules, rule, limits[i]) ||
                is_first_match(rules, rule, nextafter(limits[i], INFINITY)) ||
                is_first_match(rules, rule, nextafter(limits[i], -INFINITY)))
                return true;
    }
    return false;
}

static bool is_reachable(const struct color_rules *rules, const struct color_rule *rule, bool has_thresholds)
{
    if (rule_is_numeric(rule))
        return takes_some_number(rules, rule);
    for (const struct color_rule *earlier = rules->list.items; earlier < rule; earlier++) {
        /* Beside thresholds, "*" takes only numbers. */
        if (earlier->kind == RULE_ANY && (rule->kind == RULE_ANY || !has_thresholds))
            return false;
        if (rule->kind == RULE_WORD && string_equal(earlier->folded, rule->folded))
            return false;
    }
    return true;
}

void color_rules_drop_unreachable(struct context *context, struct color_rules *rules)
{
    bool has_thresholds = false;
    ARRAY_EACH (rule, rules->list)
        if (rule->kind != RULE_ANY && rule->kind != RULE_WORD)
            has_thresholds = true;

    size_t kept = 0;
    for (size_t i = 0; i < rules->list.count && context_tick(context); i++) {
        struct color_rule *rule = &rules->list.items[kept];
        *rule = rules->list.items[i];
        if (is_reachable(rules, rule, has_thresholds))
            kept++;
        else
            warn(context,
                 "the colour rule \"%.80s\" never applies, since the first rule that fits a value wins; put "
                 "it earlier",
                 rule->text);
    }
    rules->list.count = kept;
}

/* From red to green the way leads through yellow, where mixing the channels would give brown. */
static struct color blend(struct color from, struct color to, double share)
{
    const double least_saturation = 0.25, most_turn = 0.4;
    struct hsl a = color_to_hsl(from);
    struct hsl b = color_to_hsl(to);
    double turn = remainder(b.hue - a.hue, 1);
    if (share <= 0 || share >= 1 || fmin(a.saturation, b.saturation) < least_saturation ||
        fabs(turn) > most_turn || fabs(a.luminance - b.luminance) > 0.25)
        return color_mix(from, to, share);
    return color_from_hsl((struct hsl){.hue = fmod(a.hue + turn * share + 1, 1),
                                       .saturation = mix(a.saturation, b.saturation, share),
                                       .luminance = mix(a.luminance, b.luminance, share)});
}

struct shade rule_shade(const struct color_rule *rule, double number)
{
    if (rule->shades.count == 1)
        return rule->shades.items[0];
    double last = (double)rule->shades.count - 1;
    double place = clamp((number - rule->from) / (rule->to - rule->from), 0, 1) * last;
    int below = to_int(fmin(place, last - 1));
    struct shade low = rule->shades.items[below];
    struct shade high = rule->shades.items[below + 1];
    return (struct shade){.fill = blend(low.fill, high.fill, place - below),
                          .line = blend(low.line, high.line, place - below)};
}
