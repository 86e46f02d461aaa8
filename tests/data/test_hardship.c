/* Refresh, extract, diff and check when memory runs out, and with tables that are garbled. */
#include "support/drawing.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* clang-format off */
#define RELATIONSHIP(kind, target) \
    "<Relationship Id='" kind "' Type='http://schemas.microsoft.com/visio/2010/relationships/" kind "' Target='" \
    target "'/>"
#define ITEM(name, type) ROW_NAMED(name, CELL(Value, 1) CELL(Type, type))
#define ROWSET(rows) \
    "<xml xmlns='urn:schemas-microsoft-com:rowset'>" \
      "<AttributeType name='Room'/><AttributeType name='Load'/><data>" rows "</data>" \
    "</xml>"
#define COLUMN(name, type) "<DataColumn ColumnNameID='" #name "' Name='" #name "' DataType='" #type "'/>"

static const char table[] =
    "Room;Load;Day\n007;1.234,5;25.03.2024\n\"B\u00fcro\";(2 %);1/13/24 2:30 PM\n007;1e3;45000\n";

static const char stored_rows[] = ROWSET("<row Room='007' Load='1'/><row Room='8' Load='2'/><row Room='9'/>");

static struct bytes make_plan(const char *rows)
{
    return make_drawing((struct test_drawing){
        .pages = {
            {SHAPE(1, AT(1, 1, 1, 1) RECTANGLE SECTION(Property, ITEM(Load, 2) ITEM(Day, 5)) "<Text>007</Text>")}},
        .relationships = RELATIONSHIP("recordsets", "recordsets.xml"),
        .parts = {
            {"visio/rows.xml", rows},
            {"visio/_rels/recordsets.xml.rels",
             "<Relationships>" RELATIONSHIP("recordset", "rows.xml") "</Relationships>"},
            {"visio/recordsets.xml",
             "<DataRecordSets " VISIO_NAMESPACES "><DataRecordSet ID='1' Name='Rooms'>"
               "<Rel r:id='recordset'/>"
               "<DataColumns>" COLUMN(Room, 0) COLUMN(Load, 2) COLUMN(Day, 5) "</DataColumns>"
               "<PrimaryKey ColumnNameID='Room'><RowKeyValue RowID='1' Value='007'/></PrimaryKey>"
               "<RowMap RowID='1' PageID='1' ShapeID='1'/>"
             "</DataRecordSet></DataRecordSets>"},
        }});
}

static bool discard(void *user, const void *data, size_t size)
{
    (void)user, (void)data, (void)size;
    return true;
}

static bool keep(void *buffer, const void *data, size_t size)
{
    buffer_append(buffer, data, size);
    return true;
}

/* From the table, and then from the snapshot of that. */
static limn_status
refresh(limn_context *context, limn_document *document, const void *text, size_t size, const char *match)
{
    struct buffer snapshot = {.context = harness.context};
    char path[40];
    int file = memfd_create("table", 0);
    assert_int_equal(write(file, text, size), size);
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    limn_sources *sources, *again = NULL;
    limn_status status = limn_sources_create(context, &sources);
    if (!status)
        status =
            limn_sources_add(sources, &(limn_source){sizeof(limn_source), path, .match = match, .color_by = "Load"});
    if (!status)
        status = limn_document_refresh(document, sources,
            &(limn_refresh_options){sizeof(limn_refresh_options), discard, .snapshot = keep, &snapshot},
            NULL);
    status = status ? status : limn_sources_create(context, &again);
    status = status ? status : limn_sources_add_snapshot(again, snapshot.data, snapshot.size);
    status = status ? status : limn_document_refresh(document, again, NULL, NULL);
    limn_sources_destroy(sources);
    limn_sources_destroy(again);
    buffer_release(&snapshot);
    close(file);
    return status;
}

struct budget {
    int allowed, live;
};

static void *ration(void *user, void *memory, size_t size)
{
    struct budget *budget = user;
    if (!size) {
        budget->live--;
        free(memory);
        return NULL;
    }
    if (budget->allowed-- <= 0)
        return NULL;
    budget->live += !memory;
    return realloc(memory, size);
}

static limn_status do_everything(limn_context *context, struct bytes plan, struct bytes rows)
{
    limn_document *old = NULL, *new = NULL;
    limn_status status = limn_document_open_memory(context, plan.data, plan.size, "old", &old);
    status = status ? status : limn_document_open_memory(context, plan.data, plan.size, "new", &new);
    status = status ? status : refresh(context, new, rows.data, rows.size, NULL);
    status = status ? status : refresh(context, new, rows.data, rows.size, "Room=text");
    status = status ? status : limn_document_save(new, discard, NULL);
    status = status ? status : limn_document_diff(old, new, NULL, discard, NULL, NULL);
    for (int format = 0; !status && format <= LIMN_EXTRACT_EDGE_CSV; format++)
        status =
            limn_document_extract(new, &(limn_extract_options){sizeof(limn_extract_options), format}, discard, NULL);
    status = status ? status : limn_document_check(old, NULL, discard, NULL, NULL);
    limn_document_close(old);
    limn_document_close(new);
    return status;
}

static limn_status refresh_and_save(limn_context *context, struct bytes plan, struct bytes rows)
{
    limn_document *document = NULL;
    limn_status status = limn_document_open_memory(context, plan.data, plan.size, NULL, &document);
    status = status ? status : refresh(context, document, rows.data, rows.size, NULL);
    status = status ? status : limn_document_save(document, discard, NULL);
    limn_document_close(document);
    return status;
}

static struct bytes text_bytes(const char *text)
{
    return (struct bytes){(const uint8_t *)text, strlen(text)};
}

static void
starve(limn_status (*work)(limn_context *, struct bytes, struct bytes), struct bytes plan, struct bytes rows)
{
    limn_status status = LIMN_ERROR_MEMORY;
    for (int allowed = 1; status != LIMN_OK; allowed++) {
        struct budget budget = {allowed};
        limn_context *context =
            limn_context_create(&(limn_context_options){sizeof(limn_context_options), ration, &budget});
        status = work(context, plan, rows);
        if (status != LIMN_OK && status != LIMN_ERROR_MEMORY)
            fail_msg("%s", limn_context_error(context));
        limn_context_destroy(context);
        assert_int_equal(budget.live, 0);
    }
}

TEST(running_out_of_memory_is_an_error_and_no_leak)
{
    starve(do_everything, make_plan(stored_rows), text_bytes(table));
}

TEST(each_kind_of_table_may_run_out_of_memory)
{
    const struct test_part book[] = {
        {"_rels/.rels", "<Relationships>" RELATIONSHIP("officeDocument", "book.xml") "</Relationships>"},
        {"_rels/book.xml.rels",
         "<Relationships>"
           RELATIONSHIP("sheet", "sheet.xml")
           RELATIONSHIP("sharedStrings", "texts.xml")
         "</Relationships>"},
        {"book.xml", "<workbook " VISIO_NAMESPACES "><sheets><sheet name='A' r:id='sheet'/></sheets></workbook>"},
        {"texts.xml", "<sst><si><t>Room</t></si><si><t>007</t></si><si><t>Load</t></si></sst>"},
        {"sheet.xml",
         "<worksheet>"
           "<row><c t='s'><v>0</v></c><c t='s'><v>2</v></c></row>"
           "<row><c t='s'><v>1</v></c></row>"
         "</worksheet>"},
        {0}};
    struct bytes plan = make_plan(stored_rows);
    starve(refresh_and_save, plan, pack_zip(harness.arena, book, true));
    starve(refresh_and_save, plan, text_bytes(stored_rows));
    starve(refresh_and_save, plan,
        text_bytes("{\"a\": [{\"Room\": \"007\"}, {\"Room\": 8, \"Load\": 18446744073709551616}]}"));
    starve(refresh_and_save, plan, text_bytes("{\"Room\": \"007\"}\n{\"Room\": 8, \"Load\": NaN}"));
}

/* The stored rows are long enough to be inflated in pieces, and to go to a file. */
TEST(large_stored_rows_may_run_out_of_memory)
{
    const char *rows = arena_printf(harness.arena,
        ROWSET("<row Room='007'/><row Room='x%*sx'/>%*s<row Room='8'/>"),
        300000, "", 800000, "");
    starve(refresh_and_save, make_plan(rows), text_bytes(table));
}
/* clang-format on */

TEST(a_garbled_table_is_read_or_changes_nothing)
{
    static const char marks[] = "019.,;\"\n-e%/: (\xc3";
    struct bytes plan = make_plan(stored_rows);
    uint64_t seed = 5;
    int refused = 0;
    enum { ROUNDS = 1000 };
    for (int round = 0; round < ROUNDS; round++) {
        char text[sizeof table];
        limn_document *document;
        limn_cell load = {sizeof load};
        memcpy(text, table, sizeof table);
        for (int i = 0; i <= round % 4; i++)
            text[to_int(random_share(&seed) * (sizeof table - 1))] =
                marks[to_int(random_share(&seed) * (sizeof marks - 1))];
        assert_int_equal(
            limn_document_open_memory(harness.public_context, plan.data, plan.size, NULL, &document),
            LIMN_OK);
        bool has_failed = refresh(harness.public_context, document, text,
                                  sizeof table - 1, round % 2 ? "Room=text" : NULL) != LIMN_OK;
        assert_int_equal(limn_document_get_cell(document, "1/1!Prop.Load", &load), LIMN_OK);
        assert_true(!has_failed || load.number == 1);
        refused += has_failed;
        limn_document_close(document);
    }
    assert_in_range(refused, 1, ROUNDS - 1);
}

RUN_TESTS(CASE(running_out_of_memory_is_an_error_and_no_leak),
          CASE(each_kind_of_table_may_run_out_of_memory),
          CASE(large_stored_rows_may_run_out_of_memory),
          CASE(a_garbled_table_is_read_or_changes_nothing))
