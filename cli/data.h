/* --data and --sources, for the commands that take them. */
#pragma once

#include "options.h"

enum { MOST_DATA_OPTIONS = 64 };

struct data_options {
    const char *data[MOST_DATA_OPTIONS], *files[MOST_DATA_OPTIONS];
    size_t data_count, file_count;
    char labels[1024];    /* The columns of every --label, with line breaks between them. */
    limn_source settings; /* Of every --data. */
    /* Of a command that saves or reports. Otherwise only the linked rows are kept. */
    const limn_refresh_options *refresh;
    bool is_required; /* Otherwise nothing happens unless a source is given. */
};

extern const struct flag data_flags[];

static inline bool data_is_given(const struct data_options *data)
{
    return data->data_count || data->file_count;
}

/* False after a failure, which is reported. */
bool data_refresh(struct session *session, const struct data_options *data, limn_document *document);
