/* Telling a file's format from its bytes, and saying why when limn can't read it. */
#include "api/api.h"

#include "office/office.h"
#include "package/compound.h"
#include "package/zip.h"
#include "vdw/vdw.h"
#include "visio/vdx/vdx.h"
#include "visio/vsd/vsd.h"
#include "visio/vsdx/vsdx.h"

static bool open_package(limn_document *document, struct bytes bytes)
{
    document->package = package_open(document->context, bytes);
    if (!document->package)
        return false;

    if (vsdx_find_document(document->package))
        document->drawing = vsdx_open(document->package, &document->arena);
    else if (office_find_document(document->package))
        document->drawing = office_open(document->package, &document->arena, &api_embedder);
    else
        return fail(document->context, FAILURE_UNSUPPORTED,
                    "not a drawing: this ZIP file holds no document that limn reads");
    return document->drawing != NULL;
}

static bool open_web_drawing(limn_document *document, const struct compound *compound,
                             const struct compound_entry *stream)
{
    struct buffer contents = {.context = document->context};
    compound_read(compound, stream, &contents);
    struct bytes bytes = {.size = contents.size};
    bytes.data = (const uint8_t *)buffer_finish(&contents, &document->arena);
    if (!bytes.data)
        return false;
    if (!archive_recognize(bytes))
        return fail(document->context, FAILURE_DAMAGED, "this web drawing's server data is %s",
                    bytes.size ? "no ZIP package" : "empty");

    document->package = package_open(document->context, bytes);
    if (!document->package)
        return false;
    document->drawing = vdw_open(document->package, &document->arena);
    return document->drawing != NULL;
}

static bool open_compound(limn_document *document, struct bytes bytes)
{
    struct compound compound;
    if (!compound_open(&compound, &document->arena, bytes))
        return false;

    const struct compound_entry *server_data = compound_find(&compound, NULL, VDW_STREAM);
    if (server_data)
        return open_web_drawing(document, &compound, server_data);
    if (compound_find(&compound, NULL, "EncryptedPackage"))
        return fail(document->context, FAILURE_ENCRYPTED,
                    "the file is encrypted; save a copy without its password or protection");
    if (!compound_find(&compound, NULL, VSD_STREAM))
        return fail(document->context, FAILURE_UNSUPPORTED,
                    "not a drawing: this is a binary Office file of another kind");

    document->drawing = vsd_open(&compound, &document->arena);
    return document->drawing != NULL;
}

static const uint8_t *find_near_start(struct bytes bytes, const char *text, size_t length)
{
    return memmem(bytes.data, bytes.size < 4096 ? bytes.size : 4096, text, length);
}

#define NEAR_START(bytes, literal) find_near_start(bytes, literal, sizeof(literal) - 1)

bool api_open_drawing(limn_document *document)
{
    struct bytes bytes =
        spool_size(&document->spool) ? spool_map(&document->spool) : buffer_bytes(&document->bytes);
    if (!bytes.size)
        return fail(document->context, FAILURE_DAMAGED, "the file is empty");
    if (archive_recognize(bytes))
        return open_package(document, bytes);
    if (compound_recognize(bytes))
        return open_compound(document, bytes);
    /* A careless download script puts a byte-order mark or a blank line in front. */
    const uint8_t *package = NEAR_START(bytes, "PK\3\4");
    if (package)
        return open_package(document, bytes_from(bytes, (size_t)(package - bytes.data)));
    if (vdx_recognize(bytes)) {
        document->drawing = vdx_open(bytes, document->name, &document->arena);
        return document->drawing != NULL;
    }
    if (BYTES_START_WITH(bytes, "version https://git-lfs"))
        return fail(document->context, FAILURE_UNSUPPORTED,
                    "not a drawing but a Git LFS pointer to one; run git lfs pull");
    if (NEAR_START(bytes, "<html") || NEAR_START(bytes, "<HTML"))
        return fail(document->context, FAILURE_UNSUPPORTED,
                    "not a drawing but a web page; download the file itself, not the page that shows it");
    return fail(document->context, FAILURE_UNSUPPORTED,
                "not a drawing: it is neither a Visio nor an Office file");
}
