/* Colouring by a column: a colour for each category, or a scale for numbers and dates. */
#include "data/refresh.h"

#include "base/number.h"
#include "base/strings.h"
#include "data/convert.h"
#include "data/header.h"
#include "formula/format.h"

#include <stdlib.h>

/* All are light enough to read black text on. */
enum { GREEN = 0x86d19a, AMBER = 0xfbd065, RED = 0xf28b82, GREY = 0xc4c9d1, PALE = 0xf0f1f3 };

static const uint32_t categories[] = {0x8ab8f0, 0xf9b572, 0x7fd6c2, 0xd7a6ee, 0xf3e07a, 0xf4a3bd,
                                      0xb4d77e, 0xa8a4f2, 0xd9b99b, 0x8fdcf0, 0xe58f8f, 0x9fb5a5};

/* From low to high, ever darker, so that it holds in grey and for the colour-blind. */
static const uint32_t scale[] = {0xfff7d6, 0xfee090, 0xfdb863, 0xf58a4e, 0xe2594a};

/* States have the colours that people expect of them. */
static const struct {
    uint32_t rgb;
    const char *words[16];
} states[] = {
    {GREEN,
     {"ok", "up", "good", "healthy", "online", "running", "passed", "done", "complete", "free", "available",
      "vacant", "green"}},
    {AMBER,
     {"warning", "warn", "degraded", "slow", "pending", "at risk", "in progress", "reserved", "amber",
      "yellow"}},
    {RED,
     {"error", "down", "bad", "critical", "offline", "failed", "blocked", "late", "occupied", "full", "red"}},
    {GREY, {"unknown", "off", "maintenance", "not started", "grey", "gray"}},
};

/* Its place among the states; past them for other words. */
static size_t find_state(const char *folded)
{
    size_t state = 0;
    while (state < COUNT_OF(states) && STRING_INDEX(folded, states[state].words, -1) < 0)
        state++;
    return state;
}

static const char *show(struct arena *arena, struct value value)
{
    struct buffer text = {.context = arena->context};
    format_value(&text, value, value_is_date(value) ? "yyyy-MM-dd" : "", &(struct format_options){0});
    return string_or(buffer_finish(&text, arena), "");
}

static void give_color(struct refresh *refresh, const struct record *record, struct color color)
{
    table_put_number(&refresh->colors, &refresh->arena, record->id,
                     arena_copy(&refresh->arena, &color, sizeof color));
}

static bool counts(const struct record *record, size_t column)
{
    return !record->is_gone && !value_is_empty(record->values[column]);
}

struct category {
    const char *folded, *label;
    size_t state;
    struct records records;
};

static int compare_categories(const void *a, const void *b)
{
    const struct category *first = *(struct category *const *)a, *second = *(struct category *const *)b;
    if (first->state != second->state)
        return first->state < second->state ? -1 : 1;
    return strcmp(first->folded, second->folded);
}

static void color_by_category(struct refresh *refresh, size_t column)
{
    struct arena *arena = &refresh->arena;
    struct buffer key = {.context = arena->context};
    struct table by_key = {0};
    ARRAY(struct category *) list = {0};
    bool are_states = true;
    ARRAY_EACH (record, refresh->records) {
        if (!counts(*record, column))
            continue;
        const char *label = show(arena, (*record)->values[column]);
        key.size = 0;
        text_normalize(&key, label, true);
        if (!key.size)
            continue;
        struct table_entry *entry = table_enter(&by_key, arena, key.data, key.size);
        if (entry && !entry->value) {
            struct category category = {.folded = entry->key, .label = label};
            entry->value = arena_copy(arena, &category, sizeof category);
            if (entry->value)
                (void)ARRAY_PUSH(arena, list, entry->value);
            are_states = are_states && find_state(entry->key) < COUNT_OF(states);
        }
        if (entry && entry->value)
            (void)ARRAY_PUSH(arena, ((struct category *)entry->value)->records, *record);
    }
    buffer_release(&key);
    ARRAY_EACH (category, list)
        (*category)->state = are_states ? find_state((*category)->folded) : 0;
    if (list.count)
        qsort(list.items, list.count, sizeof(void *), compare_categories);
    for (size_t i = 0; i < list.count; i++) {
        bool is_listed = are_states || i < COUNT_OF(categories);
        struct color color = color_from_rgb(GREY);
        if (are_states)
            color = color_from_rgb(states[list.items[i]->state].rgb);
        else if (is_listed)
            color = color_from_rgb(categories[i]);
        ARRAY_EACH (record, list.items[i]->records)
            give_color(refresh, *record, color);
        if (is_listed || i == COUNT_OF(categories))
            (void)ARRAY_PUSH(arena, refresh->legend,
                             (struct legend_entry){is_listed ? list.items[i]->label : "Other", color});
    }
}

static struct color color_on_scale(double share)
{
    const int last = COUNT_OF(scale) - 1;
    double place = clamp(share, 0, 1) * last;
    int below = to_int(fmin(place, last - 1));
    return color_mix(color_from_rgb(scale[below]), color_from_rgb(scale[below + 1]), place - below);
}

/* 1, 2 or 5 times a power of ten, which parts the range into at most six. */
static double round_step(double range)
{
    double power = pow(10, floor(log10(range / 5))), share = range / 5 / power;
    if (share <= 1)
        return power;
    if (share <= 2)
        return power * 2;
    if (share <= 5)
        return power * 5;
    return power * 10;
}

static void color_by_scale(struct refresh *refresh, size_t column)
{
    double low = INFINITY, high = -INFINITY;
    struct value mark = {0};
    bool is_whole = true;
    ARRAY_EACH (record, refresh->records)
        if (counts(*record, column)) {
            mark = (*record)->values[column];
            low = fmin(low, mark.number);
            high = fmax(high, mark.number);
            is_whole &= mark.number == floor(mark.number);
        }
    if (!(high > low && isfinite(high - low))) {
        color_by_category(refresh, column);
        return;
    }
    double step = fmax(round_step(high - low), is_whole ? 1 : 0), first = floor(low / step + 1e-9);
    int steps = to_int(clamp(ceil(high / step - 1e-9) - first, 1, 10));
    for (int i = 0; i <= steps; i++) {
        mark.number = (first + i) * step;
        (void)ARRAY_PUSH(
            &refresh->arena, refresh->legend,
            (struct legend_entry){show(&refresh->arena, mark), color_on_scale((double)i / steps)});
    }
    ARRAY_EACH (record, refresh->records)
        if (counts(*record, column))
            give_color(refresh, *record,
                       color_on_scale(((*record)->values[column].number / step - first) / steps));
}

bool refresh_choose_colors(struct refresh *refresh)
{
    const struct recordset *recordset = refresh->recordset;
    const struct column *column = refresh->color_column =
        recordset_find_column(recordset, refresh->source->color_by);
    if (!column) {
        struct buffer names = {.context = refresh->arena.context};
        ARRAY_EACH (other, recordset->columns)
            buffer_printf(&names, "%s\"%s\"", names.size ? ", " : "", other->name);
        const char *list = string_or(buffer_finish(&names, &refresh->arena), "");
        return fail(refresh->arena.context, FAILURE_NOT_FOUND,
                    "there is no column \"%s\" to colour by: the columns are %.600s",
                    refresh->source->color_by, list);
    }
    bool is_category = column->type == DATUM_TEXT || column->type == DATUM_BOOLEAN;
    size_t place = (size_t)(column - recordset->columns.items);
    if (is_category)
        color_by_category(refresh, place);
    else
        color_by_scale(refresh, place);
    size_t colored = refresh->colors.count;
    ARRAY_EACH (record, refresh->records)
        if (!table_get_number(&refresh->colors, (*record)->id))
            give_color(refresh, *record, color_from_rgb(PALE));
    if (refresh->colors.count > colored)
        (void)ARRAY_PUSH(&refresh->arena, refresh->legend,
                         (struct legend_entry){"No data", color_from_rgb(PALE)});
    return context_ok(refresh->arena.context);
}
