/* Fonts from memory, and the two ways to start fontconfig. */
#include "base/system/file.h"
#include "support/harness.h"
#include "text/font_config.h"
#include "text/fonts.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define USUAL_INCLUDE "<include ignore_missing=\"yes\">conf.d</include>"

static void copy_to_memory(struct fonts *to, const char *family, bool bold, bool italic)
{
    const struct typeface *installed = fonts_choose(fonts_get(harness.context), family, bold, italic);
    struct buffer file = {.context = harness.context};
    assert_true(file_read(installed->font->path, &file));
    assert_true(fonts_add_memory(to, buffer_bytes(&file)));
    buffer_release(&file);
}

TEST(fonts_in_memory_are_enough)
{
    struct context context;
    context_init(&context);
    struct fonts *fonts = fonts_get(&context);
    fonts_use_memory_only(fonts);
    copy_to_memory(fonts, "Carlito", false, false);
    copy_to_memory(fonts, "Carlito", true, true);
    copy_to_memory(fonts, "DejaVu Sans", false, false);

    const struct typeface *calibri = fonts_choose(fonts, "Calibri", true, true);
    assert_string_equal(calibri->font->family, "Carlito");
    assert_null(calibri->font->path);
    assert_int_equal(calibri->font->weight, 700);
    assert_true(calibri->font->is_italic);
    struct font *installed = fonts_choose(fonts_get(harness.context), "Calibri", true, true)->font;
    assert_true(font_letter(calibri->font, 'W').advance == font_letter(installed, 'W').advance);

    enum { SNOWMAN = 0x2603 };
    assert_string_equal(fonts_fall_back(fonts, calibri, SNOWMAN, NULL)->font->family, "DejaVu Sans");
    assert_null(fonts_choose(fonts, "Liberation Serif", false, false)->font->path);
    context_release(&context);
}

TEST(bytes_that_are_no_font_are_refused)
{
    assert_false(fonts_add_memory(fonts_get(harness.context), (struct bytes){(const uint8_t *)"no font", 7}));
    assert_contains(harness.context->message, "no TrueType or OpenType font");
}

static void write_under(const char *root, const char *name, const char *elements)
{
    char *path = arena_printf(harness.arena, "%s%s", root, name);
    for (char *slash = strchr(path + strlen(root), '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "<fontconfig>%s</fontconfig>", elements);
    fclose(file);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

TEST(only_debians_layout_takes_the_quick_way)
{
    static const struct {
        const char *name, *marker, *main_file, *main_elements, *rule;
        bool is_quick;
    } systems[] = {
        {"Debian", "/etc/debian_version", "/etc/fonts/fonts.conf", USUAL_INCLUDE, "", true},
        {"Fedora", "/etc/fedora-release", "/etc/fonts/fonts.conf", USUAL_INCLUDE, ""},
        {"Alpine", "/etc/alpine-release", "/etc/fonts/fonts.conf", USUAL_INCLUDE, ""},
        {"NixOS", "/etc/NIXOS", "/etc/fonts/fonts.conf", "<include>/etc/fonts/conf.d</include>", ""},
        {"macOS", "/System/Library/Fonts", "/opt/homebrew/etc/fonts/fonts.conf", USUAL_INCLUDE, ""},
        {"Nix on Debian", "/etc/debian_version", "/nix/store/x/etc/fonts/fonts.conf", USUAL_INCLUDE, ""},
        {"no /etc/fonts", "/etc/debian_version", "/etc/fonts/fonts.conf"},
        {"other rules", "/etc/debian_version", "/etc/fonts/fonts.conf", "<include>my/conf.d</include>", ""},
        {"a rule that includes", "/etc/debian_version", "/etc/fonts/fonts.conf", USUAL_INCLUDE,
         "<include>more</include>"},
    };
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        char root[] = "/tmp/limn-fonts-XXXXXX";
        assert_non_null(mkdtemp(root));
        write_under(root, systems[i].marker, "");
        if (systems[i].main_elements) {
            write_under(root, systems[i].main_file, systems[i].main_elements);
            write_under(root, "/etc/fonts/conf.d/10-rule.conf", systems[i].rule);
        }

        FcConfig *config = font_config_load_debian(harness.context, root,
                                                   arena_printf(harness.arena, "%s%s", root, systems[i].main_file));
        nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
        if ((config != NULL) != systems[i].is_quick)
            fail_msg("%s went the wrong way", systems[i].name);
        if (config)
            FcConfigDestroy(config);
        assert_true(context_ok(harness.context));
    }
}

TEST(fontconfigs_own_loading_finds_the_same_font)
{
    const char *usual = fonts_choose(fonts_get(harness.context), "Arial", true, false)->font->path;
    struct context context;
    context_init(&context);
    setenv("FONTCONFIG_FILE", "fonts.conf", 1);
    const struct typeface *typeface = fonts_choose(fonts_get(&context), "Arial", true, false);
    unsetenv("FONTCONFIG_FILE");
    assert_string_equal(typeface->font->path, usual);
    context_release(&context);
}

RUN_TESTS(CASE(fonts_in_memory_are_enough),
          CASE(bytes_that_are_no_font_are_refused),
          CASE(only_debians_layout_takes_the_quick_way),
          CASE(fontconfigs_own_loading_finds_the_same_font))
