/* Reading a text body's paragraphs, bullets and runs. */
#include "drawingml/math/equation.h"
#include "drawingml/paint.h"
#include "drawingml/text.h"
#include "picture/picture.h"

enum { LEVELS = 9 };

struct reader {
    const struct art *art;
    const struct text_source *source;
    double font_scale, spacing_reduction; /* What autofit arrived at when the file was saved. */
    struct chain paragraph, run;          /* Of the paragraph being read. */
    struct counter {
        const char *scheme;
        int start, count;
    } counters[LEVELS];
};

void art_add_span(struct arena *arena, struct paragraph *paragraph, const char *text, struct art_style style)
{
    const struct art_style *kept = arena_copy(arena, &style, sizeof style);
    if (kept && text)
        (void)ARRAY_PUSH(arena, paragraph->spans, (struct text_span){text, strlen(text), &kept->text});
}

/* To the layout an object is a tiny space that is spaced out to the object's width. */
static struct art_style object_style(struct inline_object object, struct text_style text)
{
    object.text = string_or(object.text, "");
    return (struct art_style){
        {.family = text.family, .size = 0.01, .letter_spacing = object.width}, object, text.size};
}

void art_add_object(struct arena *arena, struct paragraph *paragraph, struct inline_object object,
                    struct art_style style)
{
    art_add_span(arena, paragraph, "\u00a0", object_style(object, style.text));
    art_add_span(arena, paragraph, "", style);
}

/* An equation between line breaks is displayed, although the file writes it like one in running text. */
static bool stands_alone(const struct paragraph *paragraph, const struct xml *math)
{
    const struct xml *next = math->parent->next;
    return xml_is(math->parent, "m") && paragraph->spans.count &&
           string_equal(ARRAY_LAST(paragraph->spans)->text, "\n") &&
           (!next || xml_is(next, "br") || xml_is(next, "endParaRPr"));
}

/* The first piece of an equation has all of its text. A line may break before each of the others. */
static void add_equation(const struct art *art, struct paragraph *paragraph, const struct xml *math,
                         struct art_style style, bool is_display)
{
    const char *side = xml_get_qualified(xml_find(math->parent, "oMathParaPr/jc"), "val"),
               *fence = is_display ? "$$" : "$";
    struct equation equation =
        art->request->wants_scene ? equation_set(art, math, &style.text, is_display) : (struct equation){0};
    for (size_t i = 0; !i || i < equation.pieces.count; i++) {
        struct equation_piece piece =
            equation.pieces.count ? equation.pieces.items[i] : (struct equation_piece){0};
        piece.object.is_centered = is_display && (!side || string_equal(side, "centerGroup"));
        if (i)
            art_add_span(art->arena, paragraph, piece.starts_line ? "\n" : " ",
                         object_style((struct inline_object){0}, style.text));
        else
            piece.object.text = arena_printf(art->arena, "%s%s%s", fence,
                                             string_or(equation_latex(art->arena, math), ""), fence);
        art_add_object(art->arena, paragraph, piece.object, style);
    }
}

void art_add_equations(const struct art *art, struct paragraph *paragraph, const struct xml *element,
                       struct art_style style)
{
    if (xml_is(element, "oMath")) {
        bool is_display = stands_alone(paragraph, element) || xml_is(element->parent, "oMathPara");
        add_equation(art, paragraph, element, style, is_display);
        if (is_display && xml_next_named(element, "oMath"))
            art_add_span(art->arena, paragraph, "\n", style);
        return;
    }
    if (xml_is(element, "oMathPara")) {
        const char *side = xml_get_qualified(xml_find(element, "oMathParaPr/jc"), "val");
        paragraph->alignment = string_equal(side, "left")    ? ALIGN_LEFT
                               : string_equal(side, "right") ? ALIGN_RIGHT
                                                             : ALIGN_CENTER;
    }
    XML_EACH (child, element)
        art_add_equations(art, paragraph, child, style);
}

static struct art_style run_style(const struct reader *reader, const struct xml *properties)
{
    struct chain chain = {0};
    chain_add(&chain, properties);
    for (size_t i = 0; i < reader->run.count; i++)
        chain_add(&chain, reader->run.items[i]);
    struct art_style style = art_read_style(reader->art, &chain);
    if (reader->font_scale < 1)
        style.text.size = fmax(round(style.text.size * reader->font_scale), 1);
    return style;
}

static void find_chains(struct reader *reader, const struct xml *properties, int level)
{
    static const char *const runs[] = {"fontRef", "tcTxStyle", "defRPr", "txFillClrLst"};
    char name[] = "lvl1pPr";
    name[3] = (char)('1' + level);
    reader->paragraph = reader->run = (struct chain){0};
    chain_add(&reader->paragraph, properties);
    chain_add(&reader->run, reader->source->uses_default_runs ? xml_child(properties, "defRPr") : NULL);
    for (size_t i = 0; i < reader->source->lists.count; i++) {
        const struct xml *list = reader->source->lists.items[i], *entry = xml_child(list, name);
        bool is_run = STRING_INDEX(list->name, runs, -1) >= 0;
        chain_add(&reader->paragraph, entry);
        chain_add(&reader->run, is_run ? list : xml_child(entry, "defRPr"));
    }
}

/* The first child in the chain that is one of several alternatives, whose names share their start. */
static const struct xml *find_choice(const struct chain *chain, const char *const *names, size_t count)
{
    for (size_t i = 0; i < chain->count; i++)
        XML_EACH (child, chain->items[i])
            if (string_index(child->name, names, count, -1) >= 0)
                return child;
    return NULL;
}

#define FIND_CHOICE(chain, ...) \
    find_choice(chain, (const char *const[]){__VA_ARGS__}, COUNT_OF(((const char *const[]){__VA_ARGS__})))

static const char *bullet_text(struct reader *reader, const struct xml *bullet, int level)
{
    struct counter *counter = &reader->counters[level];
    for (int i = level + xml_is(bullet, "buAutoNum"); i < LEVELS; i++)
        reader->counters[i] = (struct counter){0};
    if (!xml_is(bullet, "buAutoNum"))
        return xml_is(bullet, "buBlip") ? "\u2022" : xml_get(bullet, "char");
    struct counter wanted = {string_or(xml_get(bullet, "type"), "arabicPeriod"),
                             to_int(clamp(xml_number(bullet, "startAt", 1), 1, 32767))};
    if (!string_equal(counter->scheme, wanted.scheme) || counter->start != wanted.start)
        *counter = wanted;
    return art_number_label(reader->art->arena, counter->scheme, counter->start + counter->count++);
}

/* A picture is as high as a capital letter. It has no node if it can't be had. */
static struct inline_object bullet_picture(const struct reader *reader, const struct xml *bullet, double size)
{
    struct art scope = *reader->art;
    scope.part = art_owner(reader->art, bullet);
    const struct picture *picture =
        scope.request->wants_scene ? art_picture(&scope, xml_child(bullet, "blip")) : NULL;
    struct node *node = picture ? scene_create(scope.arena, MATRIX_IDENTITY) : NULL;
    if (!node)
        return (struct inline_object){0};
    struct inline_object object = {node, 0.7 * size * clamp(picture->width / picture->height, 0.1, 10),
                                   0.7 * size};
    picture_draw(node, picture, BOX(0, -object.ascent, object.width, 0));
    return object;
}

static void read_bullet(struct reader *reader, struct paragraph *paragraph, struct text_style first,
                        int level)
{
    const struct chain *chain = &reader->paragraph;
    const struct xml *bullet = FIND_CHOICE(chain, "buNone", "buChar", "buAutoNum", "buBlip");
    const char *text = bullet_text(reader, bullet, level);
    if (string_empty(text))
        return;
    const struct xml *size = FIND_CHOICE(chain, "buSzTx", "buSzPct", "buSzPts");
    const char *family = xml_get(FIND_CHOICE(chain, "buFontTx", "buFont"), "typeface");
    bool is_number = xml_is(bullet, "buAutoNum");
    struct art_style style = {{
        .family = xml_is(bullet, "buChar") ? string_or(art_theme_font(reader->art, family), first.family)
                                           : first.family,
        .size = xml_is(size, "buSzPts") ? xml_number(size, "val", 0) / 100
                                        : first.size * art_share(size, "val", 1),
        .bold = is_number && first.bold,
        .italic = is_number && first.italic,
        .paint = first.paint.kind == PAINT_NONE ? first.paint : paint_solid(first.paint.color),
    }};
    struct color color;
    if (drawingml_color(FIND_CHOICE(chain, "buClrTx", "buClr"), &reader->art->colors, &color))
        style.text.paint = paint_solid(color);
    struct inline_object picture = xml_is(bullet, "buBlip") ? bullet_picture(reader, bullet, style.text.size)
                                                            : (struct inline_object){0};
    if (picture.node) {
        style = object_style(picture, style.text);
        text = "\u00a0";
    }
    const struct art_style *kept = arena_copy(reader->art->arena, &style, sizeof style);
    if (kept)
        paragraph->bullet = (struct text_span){text, strlen(text), &kept->text};
}

static double read_space(const struct xml *space, double size)
{
    return clamp(xml_number(xml_child(space, "spcPts"), "val", 0) / 100 +
                     art_share(xml_child(space, "spcPct"), "val", 0) * size * 1.2,
                 0, 1584);
}

static void read_tabs(struct arena *arena, const struct xml *list, struct paragraph *paragraph)
{
    static const char *const kinds[] = {"l", "ctr", "r", "dec"};
    ARRAY(struct tab_stop) tabs = {0};
    XML_EACH (tab, list)
        (void)ARRAY_PUSH(
            arena, tabs,
            (struct tab_stop){art_length(tab, "pos", 0), STRING_INDEX(xml_get(tab, "algn"), kinds, 0)});
    paragraph->tabs = tabs.items;
    paragraph->tab_count = tabs.count;
}

static struct paragraph read_format(const struct reader *reader)
{
    static const char *const alignments[] = {"l", "ctr", "r", "just", "dist"};
    const struct chain *chain = &reader->paragraph;
    const struct xml *spacing = chain_child(chain, "lnSpc");
    struct paragraph paragraph = {
        .alignment = STRING_INDEX(chain_get(chain, "algn"), alignments, ALIGN_LEFT),
        .right_to_left = xml_boolean(chain_with(chain, "rtl"), "rtl", false),
        .start_indent = art_length(chain_with(chain, "marL"), "marL", 0),
        .end_indent = art_length(chain_with(chain, "marR"), "marR", 0),
        .first_indent = art_length(chain_with(chain, "indent"), "indent", 0),
        .line_height = clamp(xml_number(xml_child(spacing, "spcPts"), "val", 0) / 100, 0, 1584),
        .line_factor =
            clamp(art_share(xml_child(spacing, "spcPct"), "val", 1) - reader->spacing_reduction, 0.01, 132),
    };
    paragraph.start_indent = fmax(paragraph.start_indent, -paragraph.first_indent);
    read_tabs(reader->art->arena, chain_child(chain, "tabLst"), &paragraph);
    return paragraph;
}

static const char *run_text(const struct reader *reader, const struct xml *run)
{
    const struct text_source *source = reader->source;
    const char *type = xml_get(run, "type");
    const char *text = type && source->field ? source->field(source->user, type) : NULL;
    if (!text && string_equal(type, "slidenum"))
        text = arena_printf(reader->art->arena, "%d", reader->art->slide_number);
    return text ? text : xml_is(run, "br") ? "\n" : xml_text(xml_child(run, "t"));
}

/* The break after a displayed equation starts no line of its own. */
static bool only_ends_equation(const struct paragraph *paragraph, const struct xml *run)
{
    return xml_is(run, "br") && (!run->next || xml_is(run->next, "endParaRPr")) &&
           paragraph->spans.count > 1 &&
           ((const struct art_style *)ARRAY_LAST(paragraph->spans)[-1].style)->object.is_centered;
}

static struct paragraph read_paragraph(struct reader *reader, const struct xml *element)
{
    const struct art *art = reader->art;
    const struct xml *properties = xml_child(element, "pPr");
    int level = to_int(clamp(xml_number(properties, "lvl", 0), 0, LEVELS - 1));
    find_chains(reader, properties, level);
    struct paragraph paragraph = read_format(reader);
    struct text_style first = {0};
    XML_EACH (child, element) {
        bool is_run = xml_is(child, "r") || xml_is(child, "fld") || xml_is(child, "br");
        bool is_math = xml_is(child, "m") || xml_is(child, "oMathPara") || xml_is(child, "oMath");
        if ((!is_run && !is_math) || only_ends_equation(&paragraph, child))
            continue;
        struct art_style style =
            run_style(reader, is_run ? xml_child(child, "rPr") : equation_run_properties(child));
        first = first.size > 0 ? first : style.text;
        if (is_math)
            art_add_equations(art, &paragraph, child, style);
        else
            art_add_span(art->arena, &paragraph, run_text(reader, child), style);
        art_add_link(art, reader->source->outline, xml_find(child, "rPr/hlinkClick"));
    }
    if (paragraph.spans.count) {
        read_bullet(reader, &paragraph, first, level);
    } else {
        struct art_style style = run_style(reader, xml_child(element, "endParaRPr"));
        art_add_span(art->arena, &paragraph, "", style);
        first = style.text;
    }
    paragraph.space_before =
        read_space(chain_child(&reader->paragraph, "spcBef"), first.size * (1 - reader->spacing_reduction));
    paragraph.space_after =
        read_space(chain_child(&reader->paragraph, "spcAft"), first.size * (1 - reader->spacing_reduction));
    return paragraph;
}

void art_read_text(const struct art *art, const struct text_source *source, struct art_text *text)
{
    const struct xml *fit = FIND_CHOICE(&source->layouts, "normAutofit", "noAutofit", "spAutoFit");
    struct reader reader = {art, source, clamp(art_share(fit, "fontScale", 1), 0.01, 1),
                            clamp(art_share(fit, "lnSpcReduction", 0), 0, 0.9)};
    XML_EACH_NAMED (element, source->body, "p") {
        struct paragraph paragraph = read_paragraph(&reader, element);
        if (!paragraph.spans.count || !ARRAY_PUSH(art->arena, text->paragraphs, paragraph))
            return;
        text->tab_interval = art_length(chain_with(&reader.paragraph, "defTabSz"), "defTabSz", 72);
    }
}

const char *art_plain_text(struct arena *arena, const struct art_text *text)
{
    struct buffer out = {.context = arena->context};
    ARRAY_EACH (paragraph, text->paragraphs) {
        ARRAY_EACH (span, paragraph->spans) {
            const char *object = ((const struct art_style *)span->style)->object.text;
            buffer_string(&out, object ? object : span->text);
        }
        if (out.size)
            buffer_char(&out, '\n');
    }
    while (out.size && ascii_space(out.data[out.size - 1]))
        out.size--;
    return string_or(buffer_finish(&out, arena), NULL);
}
