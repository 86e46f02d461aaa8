/* Reading the token, and comparing with it. */
#include "token.h"

#include "text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Takes over the text, which may be NULL. */
static void keep_first_line(struct token *token, char *text)
{
    free(token->text);
    token->text = NULL;
    if (text)
        text[strcspn(text, "\r\n")] = '\0';
    if (text && *text)
        token->text = text;
    else
        free(text);
}

/* False, with errno set, if the file can't be opened. */
static bool read_file(struct token *token)
{
    keep_first_line(token, NULL);
    token->stamp = stamp_at(token->path);
    FILE *file = fopen(token->path, "re");
    if (!file) {
        token->stamp = (struct stamp){0}; /* So a file that exists is tried again. */
        return false;
    }

    char *line = NULL;
    size_t size = 0;
    if (getline(&line, &size, file) > 0)
        keep_first_line(token, line);
    else
        free(line);
    fclose(file);
    return true;
}

bool token_start(struct session *session, const struct settings *settings, struct token *token)
{
    const char *given = getenv("LIMN_SERVE_TOKEN");
    *token = (struct token){.lock = PTHREAD_MUTEX_INITIALIZER,
                            .is_required = settings->token_file || given,
                            .path = settings->token_file};
    if (token->path) {
        if (!read_file(token))
            return session_fail(session, "%s: %s", token->path, strerror(errno));
    } else if (given) {
        keep_first_line(token, strdup(given));
    }

    if (token->is_required && !token->text)
        return session_fail(session, "the token is empty");
    return true;
}

void token_release(struct token *token)
{
    free(token->text);
}

static void follow_file(struct token *token)
{
    if (!token->path || stamp_equal(token->stamp, stamp_at(token->path)))
        return;

    bool had_text = token->text != NULL;
    read_file(token);
    if (had_text && !token->text)
        log_line("%s: the token is gone, so every request is refused until it is back", token->path);
}

/* Takes as long wherever the first difference is. */
static bool is_same(const char *given, const char *text)
{
    size_t length = strlen(text);
    size_t difference = strlen(given) ^ length;
    for (size_t i = 0; given[i]; i++)
        difference |= (unsigned char)(given[i] ^ text[i % length]);
    return !difference;
}

bool token_matches(struct token *token, const char *given)
{
    pthread_mutex_lock(&token->lock);
    follow_file(token);
    bool matches = token->text && is_same(given, token->text);
    pthread_mutex_unlock(&token->lock);
    return matches;
}
