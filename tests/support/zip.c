/* libzip writes the packages, so that limn's reader meets another writer's work. */
#include "support/zip.h"

#include "base/table.h"

#include <zip.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

struct bytes pack_zip(struct arena *arena, const struct test_part *parts, bool deflates)
{
    zip_source_t *file = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(file, ZIP_TRUNCATE, NULL);
    zip_source_keep(file);
    for (; parts->name; parts++) {
        zip_source_t *content =
            zip_source_buffer(zip, parts->content, parts->size ? parts->size : strlen(parts->content), 0);
        zip_int64_t index = zip_file_add(zip, parts->name, content, ZIP_FL_OVERWRITE);
        if (index < 0)
            zip_source_free(content);
        else if (!deflates)
            zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    }
    zip_stat_t status = {0};
    if (zip_close(zip) == 0)
        zip_source_stat(file, &status);
    else
        zip_discard(zip);
    uint8_t *data = arena_allocate(arena, status.size, 1);
    zip_int64_t size = zip_source_open(file) == 0 ? zip_source_read(file, data, status.size) : 0;
    zip_source_close(file);
    zip_source_free(file);
    return (struct bytes){data, size > 0 ? (size_t)size : 0};
}

void keep_seed(struct bytes bytes)
{
    char path[4096];
    const char *folder = getenv("LIMN_SEEDS");
    if (!folder || !bytes.size)
        return;
    snprintf(path, sizeof path, "%s/%" PRIx64, folder, hash_bytes(bytes.data, bytes.size));
    FILE *file = fopen(path, "wb");
    if (file) {
        fwrite(bytes.data, 1, bytes.size, file);
        fclose(file);
    }
}
