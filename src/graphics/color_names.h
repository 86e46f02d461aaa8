/* Colours that go by a name: DrawingML's presets, which are the web's, and the system's. */
#pragma once

#include "graphics/color.h"

/* Ignores case, and takes "dk", "lt" and "med" for "dark", "light" and "medium". */
bool color_from_name(const char *name, struct color *color);

/* As people write one: a name, "#ff8800" or "#f80". */
bool color_from_text(const char *text, struct color *color);
