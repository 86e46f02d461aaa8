/* ShapeInfo: the shapes' names, data and hyperlinks ([MS-VGSFF] 2.4.8). */
#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"
#include "vdw/document.h"

static struct value read_value(const struct xml *element, enum datum_type type)
{
    const char *text = string_or(xml_get(element, "Value"), "");
    double number;
    if (type == DATUM_BOOLEAN)
        return value_boolean(string_equal_folded(text, "true"));
    if (type == DATUM_TEXT || !number_parse(text, &number))
        return value_string(text);
    if (type == DATUM_CURRENCY)
        return value_currency(number, xml_integer(element, "CurrencyID", 0));
    return value_measure(number, type == DATUM_DATE ? UNIT_DATE : UNIT_NONE);
}

bool vdw_read_shapes(struct vdw *document, struct vdw_page *page)
{
    if (page->has_shapes)
        return true;

    page->info = part_tree(vdw_page_part(document, page, "ShapeInfo"), document->arena, NULL);
    XML_EACH_NAMED (info, page->info, "ShapeInfo") {
        struct vdw_shape *shape =
            arena_copy(document->arena, &(struct vdw_shape){.info = info}, sizeof *shape);
        const char *name = xml_get(info, "Name");
        if (!shape || !name || !ARRAY_PUSH(document->arena, page->shapes, shape))
            continue;
        table_put_string(&page->shapes_by_name, document->arena, vdw_shape_id(name), shape);
        XML_EACH_NAMED (element, xml_child(info, "ShapeDataItems"), "ShapeData") {
            enum datum_type type = datum_type_from_code(xml_integer(element, "Type", 0));
            struct value value = read_value(element, type);
            (void)ARRAY_PUSH(document->arena, shape->items,
                             (struct vdw_item){.element = element,
                                               .name = string_or(xml_get(element, "Name"), ""),
                                               .type = type,
                                               .values = {value, value}});
        }
    }
    page->has_shapes = context_ok(document->context);
    return page->has_shapes;
}

struct vdw_item *vdw_shape_find_item(const struct vdw_shape *shape, const char *name)
{
    for (size_t i = 0; shape && i < shape->items.count; i++)
        if (string_equal_folded(shape->items.items[i].name, name))
            return &shape->items.items[i];
    return NULL;
}

struct value vdw_item_measure(const struct vdw_item *item, enum moment moment, int code, int dimension)
{
    struct value value = item->values[moment];
    enum unit unit = unit_from_code(code);
    if (value.kind != VALUE_NUMBER || value.unit || !unit || unit == UNIT_DATE)
        return value;
    struct value measure = value_measure(0, unit);
    if (dimension > 1 && dimension < 100)
        measure.dimension = (int8_t)dimension;
    measure.number = value.number;
    if (unit != UNIT_PERCENT)
        measure.number *= unit_factor(unit, measure.dimension);
    return measure;
}

/* 2.2.5.1 */
static const char *format_item(const struct vdw *document, const struct vdw_item *item, struct arena *arena)
{
    const struct xml *element = item->element;
    struct buffer out = {.context = document->context};
    struct format_options options = document->format;
    if (!item->is_changed && xml_get(element, "FormattedValue"))
        return xml_get(element, "FormattedValue");

    if (item->spelling && !xml_get(element, "Format"))
        return item->spelling;

    if (xml_integer(element, "LangID", 0))
        options.language = xml_get(element, "LangID");
    options.calendar = xml_integer(element, "CalendarID", 0);
    struct web_format format = {
        .format = xml_get(element, "Format"),
        .action = xml_integer(element, "ServerAction", 0),
        .unit_label = xml_integer(element, "UnitLabel", 0),
        .currency = xml_integer(element, "CurrencyID", 0),
        .unit = unit_from_code(xml_integer(element, "DisplayUnit", 0)),
    };
    format_web_value(&out, vdw_item_measure(item, AS_NOW, xml_integer(element, "Unit", 0), 1), &format,
                     &options);
    return buffer_finish(&out, arena);
}

static struct datum describe_item(const struct vdw *document, const struct vdw_item *item,
                                  struct arena *arena)
{
    struct value value = item->values[AS_NOW];
    struct datum datum = {
        .name = item->name,
        .label = item->name,
        .type = item->type,
        .number = value.number,
        .formatted = format_item(document, item, arena),
    };
    char date[DATE_TEXT_SIZE];
    if (value.kind == VALUE_STRING) {
        datum.type = *value.text ? DATUM_TEXT : item->type;
        if (datum.type == DATUM_TEXT)
            datum.text = value.text;

        datum.number = NAN;
    } else if (value_is_date(value)) {
        date_print_iso(date, value.number);
        datum.text = arena_string(arena, date);
    } else if (item->type == DATUM_DURATION) {
        datum.number = vdw_item_measure(item, AS_NOW, xml_integer(item->element, "Unit", 0), 1).number;
    }
    return datum;
}

static struct link read_link(const struct vdw *document, const struct vdw_shape *shape,
                             const struct xml *element)
{
    struct link link = {.address = xml_get(element, "Value"), .description = xml_get(element, "Description")};
    ARRAY_EACH (item, shape->items)
        if (item->is_changed && item->values[AS_NOW].kind == VALUE_STRING &&
            string_equal(xml_get(item->element, "HyperlinkID"), xml_get(element, "Name")))
            link.address = item->values[AS_NOW].text;
    ARRAY_EACH (entry, document->drawing.pages)
        if (!link.address && string_equal(entry->name, xml_get(element, "SubAddress"))) {
            link.page = (int)(entry - document->drawing.pages.items) + 1;
            link.shape = xml_get(element, "SubAddressShape");
        }
    return link;
}

/* A number of the JSON in the Layout attribute, whose form is fixed (2.4.8.2.7). In points. */
static double layout_number(const char *layout, const char *key)
{
    const char *at = strstr(layout, key);
    double number = NAN;
    if (at)
        number_scan(at + strlen(key) + strspn(at + strlen(key), ": "), &number);
    return number * POINTS_PER_PIXEL;
}

void vdw_shape_describe(struct vdw *document, const struct vdw_shape *shape, bool wants_details,
                        struct arena *arena, struct outline_shape *outline)
{
    const char *layout = string_or(xml_get(shape->info, "Layout"), "");
    struct point corner = {layout_number(layout, "\"x\""), layout_number(layout, "\"y\"")};
    struct box bounds = BOX(corner.x, corner.y, corner.x + layout_number(layout, "\"width\""),
                            corner.y + layout_number(layout, "\"height\""));
    if (!box_is_empty(bounds))
        outline->bounds = bounds;
    outline->name = xml_get(shape->info, "DisplayName");
    outline->unique_id = xml_get(shape->info, "Guid");

    for (int is_default = 1; is_default >= 0; is_default--)
        XML_EACH_NAMED (element, xml_child(shape->info, "Hyperlinks"), "Hyperlink") {
            struct link link = read_link(document, shape, element);
            if (xml_boolean(element, "Default", false) != is_default)
                continue;
            if (!string_empty(link.address) || link.page)
                (void)ARRAY_PUSH(arena, outline->links, link);
            else if (xml_get(element, "SubAddress"))
                (void)ARRAY_PUSH(arena, outline->dead_links, xml_get(element, "SubAddress"));
        }
    for (size_t i = 0; wants_details && i < shape->items.count; i++)
        (void)ARRAY_PUSH(arena, outline->data, describe_item(document, &shape->items.items[i], arena));
}
