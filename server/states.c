/* A tree by the drawings' paths. */
#include "states.h"

#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

struct named_state {
    char *name;
    struct result *refreshed;
    size_t most_sources; /* That it has had since its file last changed. */
    struct named_state *next;
};

struct states {
    pthread_mutex_t lock;
    void *tree;
    struct named_state *list;
    size_t count;
};

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const struct named_state *)a)->name, ((const struct named_state *)b)->name);
}

static void free_entry(void *held)
{
    struct named_state *entry = held;
    result_release(entry->refreshed);
    free(entry->name);
    free(entry);
}

static struct named_state *find_entry(struct states *states, const char *name)
{
    const struct named_state key = {.name = (char *)name};
    struct named_state **found = tfind(&key, &states->tree, compare_names);
    if (!found)
        return NULL;
    return *found;
}

static struct named_state *add_entry(struct states *states, const char *name)
{
    struct named_state *entry = malloc(sizeof *entry);
    if (!entry)
        return NULL;
    *entry = (struct named_state){.name = strdup(name), .next = states->list};
    if (!entry->name || !tsearch(entry, &states->tree, compare_names)) {
        free_entry(entry);
        return NULL;
    }

    states->list = entry;
    states->count++;
    return entry;
}

struct result *states_get(struct states *states, const char *name)
{
    struct result *refreshed = NULL;
    pthread_mutex_lock(&states->lock);
    const struct named_state *entry = find_entry(states, name);
    if (entry)
        refreshed = result_hold(entry->refreshed);
    pthread_mutex_unlock(&states->lock);
    return refreshed;
}

void states_put(struct states *states, const char *name, struct result *refreshed)
{
    pthread_mutex_lock(&states->lock);
    struct named_state *entry = find_entry(states, name);
    if (!entry)
        entry = add_entry(states, name);
    if (entry && (!entry->refreshed || entry->refreshed->serial < refreshed->serial)) {
        size_t count = state_count_concerned(refreshed->state);
        bool is_same_file = entry->refreshed && stamp_equal(entry->refreshed->input, refreshed->input);
        if (!is_same_file || count > entry->most_sources)
            entry->most_sources = count;

        result_release(entry->refreshed);
        entry->refreshed = result_hold(refreshed);
    }
    pthread_mutex_unlock(&states->lock);
}

size_t states_most_sources(struct states *states, const char *name, struct stamp file)
{
    size_t count = 0;
    pthread_mutex_lock(&states->lock);
    const struct named_state *entry = find_entry(states, name);
    if (entry && stamp_equal(entry->refreshed->input, file))
        count = entry->most_sources;
    pthread_mutex_unlock(&states->lock);
    return count;
}

void states_list(struct states *states, struct job_input *input)
{
    pthread_mutex_lock(&states->lock);
    input->parts = calloc(states->count + 1, sizeof(void *));
    for (const struct named_state *entry = states->list; entry && input->parts; entry = entry->next)
        if (!state_is_empty(entry->refreshed->state))
            input->parts[input->part_count++] = result_hold(entry->refreshed);
    pthread_mutex_unlock(&states->lock);
}

struct states *states_create(void)
{
    struct states *states = malloc(sizeof *states);
    if (states)
        *states = (struct states){.lock = PTHREAD_MUTEX_INITIALIZER};
    return states;
}

void states_destroy(struct states *states)
{
    if (!states)
        return;
    tdestroy(states->tree, free_entry);
    free(states);
}
