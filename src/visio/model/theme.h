/* A theme, with the places of Visio's extensions to it ([MS-VSDX] 2.2.7.4.1). */
#pragma once

#include "xml/xml_tree.h"

enum scheme { SCHEME_COLOR, SCHEME_FONT, SCHEME_EFFECT, SCHEME_CONNECTOR, SCHEME_COUNT };

/* The effect scheme or the connector scheme. */
struct theme_formats {
    const struct xml *scheme, *fill_extras, *line_extras, *font_styles;
};

struct theme {
    int ids[SCHEME_COUNT];
    const struct xml *colors, *background, *variant_colors;
    const struct xml *fonts;
    const struct xml *variant_styles;
    struct theme_formats shapes, connectors;
};

struct themes {
    ARRAY(struct theme) list;
};

struct visio;

/* For a source. The XML is a DrawingML theme, and must last as long as the document. */
void visio_add_theme(struct visio *document, const struct xml *root);
