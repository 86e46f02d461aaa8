/* New archives, read back by libzip. */
#include "package/zip_writer.h"
#include "support/harness.h"

#include <zip.h>

TEST(another_reader_finds_every_entry)
{
    static const char *const entries[][2] = {
        {"[Content_Types].xml", "<Types/>"},
        {"empty", ""},
        {"médias/é.txt", "again and again and again and again"},
    };
    struct buffer out = {.context = harness.context};
    struct zip_writer writer = zip_writer_start(&out);
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        zip_writer_add(&writer, entries[i][0], (struct bytes){(const uint8_t *)entries[i][1], strlen(entries[i][1])});
    assert_true(zip_writer_finish(&writer));

    zip_t *zip =
        zip_open_from_source(zip_source_buffer_create(out.data, out.size, 0, NULL), ZIP_RDONLY | ZIP_CHECKCONS, NULL);
    assert_non_null(zip);
    assert_int_equal(zip_get_num_entries(zip, 0), COUNT_OF(entries));
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        char contents[64] = "";
        assert_string_equal(zip_get_name(zip, i, ZIP_FL_ENC_STRICT), entries[i][0]);
        zip_file_t *file = zip_fopen_index(zip, i, 0);
        assert_int_equal(zip_fread(file, contents, sizeof contents), strlen(entries[i][1]));
        assert_int_equal(zip_fclose(file), 0); /* It has checked the CRC. */
        assert_string_equal(contents, entries[i][1]);
    }
    zip_discard(zip);
    buffer_release(&out);
}

TEST(too_many_entries_are_refused)
{
    struct buffer out = {.context = harness.context};
    struct zip_writer writer = zip_writer_start(&out);
    for (int i = 0; i < UINT16_MAX; i++)
        zip_writer_add(&writer, arena_printf(harness.arena, "%d", i), (struct bytes){0});
    assert_false(zip_writer_finish(&writer));
    assert_contains(harness.context->message, "65,534 parts");
    buffer_release(&out);
}

RUN_TESTS(CASE(another_reader_finds_every_entry), CASE(too_many_entries_are_refused))
