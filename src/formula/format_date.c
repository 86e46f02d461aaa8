/* Pictures of dates, which become ICU's patterns, and of durations. */
#include "formula/digits.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/locale.h"

/* ICU's pattern for a run of one letter, by the run's length. */
static const struct placeholder {
    char letter;
    const char *patterns[4];
} placeholders[] = {
    {'d', {"d", "dd", "EEE", "EEEE"}},
    {'D', {"d"}},
    {'w', {"EEE", "EEEE"}},
    {'M', {"M", "MM", "MMM", "MMMM"}},
    {'y', {"yy", "yy", "y"}},
    {'Y', {"yy", "yy", "y"}},
    {'g', {"GGGGG", "G", "GGGG"}},
    {'G', {"G", "GGGG"}},
    {'e', {"y", "yy"}},
    {'E', {"y", "yy"}},
    {'n', {"y", "yy"}},
    {'N', {"y", "yy"}},
    {'h', {"h", "hh"}},
    {'H', {"H", "HH"}},
    {'m', {"m", "mm"}},
    {'s', {"s", "ss"}},
    {'t', {"aaaaa", "a"}},
    {'f', {"S", "SS", "SSS"}},
};

/* A placeholder that ends in _j, for one, is Japanese whatever the field's language. */
static const struct fixed_language {
    const char *language;
    int calendar;
    char letter;
} fixed_languages[] = {
    {"zh-TW", 3, 'c'}, {"en-US", 0, 'e'}, {"ja-JP", 4, 'j'}, {"ko-KR", 6, 'k'}, {"zh-CN", 0, 's'}};

static const char *find_pattern(const struct locale *locale, char letter, size_t count)
{
    if (letter == 'T' && count > 1)
        return locale->short_time;
    if (letter == 'T')
        return locale->long_time;
    if (letter == 'C' || ((letter == 'c' || letter == 'd') && count > 5))
        return locale->long_date;
    if (letter == 'c' || (letter == 'd' && count == 5))
        return locale->short_date;

    for (size_t i = 0; i < COUNT_OF(placeholders); i++)
        if (placeholders[i].letter == letter) {
            size_t place = count < 4 ? count - 1 : 3;
            while (!placeholders[i].patterns[place])
                place--;
            return placeholders[i].patterns[place];
        }
    return NULL;
}

static const char *format_placeholder(struct buffer *out, double days, const char *picture,
                                      struct format_options options)
{
    const struct locale *locale = locale_find(out->context, options.language);
    char letter = *picture;
    size_t count = strspn(picture, (char[]){letter, '\0'});
    const char *pattern = find_pattern(locale, letter, count);
    if (string_starts_with_folded(picture, "am/pm")) {
        pattern = "a";
        count = strlen("am/pm");
    }
    if (!pattern)
        return picture_literal(out, picture);

    picture += count;
    for (size_t i = 0; *picture == '_' && i < COUNT_OF(fixed_languages); i++)
        if (picture[1] == fixed_languages[i].letter) {
            options.language = fixed_languages[i].language;
            if (strchr("gGeEnN", letter))
                options.calendar = fixed_languages[i].calendar;
            picture += 2;
            break;
        }

    bool is_general = ascii_lower(letter) == 'c';
    bool has_time = fabs(days - round(days)) > 0.5 / 86400;
    bool has_day = !is_general || !has_time || fabs(days) >= 1;
    if (has_day)
        locale_format_date(out, options.language, options.calendar, pattern, days);
    if (is_general && has_time) {
        if (has_day)
            buffer_char(out, ' ');
        locale_format_date(out, options.language, options.calendar, locale->long_time, days);
    }
    return picture;
}

void format_date(struct buffer *out, double days, const char *picture, const struct format_options *options)
{
    bool is_office = string_starts_with(picture, "{{");
    if (is_office)
        picture += strlen("{{");
    while (*picture && !(is_office && string_starts_with(picture, "}}"))) {
        if (*picture == '/' && !is_office) {
            buffer_string(out, locale_find(out->context, options->language)->date_separator);
            picture++;
        } else {
            picture = format_placeholder(out, days, picture, *options);
        }
    }
}

/* Each placeholder takes its whole units from what the ones before it have left. */
void format_duration(struct buffer *out, double days, const char *picture)
{
    static const char letters[] = "wdhms";
    static const double seconds[] = {604800, 86400, 3600, 60, 1};
    double left = round(fmin(fabs(days), 1e9) * 86400);
    if (days < 0 && left > 0)
        buffer_char(out, '-');
    while (*picture) {
        const char *letter = strchr(letters, ascii_lower(*picture));
        if (!letter) {
            if (*picture == '[' || *picture == ']')
                picture++;
            else
                picture = picture_literal(out, picture);
            continue;
        }
        size_t count = strspn(picture, (char[]){*picture, '\0'});
        double whole = floor(left / seconds[letter - letters]);
        left -= whole * seconds[letter - letters];
        if (count > 1 && whole < 10)
            buffer_char(out, '0');
        buffer_number(out, whole, 0);
        picture += count;
    }
}
