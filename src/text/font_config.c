/* Parsing fontconfig's rules takes longer than most drawings do, and limn uses none of them. So on Debian and
 * its derivatives, whose layout is known, only the files that name folders of fonts are given to fontconfig.
 * Anywhere else, and at anything unexpected, fontconfig loads its configuration itself. */
#include "text/font_config.h"

#include "base/strings.h"
#include "base/system/environment.h"
#include "base/system/file.h"

struct loader {
    FcConfig *config;
    struct arena arena;
    struct buffer text; /* Of the file in hand. */
};

static bool read_text(struct loader *loader, const char *path)
{
    loader->text.size = 0;
    if (!file_read(path, &loader->text))
        return false;
    buffer_char(&loader->text, '\0');
    return context_ok(loader->text.context);
}

static bool parse_text(struct loader *loader)
{
    return FcConfigParseAndLoadFromMemory(loader->config, (const FcChar8 *)loader->text.data, FcFalse);
}

/* False if the file includes others, or has paths that depend on where it lies. */
static bool add_folders(void *user, const char *path)
{
    struct loader *loader = user;
    /* These two include the files that add_included() looks for. */
    if (string_ends_with(path, "/50-user.conf") || string_ends_with(path, "/51-local.conf"))
        return true;
    if (!read_text(loader, path))
        return false;

    const char *text = loader->text.data;
    if (strstr(text, "<include"))
        return false;

    bool names_folders =
        strstr(text, "dir>") || strstr(text, "<reset-dirs"); /* dir, cachedir or remap-dir. */
    if (!names_folders)
        return true;
    if (strstr(text, "relative"))
        return false;
    return parse_text(loader);
}

static bool add_included(struct loader *loader, const char *root)
{
    struct arena *arena = &loader->arena;
    const char *home = string_or(environment_get("HOME"), "");
    const char *own = string_or(environment_get("XDG_CONFIG_HOME"), arena_printf(arena, "%s/.config", home));
    if (!own)
        return false;

    const char *const patterns[] = {
        arena_printf(arena, "%s/etc/fonts/conf.d/*.conf", root),
        arena_printf(arena, "%s/etc/fonts/local.conf", root),
        arena_printf(arena, "%s/fontconfig/fonts.conf", own),
        arena_printf(arena, "%s/fontconfig/conf.d/*.conf", own),
        arena_printf(arena, "%s/.fonts.conf", home),
        arena_printf(arena, "%s/.fonts.conf.d/*.conf", home),
    };

    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        if (!patterns[i] || !file_each_match(patterns[i], add_folders, loader))
            return false;
    return true;
}

/* Blanks the one element that includes the folder of rules. False if the file includes anything else. */
static bool leave_out_rules(char *text)
{
    static const char element[] = "<include ignore_missing=\"yes\">conf.d</include>";
    char *start = strstr(text, "<include");
    if (!string_starts_with(start, element))
        return false;
    memset(start, ' ', strlen(element));
    return !strstr(start, "<include");
}

static bool load_debian(struct loader *loader, const char *root, const char *main_file)
{
    const char *marker = arena_printf(&loader->arena, "%s/etc/debian_version", root);
    const char *expected = arena_printf(&loader->arena, "%s/etc/fonts/fonts.conf", root);
    if (!marker || !file_exists(marker) || !string_equal(main_file, expected))
        return false;
    if (!read_text(loader, main_file) || !leave_out_rules(loader->text.data))
        return false;

    loader->config = FcConfigCreate();
    if (!loader->config || !parse_text(loader) || !add_included(loader, root))
        return false;
    return FcConfigBuildFonts(loader->config);
}

FcConfig *font_config_load_debian(struct context *context, const char *root, const char *main_file)
{
    /* A file that can't be read here is no failure: fontconfig is asked instead. */
    struct context trial;
    context_init(&trial);
    trial.resize = context->resize;
    trial.resize_user = context->resize_user;

    struct loader loader = {.arena = {.context = &trial}, .text = {.context = &trial}};
    if (!load_debian(&loader, root, main_file) && loader.config) {
        FcConfigDestroy(loader.config);
        loader.config = NULL;
    }

    buffer_release(&loader.text);
    arena_release(&loader.arena);
    context_release(&trial);
    return loader.config;
}

static bool is_steered_by_environment(void)
{
    static const char *const variables[] = {"FONTCONFIG_FILE", "FONTCONFIG_PATH", "FONTCONFIG_SYSROOT",
                                            "FC_DEBUG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        if (environment_get(variables[i]))
            return true;
    return false;
}

/* A fontconfig from Nix, conda or Homebrew has its own main file, even on Debian. The caller frees the name.
 */
static FcChar8 *find_main_file(void)
{
    FcConfig *empty = FcConfigCreate();
    if (!empty)
        return NULL;
    FcChar8 *name = FcConfigGetFilename(empty, NULL);
    FcConfigDestroy(empty);
    return name;
}

FcConfig *font_config_load(struct context *context)
{
    if (!is_steered_by_environment()) {
        FcChar8 *main_file = find_main_file();
        FcConfig *config = font_config_load_debian(context, "", (const char *)main_file);
        FcStrFree(main_file);
        if (config)
            return config;
    }
    return FcInitLoadConfigAndFonts();
}
