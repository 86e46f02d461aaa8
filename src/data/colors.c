/* Giving each record of a refresh the colour of its value, and listing those colours for a legend. */
#include "data/refresh.h"

#include "base/number.h"
#include "base/strings.h"
#include "data/convert.h"
#include "data/header.h"
#include "data/spelling.h"
#include "formula/date.h"
#include "formula/format.h"

#include <stdlib.h>

enum { MOST_LISTED_WORDS = 20 };

/* One record's value. */
struct sample {
    const struct record *record;
    const char *word, *folded; /* NULL if the value is empty. */
    double number;             /* As it is shown, so 62 for 62%. NAN if it is none. */
    double zone;               /* Of a date: see text_time_zone(). */
    bool is_truth;
};

struct listed_word {
    const char *folded;
    enum state state;
    struct legend_entry entry;
};

struct chooser {
    struct refresh *refresh;
    struct arena *arena;
    struct color_rules rules;
    ARRAY(struct sample) samples;

    /* Of the column. */
    bool is_numeric, is_date, is_percent;
    bool is_age; /* The dates have become their ages in days. */
    double zone; /* The one in which times are compared. */
    bool has_zones;
    bool names_utc; /* The legend does, since the column has no one zone of its own. */
    bool has_numeric_rules;
    double lowest, highest;

    /* What the legend has to explain, besides the rules. */
    struct table by_word;
    ARRAY(struct listed_word) words;
    double lowest_unruled, highest_unruled;
    bool has_other, has_invalid;
};

static const char *show(struct arena *arena, struct value value)
{
    struct buffer text = {.context = arena->context};
    format_value(&text, value, value_is_date(value) ? "yyyy-MM-dd" : "", &(struct format_options){0});
    return string_or(buffer_finish(&text, arena), "");
}

/* To fifteen digits, so that 0.07 is 7% and not a hair more. */
static double number_as_shown(struct value value)
{
    char digits[NUMBER_SIZE];
    if (!value.unit || value_is_date(value))
        return value.number;
    number_print_digits(digits, value.number / unit_factor(value.unit, value.dimension), 15);
    return number_or(digits, NAN);
}

/* A text that could not be read as the column's type is a word, and not an empty value. */
static struct value value_to_color(const struct record *record, size_t column)
{
    struct value value = record->values[column];
    if (record->is_gone)
        return value_missing();
    if (value_is_empty(value) && record->cells && record->cells[column].kind == VALUE_STRING)
        value = record->cells[column];
    if (value.kind == VALUE_STRING && value_is_empty(record->values[column]) &&
        text_means_nothing(value.text))
        return value_missing();
    return value;
}

static struct sample take_sample(struct chooser *chooser, const struct record *record, size_t column)
{
    struct sample sample = {.record = record, .number = NAN, .zone = NAN};
    struct value value = value_to_color(record, column);
    if (value_is_empty(value))
        return sample;

    struct buffer folded = {.context = chooser->arena->context};
    const char *word = show(chooser->arena, value);
    text_normalize(&folded, word, true);
    sample.folded = string_or(buffer_finish(&folded, chooser->arena), NULL);
    if (!sample.folded)
        return sample;
    sample.word = word;
    sample.is_truth = value.kind == VALUE_BOOLEAN;

    if (value.kind == VALUE_STRING && !text_read_plainly(chooser->arena->context, value.text, &value))
        return sample;
    sample.number = number_as_shown(value);
    if (value_is_date(value)) {
        chooser->is_date = true;
        if (record->cells && record->cells[column].kind == VALUE_STRING)
            sample.zone = text_time_zone(record->cells[column].text);
    }
    if (value.unit == UNIT_PERCENT)
        chooser->is_percent = true;
    return sample;
}

static void take_samples(struct chooser *chooser, size_t column)
{
    size_t numbers = 0, words = 0;
    bool has_codes = false; /* Such as 007, beside which 12 is a name too. */
    ARRAY_EACH (record, chooser->refresh->records) {
        struct sample sample = take_sample(chooser, *record, column);
        (void)ARRAY_PUSH(chooser->arena, chooser->samples, sample);
        if (!sample.word || sample.is_truth)
            continue;
        if (isnan(sample.number)) {
            words++;
            if (*sample.word == '0' && ascii_digit(sample.word[1]))
                has_codes = true;
        } else {
            numbers++;
        }
    }

    enum datum_type type = chooser->refresh->color_column->type;
    if (type == DATUM_DATE)
        chooser->is_date = true;
    bool is_declared = type != DATUM_TEXT && type != DATUM_BOOLEAN;
    chooser->is_numeric = is_declared || (numbers > 0 && numbers >= words && !has_codes);
}

/* To the second, so that one instant is one number however it was written. */
static double move_to_zone(double date, double own_zone, double zone)
{
    if (!isfinite(date))
        return date;
    if (!isnan(own_zone))
        date += zone - own_zone;
    return date_join(date_split(date));
}

/* Times are compared in the zone that the column names, or in UTC if it names several or none. */
static void align_zones(struct chooser *chooser)
{
    ARRAY_EACH (sample, chooser->samples) {
        if (isnan(sample->zone))
            continue;
        if (chooser->has_zones && sample->zone != chooser->zone)
            chooser->names_utc = true;
        chooser->has_zones = true;
        chooser->zone = sample->zone;
    }
    if (chooser->names_utc)
        chooser->zone = 0;

    ARRAY_EACH (sample, chooser->samples)
        if (!isnan(sample->zone))
            sample->number = move_to_zone(sample->number, sample->zone, chooser->zone);
    ARRAY_EACH (rule, chooser->rules.list) {
        if (!rule->is_date)
            continue;
        if (!chooser->has_zones && !(isnan(rule->from_zone) && isnan(rule->to_zone)))
            chooser->names_utc = true;
        rule->from = move_to_zone(rule->from, rule->from_zone, chooser->zone);
        rule->to = move_to_zone(rule->to, rule->to_zone, chooser->zone);
    }
}

static bool has_plain_limit(const struct color_rule *rule)
{
    if (!rule_is_numeric(rule) || rule->is_date)
        return false;
    return isfinite(rule->from) || isfinite(rule->to);
}

/* Against dates, a rule's plain number is an age in days: whole ones, unless the column has times. */
static bool turn_dates_to_ages(struct chooser *chooser)
{
    const double seconds_per_day = 86400;
    bool has_dates = false, has_times = false;
    ARRAY_EACH (rule, chooser->rules.list) {
        if (has_plain_limit(rule))
            chooser->is_age = true;
        if (rule->is_date)
            has_dates = true;
    }
    if (!chooser->is_age)
        return true;
    if (has_dates)
        return fail(chooser->arena->context, FAILURE_ARGUMENT,
                    "the colour rules for \"%s\" mix dates with ages in days; use one or the other",
                    chooser->refresh->color_title);

    ARRAY_EACH (sample, chooser->samples)
        if (sample->number > floor(sample->number))
            has_times = true;
    double now = chooser->refresh->time + chooser->zone;
    if (!has_times && !chooser->has_zones)
        now = floor(now);
    ARRAY_EACH (sample, chooser->samples)
        sample->number = round((now - sample->number) * seconds_per_day) / seconds_per_day;
    chooser->is_date = false;
    return true;
}

static double settle_end(const struct chooser *chooser, double end)
{
    if (isfinite(end))
        return end;
    if (chooser->lowest > chooser->highest) /* There is no number. */
        return 0;
    return end < 0 ? chooser->lowest : chooser->highest;
}

static void prepare_rules(struct chooser *chooser)
{
    ARRAY_EACH (sample, chooser->samples) {
        if (sample->is_truth)
            continue;
        chooser->lowest = fmin(chooser->lowest, sample->number);
        chooser->highest = fmax(chooser->highest, sample->number);
    }

    color_rules_drop_unreachable(chooser->arena->context, &chooser->rules);
    ARRAY_EACH (rule, chooser->rules.list) {
        if (rule_is_numeric(rule) && rule->kind != RULE_WORD)
            chooser->has_numeric_rules = true;
        if (rule->kind == RULE_RANGE) {
            rule->from = settle_end(chooser, rule->from);
            rule->to = settle_end(chooser, rule->to);
        }
    }

    if (!chooser->rules.list.count && chooser->is_numeric && chooser->is_percent) {
        struct color_rule whole = {.kind = RULE_RANGE, .from = 0, .to = 100};
        rule_add_default_shades(chooser->arena, &whole);
        (void)ARRAY_PUSH(chooser->arena, chooser->rules.list, whole);
    }
}

/* The first that matches. Otherwise the nearest scale, for a number beyond its ends. */
static const struct color_rule *find_rule(const struct chooser *chooser, const struct sample *sample)
{
    const struct color_rule *nearest = NULL;
    double least = INFINITY;
    ARRAY_EACH (rule, chooser->rules.list) {
        /* After "<90=red", the rule "*=green" must not make "timeout" healthy. */
        if (rule->kind == RULE_ANY && isnan(sample->number) && chooser->has_numeric_rules)
            continue;
        if (rule_matches(rule, sample->folded, sample->number))
            return rule;
        double distance = fmin(fabs(sample->number - rule->from), fabs(sample->number - rule->to));
        if (rule->shades.count > 1 && distance < least) {
            nearest = rule;
            least = distance;
        }
    }
    return nearest;
}

static struct shade shade_word(struct chooser *chooser, const struct sample *sample)
{
    enum state state = state_of_word(sample->folded);
    struct listed_word word = {.folded = sample->folded, .state = state, .entry = {.label = sample->word}};
    if (state == STATE_NONE)
        word.entry.shade = word_shade(sample->folded);
    else
        word.entry.shade = state_shade(state, chooser->rules.is_colorblind);

    if (!table_get_string(&chooser->by_word, sample->folded)) {
        table_put_string(&chooser->by_word, chooser->arena, sample->folded, chooser);
        (void)ARRAY_PUSH(chooser->arena, chooser->words, word);
    }
    return word.entry.shade;
}

/* The fixed scale takes a date by its age in days. */
static struct shade shade_number(struct chooser *chooser, double number)
{
    if (chooser->is_date)
        number = floor(chooser->refresh->time + chooser->zone) - floor(number);
    chooser->lowest_unruled = fmin(chooser->lowest_unruled, number);
    chooser->highest_unruled = fmax(chooser->highest_unruled, number);
    return number_shade(number);
}

static struct shade choose_shade(struct chooser *chooser, const struct sample *sample)
{
    if (!sample->word)
        return state_shade(STATE_NO_DATA, false);
    const struct color_rule *rule = find_rule(chooser, sample);
    if (rule)
        return rule_shade(rule, sample->number);

    bool is_number = !isnan(sample->number) && !sample->is_truth;
    if (is_number && chooser->has_numeric_rules) {
        chooser->has_other = true;
        return state_shade(STATE_OTHER, false);
    }
    if (is_number && chooser->is_numeric)
        return shade_number(chooser, sample->number);
    if (state_of_word(sample->folded) != STATE_NONE && !chooser->has_numeric_rules)
        return shade_word(chooser, sample);
    if (!chooser->is_numeric && !chooser->has_numeric_rules)
        return shade_word(chooser, sample);

    if (text_means_nothing(sample->word))
        return state_shade(STATE_NO_DATA, false);
    chooser->has_invalid = true;
    return state_shade(STATE_INVALID, false);
}

static void add_entry(struct chooser *chooser, const char *label, struct shade shade)
{
    (void)ARRAY_PUSH(chooser->arena, chooser->refresh->legend,
                     (struct legend_entry){.label = string_or(label, ""), .shade = shade});
}

/* With its time, if it has one. */
static const char *show_date(const struct chooser *chooser, double days)
{
    struct date date = date_split(days);
    struct buffer text = {.context = chooser->arena->context};
    buffer_printf(&text, "%04d-%02d-%02d", date.year, date.month, date.day);
    if (date.hour || date.minute || date.second)
        buffer_printf(&text, " %02d:%02d", date.hour, date.minute);
    if (date.second)
        buffer_printf(&text, ":%02d", date.second);
    if (chooser->names_utc)
        buffer_string(&text, " UTC");
    return string_or(buffer_finish(&text, chooser->arena), "");
}

static const char *show_mark(const struct chooser *chooser, double mark)
{
    char digits[NUMBER_SIZE];
    if (chooser->is_date)
        return show_date(chooser, mark);
    if (chooser->is_age) {
        number_print_digits(digits, mark, 6);
        return string_or(arena_printf(chooser->arena, "%s day%s old", digits, mark == 1 ? "" : "s"), "");
    }
    number_print_digits(digits, mark, 12);
    const char *unit = spelling_of_unit(chooser->refresh->color_column->unit);
    if (chooser->is_percent)
        return string_or(arena_printf(chooser->arena, "%s%%", digits), "");
    return string_or(arena_printf(chooser->arena, "%s%s%s", digits, *unit ? " " : "", unit), "");
}

/* 1, 2 or 5 times a power of ten, which parts the range into at most five. */
static double round_step(double range)
{
    double power = pow(10, floor(log10(range / 5)));
    double share = range / 5 / power;
    if (share <= 1)
        return power;
    if (share <= 2)
        return power * 2;
    if (share <= 5)
        return power * 5;
    return power * 10;
}

/* Its ends, and round figures between them. */
static void list_scale(struct chooser *chooser, const struct color_rule *rule)
{
    enum { MOST_STEPS = 6 };
    double low = fmin(rule->from, rule->to);
    double high = fmax(rule->from, rule->to);
    add_entry(chooser, show_mark(chooser, low), rule_shade(rule, low));
    if (low == high)
        return;

    double step = round_step(high - low);
    if (chooser->is_date)
        step = fmax(step, 1);
    for (int i = 1; i <= MOST_STEPS; i++) {
        double mark = (floor(low / step) + i) * step;
        if (mark > low + step / 3 && mark < high - step / 3)
            add_entry(chooser, show_mark(chooser, mark), rule_shade(rule, mark));
    }
    add_entry(chooser, show_mark(chooser, high), rule_shade(rule, high));
}

/* `before` is the rule in front of it, or NULL. After "<99", what is left is 99 and more. */
static const char *describe_rule(const struct chooser *chooser, const struct color_rule *rule,
                                 const struct color_rule *before)
{
    static const char *const signs[RULE_RANGE + 1] = {
        [RULE_BELOW] = "<", [RULE_AT_MOST] = "\u2264", [RULE_ABOVE] = ">", [RULE_AT_LEAST] = "\u2265"};
    static const enum rule_kind opposites[RULE_RANGE + 1] = {[RULE_BELOW] = RULE_AT_LEAST,
                                                             [RULE_AT_MOST] = RULE_ABOVE,
                                                             [RULE_ABOVE] = RULE_AT_MOST,
                                                             [RULE_AT_LEAST] = RULE_BELOW};
    switch (rule->kind) {
    case RULE_WORD:
        return rule->word;
    case RULE_RANGE:
        return arena_printf(chooser->arena, "%s \u2013 %s", show_mark(chooser, rule->from),
                            show_mark(chooser, rule->to));
    case RULE_ANY:
        if (!before || !signs[before->kind])
            return "Other";
        ARRAY_EACH (other, chooser->rules.list)
            if (signs[other->kind] && other->kind != before->kind)
                return "Other";
        return arena_printf(chooser->arena, "%s %s", signs[opposites[before->kind]],
                            show_mark(chooser, before->from));
    default:
        return arena_printf(chooser->arena, "%s %s", signs[rule->kind], show_mark(chooser, rule->from));
    }
}

/* All of them, used or not, so that the legend stays the same from one refresh to the next. */
static void list_rules(struct chooser *chooser)
{
    const struct color_rule *before = NULL;
    ARRAY_EACH (rule, chooser->rules.list) {
        if (rule->shades.count > 1)
            list_scale(chooser, rule);
        else
            add_entry(chooser, describe_rule(chooser, rule, before), rule->shades.items[0]);
        before = rule;
    }
}

/* The marks of the fixed scale between which the values lie. */
static void list_fixed_scale(struct chooser *chooser)
{
    const double *marks;
    size_t count = number_marks(&marks);
    for (size_t i = 0; i < count; i++) {
        if ((i + 1 < count && marks[i + 1] <= chooser->lowest_unruled) ||
            (i > 0 && marks[i - 1] >= chooser->highest_unruled))
            continue;
        const char *label = show_mark(chooser, marks[i]);
        if (chooser->is_date)
            label = arena_printf(chooser->arena, "%d day%s %s", abs(to_int(marks[i])),
                                 fabs(marks[i]) == 1 ? "" : "s", marks[i] < 0 ? "ahead" : "ago");
        add_entry(chooser, label, number_shade(marks[i]));
    }
}

static int compare_words(const void *a, const void *b)
{
    const struct listed_word *first = a;
    const struct listed_word *second = b;
    if (first->state != second->state)
        return first->state < second->state ? -1 : 1;
    return strcmp(first->folded, second->folded);
}

static void list_words(struct chooser *chooser)
{
    size_t count = chooser->words.count;
    if (count)
        qsort(chooser->words.items, count, sizeof *chooser->words.items, compare_words);
    for (size_t i = 0; i < count && i < MOST_LISTED_WORDS; i++)
        (void)ARRAY_PUSH(chooser->arena, chooser->refresh->legend, chooser->words.items[i].entry);
    if (count > MOST_LISTED_WORDS)
        add_entry(chooser, arena_printf(chooser->arena, "and %zu more", count - MOST_LISTED_WORDS),
                  (struct shade){0});
}

static void warn_of_invalid(const struct chooser *chooser, const struct sample *first)
{
    /* A linked column's own type has given its warning. */
    if (!value_is_empty(first->record->values[chooser->refresh->color_column -
                                              chooser->refresh->recordset->columns.items]))
        warn(chooser->arena->context,
             "row %zu, column \"%s\": \"%.80s\" is not %s, so it is marked as invalid", first->record->line,
             chooser->refresh->color_column->name, first->word, chooser->is_date ? "a date" : "a number");
}

/* A workbook holds 50% as 0.5, so its user may well write that. */
static void warn_of_fractions(const struct chooser *chooser)
{
    const double least_telling_value = 5; /* Percent. Below it, a limit such as 0.5% is likely meant. */
    if (!chooser->is_percent || chooser->highest < least_telling_value ||
        strchr(string_or(chooser->refresh->source->colors, ""), '%'))
        return;
    double largest = 0;
    ARRAY_EACH (rule, chooser->rules.list) {
        if (has_plain_limit(rule) && isfinite(rule->from))
            largest = fmax(largest, fabs(rule->from));
        if (has_plain_limit(rule) && isfinite(rule->to))
            largest = fmax(largest, fabs(rule->to));
    }
    if (largest > 0 && largest <= 1)
        warn(chooser->arena->context,
             "column \"%s\" holds percentages, so %g in the colour rules means %g%%; write %g%% or %g%%",
             chooser->refresh->color_column->name, largest, largest, largest * 100, largest);
}

bool refresh_choose_colors(struct refresh *refresh)
{
    struct chooser chooser = {.refresh = refresh,
                              .arena = &refresh->arena,
                              .lowest = INFINITY,
                              .highest = -INFINITY,
                              .lowest_unruled = INFINITY,
                              .highest_unruled = -INFINITY};
    refresh->color_column = recordset_need_column(refresh->recordset, refresh->source->color_by, "colour by");
    if (!refresh->color_column || !color_rules_parse(chooser.arena, refresh->source->colors, &chooser.rules))
        return false;
    refresh->color_title = string_or(refresh->color_column->label, refresh->color_column->name);
    take_samples(&chooser, (size_t)(refresh->color_column - refresh->recordset->columns.items));
    align_zones(&chooser);
    if (chooser.is_date && !turn_dates_to_ages(&chooser))
        return false;
    prepare_rules(&chooser);
    warn_of_fractions(&chooser);

    ARRAY_EACH (sample, chooser.samples) {
        bool had_invalid = chooser.has_invalid;
        struct shade shade = choose_shade(&chooser, sample);
        if (chooser.has_invalid && !had_invalid)
            warn_of_invalid(&chooser, sample);
        table_put_number(&refresh->shades, chooser.arena, sample->record->id,
                         arena_copy(chooser.arena, &shade, sizeof shade));
    }

    list_rules(&chooser);
    if (chooser.lowest_unruled <= chooser.highest_unruled)
        list_fixed_scale(&chooser);
    list_words(&chooser);
    if (chooser.has_other)
        add_entry(&chooser, "Other", state_shade(STATE_OTHER, false));
    if (chooser.has_invalid)
        add_entry(&chooser, "Invalid value", state_shade(STATE_INVALID, false));
    return context_ok(chooser.arena->context);
}
