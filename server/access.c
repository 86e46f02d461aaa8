/* Who may ask: the token, and the names that the server goes by. */
#include "server.h"

#include <arpa/inet.h>
#include <string.h>

/* Browsers know how to ask for a password, so the token may come as one. */
bool is_authorized(const struct request *request)
{
    struct token *token = &request->server->token;
    if (!token->is_required)
        return true;

    const char *header = request_header(request, "Authorization");
    if (strncasecmp(header, "Bearer ", strlen("Bearer ")) == 0)
        return token_matches(token, header + strlen("Bearer "));

    char *password = NULL;
    char *user = MHD_basic_auth_get_username_password(request->connection, &password);
    bool ok = password && token_matches(token, password);
    MHD_free(user);
    MHD_free(password);
    return ok;
}

static bool is_listed(const char *name, const char *list)
{
    static const char separators[] = ", ";
    const char *item = list + strspn(list, separators);
    while (*item) {
        size_t length = strcspn(item, separators);
        if (*item == '*' && length == 1)
            return true;
        if (strlen(name) == length && strncasecmp(name, item, length) == 0)
            return true;
        item += length;
        item += strspn(item, separators);
    }
    return false;
}

/* A web page can make its own name lead to this machine, and then read the answers (DNS rebinding). It can't
 * do so with an address, with localhost, or with a name that has no dot, such as nginx gives its upstreams.
 */
bool is_for_this_host(const struct request *request)
{
    const char *allowed = request->server->settings->hosts;
    if (!allowed && (request->server->token.is_required || !request->server->is_on_loopback))
        return true;

    const char *host = request_header(request, "Host");
    char name[256];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(host, ":"), host);
    if (strlen(name) + 1 == sizeof name)
        return false;

    const char *dot = strrchr(name, '.');
    if (!dot || strcasecmp(dot, ".localhost") == 0)
        return true;
    struct in_addr address;
    if (inet_pton(AF_INET, name, &address) == 1)
        return true;
    return allowed && is_listed(name, allowed);
}
