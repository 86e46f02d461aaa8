/* --set, and saving what it changed. */
#include "changes.h"

#include "output.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 4096 };

/* A page's name may hold an equals sign, and a cell's can't. */
static const char *find_formula(const char *assignment)
{
    const char *cell = strchr(assignment, '!');
    if (!cell)
        return NULL;
    return strchr(cell, '=');
}

static bool add_assignment(struct session *session, void *setting, const char *value)
{
    struct changes *changes = setting;
    if (!find_formula(value))
        return session_fail(session, "--set takes PAGE/SHAPE!CELL=FORMULA, not \"%s\"", value);
    const char **grown = realloc(changes->assignments, (changes->assignment_count + 1) * sizeof *grown);
    if (!grown)
        return session_fail(session, "out of memory");
    changes->assignments = grown;
    grown[changes->assignment_count++] = value;
    return true;
}

const struct flag change_flags[] = {
    {"set", 0, "PAGE/SHAPE!CELL=FORMULA", "change a cell, and all that follows from it; may be repeated", 0,
     add_assignment},
    {"force", 0, NULL, "let --set replace formulas that GUARD, SETATREF or BOUND would keep",
     offsetof(struct changes, is_forced), set_true},
    {0},
};

limn_status changes_assign(limn_document *document, const char *assignment, bool is_forced)
{
    const char *formula = find_formula(assignment);
    char name[LONGEST_NAME];
    snprintf(name, sizeof name, "%.*s", (int)(formula - assignment), assignment);
    limn_set_options options = {.size = sizeof options, .force = is_forced};
    return limn_document_set_cell(document, name, formula + 1, &options);
}

static bool apply_changes(struct session *session, const struct changes *changes, limn_document *document)
{
    if (!data_refresh(session, &changes->data, document))
        return false;

    for (size_t i = 0; i < changes->assignment_count; i++)
        if (!session_check(session, changes_assign(document, changes->assignments[i], changes->is_forced)))
            return false;
    return true;
}

limn_document *changes_open(struct session *session, const struct changes *changes, const char *path)
{
    limn_document *document = session_open(session, path);
    if (document && !apply_changes(session, changes, document)) {
        limn_document_close(document);
        return NULL;
    }
    return document;
}

bool changes_save(struct session *session, limn_document *document, const char *path)
{
    struct output output;
    if (!output_open(session, &output, path))
        return false;
    output.is_durable = true;
    return output_close(session, &output, limn_document_save(document, output_write, &output));
}

void changes_release(struct changes *changes)
{
    free(changes->assignments);
}
