/* Parsing fontconfig's rules takes longer than most drawings do, and limn uses none of them. So where the
 * configuration has the usual layout, only its files that name folders of fonts are given to fontconfig. */
#include "text/font_config.h"

#include "base/strings.h"
#include "base/system/file.h"

#include <glob.h>
#include <stdlib.h>

#define SYSTEM_FOLDER "/etc/fonts/"

static bool read_text(const char *path, struct buffer *text)
{
    text->size = 0;
    bool ok = file_read(path, text);
    buffer_char(text, '\0');
    return ok && context_ok(text->context);
}

static bool parse(FcConfig *config, const struct buffer *text)
{
    return FcConfigParseAndLoadFromMemory(config, (const FcChar8 *)text->data, FcFalse);
}

/* False if a file includes others, or has paths that depend on where it lies. */
static bool add_folders(FcConfig *config, const char *pattern, struct buffer *text)
{
    glob_t found;
    bool ok = pattern != NULL;
    if (pattern && glob(pattern, 0, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc && ok; i++) {
            const char *path = found.gl_pathv[i];
            /* These two include the files that add_included() looks for. */
            if (string_ends_with(path, "/50-user.conf") || string_ends_with(path, "/51-local.conf"))
                continue;
            ok = read_text(path, text) && !strstr(text->data, "<include");
            if (ok && (strstr(text->data, "dir>") || strstr(text->data, "<reset-dirs")))
                ok = !strstr(text->data, "relative") && parse(config, text);
        }
        globfree(&found);
    }
    return ok;
}

static bool add_included(FcConfig *config, struct arena *arena, struct buffer *text)
{
    const char *home = string_or(getenv("HOME"), "");
    const char *own = string_or(getenv("XDG_CONFIG_HOME"), arena_printf(arena, "%s/.config", home));
    const char *const patterns[] = {
        SYSTEM_FOLDER "conf.d/*.conf",
        SYSTEM_FOLDER "local.conf",
        arena_printf(arena, "%s/fontconfig/fonts.conf", string_or(own, "")),
        arena_printf(arena, "%s/fontconfig/conf.d/*.conf", string_or(own, "")),
        arena_printf(arena, "%s/.fonts.conf", home),
        arena_printf(arena, "%s/.fonts.conf.d/*.conf", home),
    };
    bool ok = true;
    for (size_t i = 0; i < COUNT_OF(patterns) && ok; i++)
        ok = add_folders(config, patterns[i], text);
    return ok;
}

/* Blanks the one element that includes the usual folder. False if the file includes anything else. */
static bool leave_out_rules(char *text)
{
    char *start = strstr(text, "<include"), *end = start ? strstr(start, "conf.d</include>") : NULL;
    if (!end || strchr(start + 1, '<') != end + strlen("conf.d") || strstr(end, "<include"))
        return false;
    memset(start, ' ', (size_t)(end - start) + strlen("conf.d</include>"));
    return true;
}

FcConfig *font_config_load(struct context *context)
{
    /* A file that can't be read here is no failure: fontconfig is asked instead. */
    struct context trial;
    context_init(&trial);
    trial.resize = context->resize;
    trial.resize_user = context->resize_user;
    struct arena arena = {.context = &trial};
    struct buffer text = {.context = &trial};
    bool is_usual = !getenv("FONTCONFIG_FILE") && !getenv("FONTCONFIG_PATH") &&
                    !getenv("FONTCONFIG_SYSROOT") && !getenv("FC_DEBUG") &&
                    read_text(SYSTEM_FOLDER "fonts.conf", &text) && leave_out_rules(text.data);
    FcConfig *config = is_usual ? FcConfigCreate() : NULL;
    if (config &&
        !(parse(config, &text) && add_included(config, &arena, &text) && FcConfigBuildFonts(config))) {
        FcConfigDestroy(config);
        config = NULL;
    }
    buffer_release(&text);
    arena_release(&arena);
    context_release(&trial);
    return config ? config : FcInitLoadConfigAndFonts();
}
