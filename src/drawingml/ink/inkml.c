/* Reading traces, their channels and brushes, ink actions and recognised words. */
#include "drawingml/ink/inkml.h"

#include "base/buffer.h"
#include "base/number.h"
#include "base/strings.h"
#include "base/table.h"

enum { MOST_CHANNELS = 16, MOST_COPIED = 1 << 20 };

struct reader {
    struct arena *arena;
    struct ink *ink;
    struct table elements, strokes; /* By xml:id. */
    const struct xml *context;      /* The first, for traces that name none. */
    struct buffer words;
    double time_unit;
    size_t copied_points;
    bool is_writing; /* The action being read is shown as it was made, not at once. */
};

struct channel {
    const char *name;
    double scale;
    double value, velocity;
    char mode; /* ! is the value itself, ' its difference, " the difference's difference. */
};

static double points_per(const char *unit)
{
    static const char *const units[] = {"cm", "mm", "in", "pt", "m", "pc", "himetric"};
    static const double points[] = {72 / 2.54, 72 / 25.4, 72, 1, 7200 / 2.54, 12, 72 / 2540.0};
    return points[STRING_INDEX(unit, units, 6)];
}

static void index_elements(struct reader *reader, const struct xml *element)
{
    if (xml_get_qualified(element, "id"))
        table_put_string(&reader->elements, reader->arena, xml_get_qualified(element, "id"), (void *)element);
    if (!reader->context && xml_is(element, "context") && xml_descendant(element, "traceFormat"))
        reader->context = element;
    XML_EACH (child, element)
        index_elements(reader, child);
}

static void *look_up(const struct table *table, const char *reference)
{
    if (reference && *reference == '#')
        reference++;
    return table_get_string(table, reference);
}

/* A trace takes from its groups the references that it lacks. */
static const struct xml *referenced(const struct reader *reader, const struct xml *element, const char *name)
{
    while (element && !xml_get(element, name))
        element = element->parent;
    return look_up(&reader->elements, xml_get(element, name));
}

static struct ink_brush read_brush(const struct xml *element)
{
    struct ink_brush brush = {.width = 1.5, .height = 0, .color = COLOR_BLACK};
    double opacity = 1;
    XML_EACH_NAMED (property, element, "brushProperty") {
        const char *name = xml_get(property, "name");
        const char *value = xml_get(property, "value");
        double length = clamp(number_or(value, 0) * points_per(xml_get(property, "units")), 0.05, 1000);
        bool is_set = xml_boolean(property, "value", false);
        if (string_equal(name, "width"))
            brush.width = length;
        if (string_equal(name, "height"))
            brush.height = length;
        if (string_equal(name, "inkEffects"))
            brush.effect = value;
        if (string_equal(name, "transparency"))
            opacity = 1 - clamp(number_or(value, 0) / 255, 0, 1);
        brush.is_rectangle |= string_equal(name, "tip") && string_equal(value, "rectangle");
        brush.is_highlighter |= string_equal(name, "rasterOp") && string_equal(value, "maskPen");
        brush.ignores_pressure |= string_equal(name, "ignorePressure") && is_set;
        brush.fits_curve |= string_equal(name, "fitToCurve") && is_set;
        if (string_equal(name, "color"))
            color_parse(value, &brush.color);
    }

    if (!(brush.height > 0))
        brush.height = brush.width;
    brush.color = color_fade(brush.color, opacity);
    return brush;
}

static size_t read_channels(const struct xml *context, struct channel channels[MOST_CHANNELS])
{
    size_t count = 0;
    XML_EACH_NAMED (element, xml_descendant(context, "traceFormat"), "channel") {
        struct channel channel = {.name = xml_get(element, "name"), .scale = points_per("himetric")};
        XML_EACH (property, xml_descendant(context, "channelProperties")) {
            const char *unit = string_or(xml_get(property, "units"), "");
            if (string_equal(xml_get(property, "channel"), channel.name) &&
                string_equal(xml_get(property, "name"), "resolution") &&
                xml_number(property, "value", 0) > 1e-6 && string_starts_with(unit, "1/"))
                channel.scale = points_per(unit + 2) / xml_number(property, "value", 1);
        }
        if (string_equal(channel.name, "F"))
            channel.scale = 1 / fmax(xml_number(element, "max", 32767), 1e-6);
        if (string_equal(channel.name, "T"))
            channel.scale = string_equal(xml_get(element, "units"), "s") ? 1 : 0.001;
        if (count < MOST_CHANNELS)
            channels[count++] = channel;
    }

    for (; count < 2; count++)
        channels[count] = (struct channel){.name = count ? "Y" : "X", .scale = points_per("himetric")};
    return count;
}

/* InkML 3.2.1: a mode lasts until the next, and values need no space before a sign or a mode. */
static const char *read_value(const char *text, struct channel *channel)
{
    for (; ascii_space(*text) || *text == '!' || *text == '\'' || *text == '"'; text++)
        if (!ascii_space(*text))
            channel->mode = *text;
    double number;
    const char *end = number_scan(text, &number);
    if (!end) {
        if (*text == '*' && (channel->mode == '\'' || channel->mode == '"'))
            channel->value += channel->velocity;
        if (*text && *text != ',')
            text++;
        return text;
    }

    if (channel->mode == '"')
        channel->velocity = channel->velocity + number;
    else if (channel->mode == '\'')
        channel->velocity = number;
    else
        channel->velocity = number - channel->value;
    channel->value = clamp(channel->value + channel->velocity, -1e12, 1e12);
    return end;
}

/* Lets later actions find the stroke by the element's id. */
static void name_stroke(struct reader *reader, const struct xml *element, struct ink_stroke *stroke)
{
    const char *id = xml_get_qualified(element, "id");
    if (id)
        table_put_string(&reader->strokes, reader->arena, id, stroke);
}

static void read_trace(struct reader *reader, const struct xml *trace, double start)
{
    const struct xml *context = referenced(reader, trace, "contextRef");
    struct channel channels[MOST_CHANNELS];
    size_t count = read_channels(context ? context : reader->context, channels);
    struct ink_stroke *stroke = ARENA_NEW(reader->arena, struct ink_stroke);
    if (!stroke || string_equal(xml_get(trace, "type"), "penUp"))
        return;

    *stroke = (struct ink_stroke){
        .brush = read_brush(referenced(reader, trace, "brushRef")), .start = start, .end = INFINITY};
    for (const char *text = xml_text(trace); text[strspn(text, " \t\r\n")];) {
        struct ink_point point = {.pressure = 0.5};
        for (struct channel *channel = channels; channel < channels + count; channel++) {
            text = read_value(text, channel);
            double value = clamp(channel->value * channel->scale, -1e7, 1e7);
            if (string_equal(channel->name, "X"))
                point.place.x = value;
            if (string_equal(channel->name, "Y"))
                point.place.y = value;
            if (string_equal(channel->name, "T"))
                point.time = channel->value * channel->scale;
            if (string_equal(channel->name, "F"))
                point.pressure = clamp(value, 0, 1);
        }

        stroke->has_pressure |= point.pressure != 0.5 && !stroke->brush.ignores_pressure;
        text += strcspn(text, ",");
        if (*text == ',')
            text++;
        if (!ARRAY_PUSH(reader->arena, stroke->points, point))
            return;
    }

    stroke->is_written = reader->is_writing;
    if (!stroke->points.count || !ARRAY_PUSH(reader->arena, reader->ink->strokes, stroke))
        return;

    name_stroke(reader, trace, stroke);
    if (xml_is(trace->parent, "actionData"))
        name_stroke(reader, trace->parent, stroke);
}

/* An InkML matrix is rows between commas, of which the first two give x and y. */
static struct matrix read_matrix(const struct xml *element, double unit)
{
    double rows[2][3] = {{1, 0, 0}, {0, 1, 0}};
    double value;
    const char *text = xml_text(element);
    for (int row = 0; row < 2 && *text; row++) {
        for (int column = 0;; column++) {
            text += strspn(text, " \t\r\n");
            const char *end = number_scan(text, &value);
            if (!end)
                break;
            rows[row][column < 2 ? column : 2] = clamp(value, -1e7, 1e7);
            text = end;
        }
        if (*text == ',')
            text++;
    }
    return (struct matrix){rows[0][0], rows[1][0],        rows[0][1],
                           rows[1][1], rows[0][2] * unit, rows[1][2] * unit};
}

/* Leaves a copy of the stroke in its place until that time, from which on the stroke itself is shown. */
static void keep_until(struct reader *reader, struct ink_stroke *stroke, double time)
{
    reader->copied_points += stroke->points.count;
    if (reader->copied_points >= MOST_COPIED)
        return;

    struct ink_stroke *before = arena_copy(reader->arena, stroke, sizeof *stroke);
    if (!before)
        return;

    before->points.items =
        arena_copy(reader->arena, stroke->points.items, stroke->points.count * sizeof(struct ink_point));
    if (!before->points.items)
        return;

    before->end = time;
    stroke->start = time;
    stroke->is_written = false;
    (void)ARRAY_PUSH(reader->arena, reader->ink->strokes, before);
}

static void move_stroke(struct reader *reader, struct ink_stroke *stroke, struct matrix move, double time)
{
    if (time > stroke->start)
        keep_until(reader, stroke, time);
    ARRAY_EACH (point, stroke->points) {
        struct point place = matrix_apply(move, point->place);
        point->place = POINT(clamp(place.x, -1e7, 1e7), clamp(place.y, -1e7, 1e7));
    }
}

/* Erases or moves the strokes that the action's data refer to. */
static void change_strokes(struct reader *reader, const struct xml *data, const struct xml *action,
                           double time)
{
    struct ink_stroke *stroke =
        look_up(&reader->strokes, string_or(xml_get(data, "ref"), xml_get(data, "traceDataRef")));
    struct matrix move = read_matrix(xml_descendant(action, "transform"), points_per("himetric"));
    if (stroke && string_equal(xml_get(action, "type"), "remove"))
        stroke->end = time;
    else if (stroke)
        move_stroke(reader, stroke, move, time);
    XML_EACH (child, data)
        change_strokes(reader, child, action, time);
}

static void read_content(struct reader *reader, const struct xml *element, double time)
{
    if (xml_is(element, "action")) {
        time = clamp(xml_number(element, "startTime", 0) * reader->time_unit, 0, 1e6);
        reader->is_writing = true;
        XML_EACH_NAMED (property, element, "property")
            reader->is_writing &= !string_equal(xml_get(property, "value"), "instant");
        if (!string_equal(xml_get(element, "type"), "add")) {
            change_strokes(reader, element, element, time);
            return;
        }
    }

    if (xml_is(element, "trace")) {
        read_trace(reader, element, time);
    } else if (xml_is(element, "one-of")) {
        /* EMMA lists the readings of a word, the likeliest first. */
        const char *word = xml_text(xml_descendant(element, "literal"));
        buffer_printf(&reader->words, "%s%s", reader->words.size && *word ? " " : "", word);
    } else if (!string_equal(xml_get(element, "name"), "path") && context_tick(reader->arena->context)) {
        XML_EACH (child, element)
            read_content(reader, child, time);
    }
}

bool inkml_read(struct arena *arena, const struct xml *root, struct ink *ink)
{
    struct reader reader = {
        .arena = arena,
        .ink = ink,
        .words = {.context = arena->context},
        .time_unit = string_equal(xml_get(root, "timeUnit"), "s") ? 1 : 0.001,
    };
    *ink = (struct ink){0};
    if (!xml_is(root, "ink") && !xml_is(root, "actions"))
        return fail(arena->context, FAILURE_UNSUPPORTED, "its content is missing, or is not ink");

    index_elements(&reader, root);
    read_content(&reader, root, 0);
    ink->words = string_or(buffer_finish(&reader.words, arena), NULL);
    return context_ok(arena->context);
}
