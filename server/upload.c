/* Taking in a drawing as a request's whole body, or a form with its files and its other fields. */
#include "server.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { UPLOADS_AT_ONCE = 8, FORM_BUFFER = 16384, FIELD_NAME_SIZE = 32 };

static const char too_large[] = "the upload is too large; --max-upload raises the limit";
static const char damaged[] = "the form is damaged, or has several files";

struct upload {
    size_t size;
    struct MHD_PostProcessor *form;
    int file; /* The descriptor of the input that is being filled. */
    struct refusal refusal;
    char message[MESSAGE_SIZE];

    /* A field may come in several pieces. */
    char field_name[FIELD_NAME_SIZE];
    char field_value[WORDS_SIZE];
    size_t field_length;
};

static bool refuse(struct upload *upload, unsigned status, const char *message)
{
    if (!upload->refusal.status)
        upload->refusal = (struct refusal){.status = status, .message = message};
    return false;
}

static bool keep(struct upload *upload, const char *data, size_t size)
{
    if (!write_all(upload->file, data, size))
        return refuse(upload, MHD_HTTP_SERVICE_UNAVAILABLE, BUSY_MESSAGE);
    return true;
}

static bool open_file(struct upload *upload, int *descriptor)
{
    *descriptor = memfd_create("upload", MFD_CLOEXEC);
    upload->file = *descriptor;
    if (*descriptor < 0)
        return refuse(upload, MHD_HTTP_SERVICE_UNAVAILABLE, BUSY_MESSAGE);
    return true;
}

/* Of two files to compare, the first is the old one, unless their fields are named "old" and "new". */
static bool begin_file(struct request *request, const char *field, const char *name)
{
    struct job_input *input = &request->input;
    bool is_old = request->job.kind == JOB_DIFF && input->old_descriptor < 0 && strcmp(field, "new") != 0;
    int *descriptor = is_old ? &input->old_descriptor : &input->descriptor;
    if (*descriptor >= 0)
        return refuse(request->upload, MHD_HTTP_BAD_REQUEST, damaged);

    /* Some browsers send the whole path. */
    for (const char *at = name; *at; at++)
        if (*at == '/' || *at == '\\')
            name = at + 1;
    if (*name)
        job_add_word(&request->job, is_old ? WORD_OLD_UPLOAD_NAME : WORD_UPLOAD_NAME, name,
                     strnlen(name, NAME_MAX));
    return open_file(request->upload, descriptor);
}

/* A browser sends the boxes that were left empty too. */
static bool end_field(struct request *request)
{
    struct upload *upload = request->upload;
    if (upload->field_length == 0)
        return true;

    upload->field_value[upload->field_length] = '\0';
    upload->field_length = 0;
    if (!job_add_field(&request->job, upload->field_name, upload->field_value, upload->message))
        return refuse(upload, MHD_HTTP_BAD_REQUEST, upload->message);
    return true;
}

/* Unlike a query, a form may have fields of its sender's own, which are passed over. */
static bool add_to_field(struct request *request, const char *name, const char *data, size_t size)
{
    struct upload *upload = request->upload;
    if (!job_takes_field(&request->job, name))
        return true;
    if (size >= sizeof upload->field_value - upload->field_length)
        return refuse(upload, MHD_HTTP_BAD_REQUEST, "a field of the form is too long");

    snprintf(upload->field_name, sizeof upload->field_name, "%s", name);
    memcpy(upload->field_value + upload->field_length, data, size);
    upload->field_length += size;
    return true;
}

static bool take_piece(struct request *request, const char *name, const char *file, const char *data,
                       uint64_t offset, size_t size)
{
    if (size == 0)
        return true;
    if (offset == 0 && !end_field(request))
        return false;
    if (!file)
        return add_to_field(request, name, data, size);
    if (offset == 0 && !begin_file(request, name, file))
        return false;
    return keep(request->upload, data, size);
}

static enum MHD_Result take_from_form(void *user, enum MHD_ValueKind kind, const char *name, const char *file,
                                      const char *type, const char *encoding, const char *data,
                                      uint64_t offset, size_t size)
{
    (void)kind;
    (void)type;
    (void)encoding;
    if (!name)
        name = "";
    return take_piece(user, name, file, data, offset, size) ? MHD_YES : MHD_NO;
}

struct refusal upload_begin(struct request *request)
{
    size_t largest = megabytes(request->server->settings->upload_size);
    if (!largest || strtoull(request_header(request, "Content-Length"), NULL, 10) > largest)
        return (struct refusal){.status = MHD_HTTP_CONTENT_TOO_LARGE, .message = too_large};

    struct upload *upload = calloc(1, sizeof *upload);
    if (!upload)
        return (struct refusal){.status = MHD_HTTP_SERVICE_UNAVAILABLE, .message = BUSY_MESSAGE};
    request->upload = upload;
    upload->file = -1;

    if (strncasecmp(request_header(request, "Content-Type"), "multipart/", strlen("multipart/")) == 0) {
        upload->form = MHD_create_post_processor(request->connection, FORM_BUFFER, take_from_form, request);
        if (!upload->form)
            refuse(upload, MHD_HTTP_BAD_REQUEST, damaged);
    } else {
        open_file(upload, &request->input.descriptor);
    }
    return upload->refusal;
}

void upload_take(struct request *request, const char *data, size_t size)
{
    struct upload *upload = request->upload;
    size_t largest = megabytes(request->server->settings->upload_size);
    if (upload->refusal.status)
        return;

    upload->size += size;
    size_t all = atomic_fetch_add(&request->server->uploaded_bytes, size) + size;
    if (upload->size > largest)
        refuse(upload, MHD_HTTP_CONTENT_TOO_LARGE, too_large);
    else if (all > UPLOADS_AT_ONCE * largest)
        refuse(upload, MHD_HTTP_SERVICE_UNAVAILABLE, BUSY_MESSAGE);
    else if (!upload->form)
        keep(upload, data, size);
    else if (!MHD_post_process(upload->form, data, size))
        refuse(upload, MHD_HTTP_BAD_REQUEST, damaged);
}

struct refusal upload_end(struct request *request)
{
    struct upload *upload = request->upload;
    /* Only this tells that the form lacks its end. */
    if (upload->form && !MHD_destroy_post_processor(upload->form))
        refuse(upload, MHD_HTTP_BAD_REQUEST, damaged);
    upload->form = NULL;
    end_field(request);

    bool has_both = request->input.descriptor >= 0 && request->input.old_descriptor >= 0;
    if (request->job.kind == JOB_DIFF && !has_both)
        refuse(upload, MHD_HTTP_BAD_REQUEST,
               "comparing takes a form with two files: the old one and the new one");
    return upload->refusal;
}

void upload_release(struct request *request)
{
    if (!request->upload)
        return;
    upload_end(request);
    request->server->uploaded_bytes -= request->upload->size;
    free(request->upload);
}
