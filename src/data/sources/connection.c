/* Connection strings: KEY=VALUE pairs between semicolons, whose values may be in quotes or braces. */
#include "data/sources/connection.h"

#include "base/strings.h"

struct pair {
    const char *key, *value, *end; /* The value is with its quotes. */
    size_t key_length;
};

/* The character that ends a value which starts with this one; 0 if it is no quotation mark or brace. */
static char closing_mark(char opening)
{
    if (opening == '{')
        return '}';
    if (opening == '"' || opening == '\'')
        return opening;
    return '\0';
}

/* Inside, the closing mark is doubled. A value without marks is not skipped. */
static const char *skip_quoted(const char *at)
{
    char close = closing_mark(*at);
    if (!close)
        return at;
    for (at++; *at; at++) {
        if (*at == close && at[1] != close)
            return at + 1;
        if (*at == close)
            at++;
    }
    return at;
}

static bool next_pair(const char *at, struct pair *pair)
{
    pair->key = at + strspn(at, "; \t\r\n");
    pair->key_length = strcspn(pair->key, "=;");
    at = pair->key + pair->key_length;
    while (pair->key_length && pair->key[pair->key_length - 1] == ' ')
        pair->key_length--;
    if (*at == '=')
        at += 1 + strspn(at + 1, " ");
    pair->value = at;
    at = skip_quoted(at);
    pair->end = at + strcspn(at, ";");
    return *pair->key != '\0';
}

static const char *unquote(struct arena *arena, const struct pair *pair)
{
    struct buffer text = {.context = arena->context};
    const char *at = pair->value, *end = pair->end;
    while (end > at && end[-1] == ' ')
        end--;
    char close = closing_mark(*at);
    if (close && end - at >= 2 && end[-1] == close) {
        at++;
        end--;
    }

    for (; at < end; at++) {
        buffer_char(&text, *at);
        if (*at == close && at[1] == close)
            at++;
    }
    return buffer_finish(&text, arena);
}

const char *connection_get(struct arena *arena, const char *string, const char *key)
{
    for (struct pair pair = {.end = string_or(string, "")}; next_pair(pair.end, &pair);)
        if (pair.key_length == strlen(key) && string_starts_with_folded(pair.key, key))
            return string_or(unquote(arena, &pair), NULL);
    return NULL;
}

static bool names_secret(const char *key, size_t length)
{
    static const char *const endings[] = {"password",   "pwd",    "passwd",  "secret", "token",
                                          "accountkey", "apikey", "api_key", "sig",    "signature"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (length >= strlen(endings[i]) &&
            string_starts_with_folded(key + length - strlen(endings[i]), endings[i]))
            return true;
    return false;
}

/* Where the secret that starts at `at` ends; NULL if none starts there. Pairs are found wherever they are,
 * since one connection string can be quoted inside another. */
static const char *skip_secret(const char *string, const char *at, bool is_url)
{
    const char *key_end = at;
    while (key_end > string && key_end[-1] == ' ' && at - key_end < 8)
        key_end--;
    if (*at == ' ' || key_end == string || key_end[-1] != '=')
        return NULL;
    for (key_end--; key_end > string && key_end[-1] == ' ';)
        key_end--;
    if (!names_secret(string, (size_t)(key_end - string)))
        return NULL;
    const char *end = skip_quoted(at);
    if (end - at == 2 && (!*end || *end == ';'))
        return NULL;
    end += strcspn(end, is_url ? "&#" : ";");
    return end > at ? end : NULL;
}

/* The @ after the password of scheme://user:password@host, if that starts at `at`. */
static const char *skip_url_password(const char *string, const char *at, const char *host)
{
    if (!host || at <= host || at <= string || at[-1] != ':')
        return NULL;
    const char *end = memrchr(at, '@', strcspn(at, "/ ;"));
    return end != at ? end : NULL; /* An empty password is no secret. */
}

const char *connection_hide_secrets(struct arena *arena, const char *string)
{
    struct buffer out = {.context = arena->context};
    const char *host = NULL;
    bool is_url = string_starts_with_folded(string_or(string, ""), "http");
    for (const char *at = string_or(string, ""); *at;) {
        const char *end = skip_secret(string, at, is_url);
        if (!end)
            end = skip_url_password(string, at, host);
        if (end) {
            buffer_string(&out, "***");
            at = end;
            continue;
        }
        if (at - string >= 3 && memcmp(at - 3, "://", 3) == 0)
            host = at;
        else if (*at == '/' || (at > string && at[-1] == ':'))
            host = NULL;
        buffer_char(&out, *at++);
    }
    return string_or(buffer_finish(&out, arena), "");
}

const char *connection_kind(struct arena *arena, const struct connection *connection)
{
    static const char *const signs[][2] = {{"Provider=WSS", "sharepoint-list"},
                                           {";WSS;", "sharepoint-list"},
                                           {"EcsDataHandler", "workbook"},
                                           {"Excel ", "workbook"},
                                           {".xls", "workbook"}};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        for (const char *at = string_or(connection->string, ""); *at; at++)
            if (string_starts_with_folded(at, signs[i][0]))
                return signs[i][1];

    if (connection_get(arena, connection->string, "DataModule"))
        return "custom";
    if (string_empty(connection->string) && string_empty(connection->file))
        return "none";
    return "database";
}

const char *connection_place(struct arena *arena, const struct connection *connection)
{
    static const char *const keys[] = {"Data Source", "Server", "DSN", "Database", "DataModule"};
    const char *place = connection->file;
    for (size_t i = 0; i < COUNT_OF(keys) && string_empty(place); i++)
        place = connection_get(arena, connection->string, keys[i]);
    if (string_empty(place))
        return NULL;
    return connection_hide_secrets(arena, place);
}
