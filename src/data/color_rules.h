/* The rules of --colors, and the colours that values have without any (docs/data.md). */
#pragma once

#include "formula/value.h"

/* One colour of a dashboard. A line needs a stronger form than an area, to be seen on white. */
struct shade {
    struct color fill, line;
};

enum rule_kind { RULE_ANY, RULE_WORD, RULE_BELOW, RULE_AT_MOST, RULE_ABOVE, RULE_AT_LEAST, RULE_RANGE };

struct color_rule {
    enum rule_kind kind;
    const char *word;   /* As it was written. */
    const char *folded; /* For comparing. */
    /* The limit, or the two ends of a range, which may fall. -INFINITY is "min", and INFINITY "max". For a
     * word that is no number, `from` is NAN. */
    double from, to;
    bool is_date;
    double from_zone, to_zone;  /* Of dates: see text_time_zone(). */
    const char *text;           /* The whole rule, for messages. */
    ARRAY(struct shade) shades; /* Several make a scale. */
};

struct color_rules {
    ARRAY(struct color_rule) list;
    bool is_colorblind;
};

/* The text may be NULL, for no rules. A mistake in it is a failure. */
bool color_rules_parse(struct arena *arena, const char *text, struct color_rules *rules);

bool rule_is_numeric(const struct color_rule *rule);

/* `number` is NAN for a word. */
bool rule_matches(const struct color_rule *rule, const char *folded, double number);

/* Removes, with a warning, each rule whose values are all taken by the rules before it. */
void color_rules_drop_unreachable(struct context *context, struct color_rules *rules);

/* Beyond the ends of a scale, the colour of the nearer end. */
struct shade rule_shade(const struct color_rule *rule, double number);

/* The colours with a fixed meaning, in the order in which a legend lists them. */
enum state {
    STATE_GOOD,
    STATE_WARNING,
    STATE_BAD,
    STATE_IDLE,
    STATE_FALSE,
    STATE_TRUE,
    STATE_NONE, /* Of a word that is no state. */
    STATE_OTHER,
    STATE_INVALID,
    STATE_NO_DATA,
};

enum state state_of_word(const char *folded);
struct shade state_shade(enum state state, bool is_colorblind);

/* Of a word that is no state: it follows from the word alone, and is never green, amber, red or grey. */
struct shade word_shade(const char *folded);

/* The fixed scale for numbers, and the marks at which its colour is stated, in rising order. */
struct shade number_shade(double number);
size_t number_marks(const double **marks);

/* Adds the colours of a scale for which none are named. */
void rule_add_default_shades(struct arena *arena, struct color_rule *rule);
