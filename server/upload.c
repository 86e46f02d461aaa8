/* Taking in a drawing, as a request's whole body or as the file of a form. */
#include "server.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { UPLOADS_AT_ONCE = 8, FORM_BUFFER = 16384 };

static bool keep(struct request *request, const char *data, size_t size)
{
    if (!write_all(request->source.descriptor, data, size))
        request->refusal = MHD_HTTP_SERVICE_UNAVAILABLE;
    return !request->refusal;
}

static enum MHD_Result take_field(void *user, enum MHD_ValueKind kind, const char *name, const char *file,
                                  const char *type, const char *encoding, const char *data, uint64_t offset,
                                  size_t size)
{
    (void)kind;
    (void)name;
    (void)type;
    (void)encoding;
    struct request *request = user;
    if (!file || !size)
        return MHD_YES;
    /* Each file's offsets start at 0, so this refuses a second one. */
    if ((off_t)offset != lseek(request->source.descriptor, 0, SEEK_CUR))
        return MHD_NO;
    return keep(request, data, size) ? MHD_YES : MHD_NO;
}

void upload_begin(struct request *request)
{
    size_t largest = megabytes(request->server->settings->upload_size);
    if (!largest || strtoull(request_header(request, "Content-Length"), NULL, 10) > largest) {
        request->refusal = MHD_HTTP_CONTENT_TOO_LARGE;
        return;
    }

    request->source.descriptor = memfd_create("upload", MFD_CLOEXEC);
    if (request->source.descriptor < 0) {
        request->refusal = MHD_HTTP_SERVICE_UNAVAILABLE;
        return;
    }

    if (strncasecmp(request_header(request, "Content-Type"), "multipart/", strlen("multipart/")) != 0)
        return;
    request->form = MHD_create_post_processor(request->connection, FORM_BUFFER, take_field, request);
    if (!request->form)
        request->refusal = MHD_HTTP_BAD_REQUEST;
}

void upload_take(struct request *request, const char *data, size_t size)
{
    size_t largest = megabytes(request->server->settings->upload_size);
    if (request->refusal)
        return;
    request->uploaded += size;
    size_t all = atomic_fetch_add(&request->server->uploaded_bytes, size) + size;
    if (request->uploaded > largest)
        request->refusal = MHD_HTTP_CONTENT_TOO_LARGE;
    else if (all > UPLOADS_AT_ONCE * largest)
        request->refusal = MHD_HTTP_SERVICE_UNAVAILABLE;
    else if (!request->form)
        keep(request, data, size);
    else if (!MHD_post_process(request->form, data, size) && !request->refusal)
        request->refusal = MHD_HTTP_BAD_REQUEST;
}

void upload_end(struct request *request)
{
    /* Only this tells that the form lacks its end. */
    if (request->form && !MHD_destroy_post_processor(request->form) && !request->refusal)
        request->refusal = MHD_HTTP_BAD_REQUEST;
    request->form = NULL;
}
