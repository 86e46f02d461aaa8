/* Reading the connection strings of OLE DB and ODBC, without opening what they name. */
#pragma once

#include "data/recordset.h"

/* The value of the key, whatever its case, without its quotes. NULL if it is missing or empty. */
const char *connection_get(struct arena *arena, const char *string, const char *key);

/* A copy of a connection string or a URL with *** for each password and token. It is the same text if there
 * is none. */
const char *connection_hide_secrets(struct arena *arena, const char *string);

/* "workbook", "sharepoint-list", "database", "custom" or "none". */
const char *connection_kind(struct arena *arena, const struct connection *connection);

/* The file, server or site that it names, with secrets hidden. NULL if there is none. */
const char *connection_place(struct arena *arena, const struct connection *connection);
