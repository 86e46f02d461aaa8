/* Parsing options, and printing a command's help. */
#include "options.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool set_true(struct session *session, void *setting, const char *value)
{
    (void)session;
    (void)value;
    *(bool *)setting = true;
    return true;
}

bool set_string(struct session *session, void *setting, const char *value)
{
    (void)session;
    *(const char **)setting = value;
    return true;
}

int choice_index(const char *value, const char *const *choices, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(value, choices[i]) == 0)
            return (int)i;
    return -1;
}

int find_choice(struct session *session, const char *what, const char *value, const char *const *choices,
                size_t count)
{
    int index = choice_index(value, choices, count);
    if (index >= 0)
        return index;

    char list[256] = "";
    for (size_t i = 0; i < count; i++) {
        const char *separator = ", ";
        if (i == 0)
            separator = "";
        else if (i + 1 == count)
            separator = " or ";
        size_t length = strlen(list);
        snprintf(list + length, sizeof list - length, "%s%s", separator, choices[i]);
    }
    session_fail(session, "%s is %s, not \"%s\"", what, list, value);
    return -1;
}

bool read_number(struct session *session, const char *option, const char *value, double low, double high,
                 double *number)
{
    char *end;
    *number = strtod(value, &end);
    if (*value && !*end && *number >= low && *number <= high)
        return true;
    return session_fail(session, "%s takes a number from %g to %g, not \"%s\"", option, low, high, value);
}

/* Applies NAME=VALUE. */
static bool split_pair(struct session *session, const char *option, const char *pair,
                       bool (*apply)(struct session *session, const char *name, const char *value))
{
    const char *equals = strchr(pair, '=');
    if (!equals)
        return session_fail(session, "%s needs an equals sign in \"%s\"", option, pair);
    char *name = strndup(pair, (size_t)(equals - pair));
    if (!name)
        return session_fail(session, "out of memory");

    bool ok = apply(session, name, equals + 1);
    free(name);
    return ok;
}

/* The power of two that a number's suffix stands for, or -1. */
static int shift_of_suffix(const char *suffix)
{
    static const struct {
        const char *suffix;
        int shift;
    } units[] = {{"", 0}, {"K", 10}, {"M", 20}, {"G", 30}};

    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strcasecmp(suffix, units[i].suffix) == 0)
            return units[i].shift;
    return -1;
}

static bool apply_limit(struct session *session, const char *name, const char *value)
{
    char *suffix;
    errno = 0;
    unsigned long long amount = strtoull(value, &suffix, 10);
    int shift = shift_of_suffix(suffix);
    if (!isdigit((unsigned char)*value) || errno || shift < 0 || amount > UINT64_MAX >> shift)
        return session_fail(session, "--limit takes a whole number, perhaps with K, M or G, not \"%s\"",
                            value);
    return session_check(session, limn_context_set_limit(session->context, name, amount << shift));
}

static bool set_limit(struct session *session, void *setting, const char *value)
{
    (void)setting;
    return split_pair(session, "--limit", value, apply_limit);
}

static bool apply_font_map(struct session *session, const char *name, const char *value)
{
    return session_check(session, limn_context_map_font(session->context, name, value));
}

static bool map_font(struct session *session, void *setting, const char *value)
{
    (void)setting;
    return split_pair(session, "--font-map", value, apply_font_map);
}

static bool add_font_directory(struct session *session, void *setting, const char *value)
{
    (void)setting;
    return session_check(session, limn_context_add_font_directory(session->context, value));
}

static const struct flag common_flags[] = {
    {"font-dir", 0, "DIR", "also use the fonts in DIR", 0, add_font_directory},
    {"font-map", 0, "A=B", "draw the font A with the font B", 0, map_font},
    {"limit", 0, "NAME=N", "change a safety limit; `limn limits` lists them", 0, set_limit},
    {"strict", 0, NULL, "exit with status 1 after any warning", offsetof(struct session, is_strict),
     set_true},
    {"verbose", 'v', NULL, "also print notes", offsetof(struct session, is_verbose), set_true},
    {"quiet", 'q', NULL, "print errors only", offsetof(struct session, is_quiet), set_true},
    {"help", 'h', NULL, "show this help"},
    {0},
};

static void print_flags(const struct flag *flags)
{
    enum { HELP_COLUMN = 30, LEAST_GAP = 2 };
    for (const struct flag *flag = flags; flag->name; flag++) {
        int width;
        if (flag->letter)
            width = printf("  -%c, --%s", flag->letter, flag->name);
        else
            width = printf("      --%s", flag->name);
        if (flag->value)
            width += printf(" %s", flag->value);

        if (width > HELP_COLUMN - LEAST_GAP)
            printf("\n%*s%s\n", HELP_COLUMN, "", flag->help);
        else
            printf("%*s%s\n", HELP_COLUMN - width, "", flag->help);
    }
}

static void print_help(const struct command *command, const struct flag_group *groups)
{
    printf("Usage: limn %s%s%s [OPTION]...\n\n%s.\n\nOptions:\n", command->name,
           *command->operands ? " " : "", command->operands, command->summary);
    for (; groups->flags; groups++)
        print_flags(groups->flags);
    print_flags(common_flags);
    printf("\nExamples:\n%s", command->examples);
}

static bool is_long_option(const char *argument)
{
    return argument[1] == '-';
}

static bool names_flag(const char *argument, const struct flag *flag)
{
    if (!is_long_option(argument))
        return flag->letter == argument[1];

    const char *name = argument + strlen("--");
    size_t length = strcspn(name, "=");
    return strncmp(flag->name, name, length) == 0 && !flag->name[length];
}

static const struct flag *find_in(const struct flag *flags, const char *argument)
{
    for (const struct flag *flag = flags; flag->name; flag++)
        if (names_flag(argument, flag))
            return flag;
    return NULL;
}

/* The value in "--name=value" or "-xvalue", or NULL. */
static const char *attached_value(const char *argument)
{
    if (!is_long_option(argument))
        return argument[2] ? argument + 2 : NULL;

    const char *equals = strchr(argument, '=');
    if (!equals)
        return NULL;
    return equals + 1;
}

/* Applies the option at arguments[*at], and moves past its value. */
static bool apply_option(struct session *session, char **arguments, int *at, const struct flag_group *groups)
{
    const char *argument = arguments[*at];
    const struct flag *flag = find_in(common_flags, argument);
    void *target = session;
    for (const struct flag_group *group = groups; group->flags && !flag; group++) {
        flag = find_in(group->flags, argument);
        target = group->target;
    }
    if (!flag)
        return session_fail(session, "%s has no option %s; see `limn %s --help`", session->command->name,
                            argument, session->command->name);
    if (!flag->apply) {
        print_help(session->command, groups);
        return false;
    }

    const char *value = attached_value(argument);
    if (value && !flag->value)
        return session_fail(session, "--%s takes no value", flag->name);
    if (!value && flag->value) {
        (*at)++;
        value = arguments[*at];
        if (!value)
            return session_fail(session, "--%s needs a value: %s", flag->name, flag->value);
    }
    return flag->apply(session, (char *)target + flag->offset, value);
}

bool parse_arguments(struct session *session, int count, char **arguments, const struct flag_group *groups,
                     int fewest_files, int most_files)
{
    bool takes_options = true;
    session->files = arguments;
    for (int at = 0; at < count; at++) {
        if (!takes_options || arguments[at][0] != '-' || !arguments[at][1])
            session->files[session->file_count++] = arguments[at];
        else if (strcmp(arguments[at], "--") == 0)
            takes_options = false;
        else if (!apply_option(session, arguments, &at, groups))
            return false;
    }
    const struct command *command = session->command;
    if (session->file_count < fewest_files || (most_files && session->file_count > most_files))
        return session_fail(session, "usage: limn %s %s; see `limn %s --help`", command->name,
                            command->operands, command->name);
    return true;
}
