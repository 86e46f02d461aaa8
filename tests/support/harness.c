/* The test harness. */
#include "support/harness.h"

#include "image/image.h"
#include "output/raster/raster.h"

#include <stdio.h>

struct harness harness;
static struct arena arena;

static void keep_warning(void *user, limn_severity severity, const char *message)
{
    (void)user;
    size_t used = strlen(harness.warnings);
    if (severity == LIMN_SEVERITY_WARNING)
        snprintf(harness.warnings + used, sizeof harness.warnings - used, "%s\n", message);
}

int harness_set_up(void **state)
{
    (void)state;
    harness = (struct harness){limn_context_create(NULL), .arena = &arena};
    harness.context = &harness.public_context->context;
    arena = (struct arena){.context = harness.context};
    limn_context_set_message_handler(harness.public_context, keep_warning, NULL);
    return 0;
}

int harness_tear_down(void **state)
{
    (void)state;
    page_release(&harness.page);
    limn_document_close(harness.document);
    arena_release(&arena);
    limn_context_destroy(harness.public_context);
    return 0;
}

void check_near(double actual, double expected, double tolerance, const char *what, const char *file,
                int line)
{
    if (fabs(actual - expected) <= tolerance)
        return;
    print_error("%s is %.9g, not %.9g\n", what, actual, expected);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (text && strstr(text, part))
        return;
    print_error("\"%s\" is not in \"%.600s\"\n", part, text ? text : "(null)");
    _fail(file, line);
}

double random_share(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
    return (double)(*seed >> 11) / (double)(1ULL << 53);
}

struct bytes make_zip(const struct test_part *parts)
{
    return pack_zip(&arena, parts, true);
}

limn_status try_open(struct bytes bytes)
{
    keep_seed(bytes);
    page_release(&harness.page);
    limn_document_close(harness.document);
    return limn_document_open_memory(harness.public_context, bytes.data, bytes.size, "test",
                                     &harness.document);
}

limn_document *open_bytes(struct bytes bytes)
{
    try_open(bytes);
    assert_string_equal(harness.context->message, "");
    return harness.document;
}

bool write_to_buffer(void *user, const void *data, size_t size)
{
    buffer_append(user, data, size);
    return true;
}

static struct bytes keep(struct buffer *buffer)
{
    size_t size = buffer->size;
    const char *data = buffer_finish(buffer, &arena);
    assert_string_equal(harness.context->message, "");
    return (struct bytes){(const uint8_t *)data, size};
}

struct bytes render(limn_render_options options)
{
    struct buffer out = {.context = harness.context};
    options.size = sizeof options;
    limn_document_render(harness.document, &options, write_to_buffer, &out);
    return keep(&out);
}

static void flatten(struct seen *seen, const struct group *group, struct matrix transform,
                    struct buffer *text)
{
    transform = matrix_then(group->transform, transform);
    for (const struct node *node = group->first; node; node = node->next) {
        if (node->kind == NODE_GROUP)
            flatten(seen, &node->group, transform, text);
        if (node->kind == NODE_PATH)
            (void)ARRAY_PUSH(
                &arena, seen->paths,
                (struct seen_path){node->path, transform, path_bounds(node->path.path, transform), group});
        if (node->kind == NODE_IMAGE)
            (void)ARRAY_PUSH(
                &arena, seen->images,
                (struct seen_image){node->image.image, box_transform(node->image.box, transform)});
        for (size_t i = 0; node->kind == NODE_TEXT && i < node->text.count; i++) {
            const struct glyph_run *run = &node->text.items[i];
            buffer_printf(text, "%s%s", seen->runs.count ? "|" : "", run->text);
            (void)ARRAY_PUSH(&arena, seen->runs,
                             (struct seen_run){*run, transform, matrix_apply(transform, run->origin)});
        }
    }
}

struct seen see_scene(const struct node *scene)
{
    struct seen seen = {0};
    struct buffer text = {.context = harness.context};
    flatten(&seen, &scene->group, MATRIX_IDENTITY, &text);
    seen.text = (const char *)keep(&text).data;
    return seen;
}

struct seen see_page(int number)
{
    page_release(&harness.page);
    assert_in_range(number, 1, limn_document_page_count(harness.document));
    page_build(harness.document->drawing, (size_t)number - 1, &(struct page_request){.wants_scene = true},
               &harness.page);
    struct seen seen = see_scene(harness.page.scene);
    seen.page = &harness.page;
    return seen;
}

struct color pixel_at(const struct page *page, double x, double y)
{
    struct buffer png = {.context = harness.context};
    raster_write(page, 1, &png);
    struct image *image = image_open(&arena, keep(&png));
    return image_pixels(image)[to_int(y) * image->width + to_int(x)];
}
