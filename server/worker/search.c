/* Both sides are folded to lower case without accents. Folding keeps the line breaks, so lines correspond. */
#include "search.h"

#include <ctype.h>
#include <iconv.h>
#include <limits.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

/* The C library's transliteration, for the blocks of Latin letters. False if it has none. */
static bool put_unaccented(FILE *out, iconv_t to_ascii, wchar_t letter)
{
    bool is_latin = (letter >= 0xc0 && letter <= 0x24f) || (letter >= 0x1e00 && letter <= 0x1eff);
    if (!is_latin || (intptr_t)to_ascii == -1)
        return false;

    char ascii[8] = "";
    char *from = (char *)&letter;
    char *to = ascii;
    size_t from_size = sizeof letter;
    size_t room = sizeof ascii - 1;
    if (iconv(to_ascii, &from, &from_size, &to, &room) == (size_t)-1 || !isalpha((unsigned char)*ascii))
        return false;
    fputs(ascii, out);
    return true;
}

/* Returns the bytes that it took. */
static size_t put_folded_letter(FILE *out, iconv_t to_ascii, const char *at)
{
    mbstate_t state = {0};
    wchar_t letter;
    size_t size = mbrtowc(&letter, at, strnlen(at, MB_LEN_MAX), &state);
    if (size == 0 || size > MB_LEN_MAX) {
        fputc(*at, out);
        return 1;
    }

    bool is_combining_accent = letter >= 0x300 && letter <= 0x36f;
    letter = (wchar_t)towlower((wint_t)letter);
    if (!is_combining_accent && !put_unaccented(out, to_ascii, letter)) {
        char bytes[MB_LEN_MAX];
        size_t length = wcrtomb(bytes, letter, &state);
        if (length <= MB_LEN_MAX)
            fwrite(bytes, 1, length, out);
    }
    return size;
}

static struct body fold(const char *text)
{
    struct body folded = {0};
    FILE *out = body_open(&folded);
    iconv_t to_ascii = iconv_open("ASCII//TRANSLIT", "WCHAR_T");
    for (const char *at = text; *at;) {
        if (isascii(*at))
            fputc_unlocked(tolower(*at++), out);
        else
            at += put_folded_letter(out, to_ascii, at);
    }

    if ((intptr_t)to_ascii != -1)
        iconv_close(to_ascii);
    fclose(out);
    return folded;
}

void search_start(struct search *search, const char *query)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    *search = (struct search){.folded = fold(query)};

    char *rest = search->folded.data;
    while (rest && search->word_count < MOST_WORDS) {
        const char *word = strsep(&rest, " \t\r\n");
        if (*word)
            search->words[search->word_count++] = word;
    }
}

void search_end(struct search *search)
{
    free(search->folded.data);
}

static void find_best_line(const struct search *search, const char *text, char *folded,
                           struct finding *finding)
{
    size_t most = 0;
    while (folded && most < search->word_count) {
        const char *line = strsep(&folded, "\n");
        size_t count = 0;
        for (size_t i = 0; i < search->word_count; i++)
            if (strstr(line, search->words[i]))
                count++;

        size_t length = strcspn(text, "\n");
        if (count > most) {
            most = count;
            finding->line = text;
            finding->line_length = length;
        }
        text += length + 1;
    }
}

struct finding search_in(const struct search *search, const char *path, const char *text)
{
    struct body folded_path = fold(path);
    struct body folded_text = fold(text);
    struct finding finding = {.is_match = true};
    for (size_t i = 0; i < search->word_count; i++)
        if (!strstr(folded_path.data, search->words[i]) && !strstr(folded_text.data, search->words[i]))
            finding.is_match = false;

    if (finding.is_match)
        find_best_line(search, text, folded_text.data, &finding);
    free(folded_path.data);
    free(folded_text.data);
    return finding;
}
