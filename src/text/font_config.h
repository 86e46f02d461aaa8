/* Starting fontconfig. */
#pragma once

#include "base/context.h"

#include <fontconfig/fontconfig.h>

/* A configuration that lists the machine's fonts. NULL if there is none. */
FcConfig *font_config_load(struct context *context);

/* The quick way, which the function above tries first. NULL unless the system under `root` ("" for this one)
 * has Debian's layout, and `main_file`, where fontconfig would start, is Debian's. */
FcConfig *font_config_load_debian(struct context *context, const char *root, const char *main_file);
