/* Region maps: matching categories with regions, projecting them and colouring them. */
#include "chart/plots/plots.h"

#include "chart/appearance.h"
#include "chart/data_labels.h"
#include "chart/label.h"
#include "chart/markers.h"
#include "chart/plots/geography.h"
#include "chart/range.h"

struct region {
    const char *name, *type;
    struct path *outline;
    size_t index; /* Of its point; WHOLE_SERIES if it has none. */
};

struct map {
    struct chart *chart;
    const struct series *series;
    ARRAY(struct region) regions;
};

/* The name that Bing found for what the sheet calls a place. */
static const char *resolve_name(const struct xml *cache, const char *name)
{
    static const char *const parts[] = {"postalCode", "adminDistrict2", "adminDistrict1", "countryRegion"};
    XML_EACH (result, xml_child(cache, "geoLocationQueryResults"))
        for (size_t i = 0; i < COUNT_OF(parts); i++)
            if (string_equal_folded(xml_get(xml_child(result, "geoLocationQuery"), parts[i]), name))
                return string_or(xml_get(xml_find(result, "geoLocations/geoLocation"), "entityName"), name);
    return name;
}

/* Gives the type of the regions that have data, such as "adminDistrict"; NULL if none has. */
static const char *read_regions(struct map *map, const struct xml *cache)
{
    struct arena *arena = map->chart->arena;
    const char *type = NULL;
    size_t missing = 0;
    XML_EACH (result, xml_child(cache, "geoDataEntityQueryResults")) {
        struct region region = {
            .name = xml_get(xml_child(result, "geoData"), "entityName"),
            .type = xml_get(xml_child(result, "geoDataEntityQuery"), "entityType"),
            .outline = path_create(arena),
            .index = WHOLE_SERIES,
        };
        if (!region.outline)
            continue;
        XML_EACH (polygon, xml_find(result, "geoData/geoPolygons"))
            geography_trace(string_or(xml_get(polygon, "pcaRings"), ""), region.outline);
        if (region.outline->segments.count)
            (void)ARRAY_PUSH(arena, map->regions, region);
    }

    for (size_t i = 0; i < map->series->categories.count && context_tick(arena->context); i++) {
        const char *name = resolve_name(cache, range_text(map->chart, &map->series->categories, i));
        bool is_found = !*name;
        ARRAY_EACH (region, map->regions)
            if (string_equal_folded(region->name, name)) {
                region->index = i;
                type = string_or(region->type, "");
                is_found = true;
            }
        if (!is_found)
            missing++;
    }

    if (missing && type)
        warn(arena->context, "page %d: the file has no outline for %zu of the map's regions",
             map->chart->dml.sheet->page->number, missing);
    return type;
}

enum projection { MERCATOR, MILLER, ROBINSON, ALBERS };

/* `span` is what is shown, in degrees. */
static struct point project(enum projection projection, struct box span, struct point place)
{
    double x = radians(place.x - box_center(span).x);
    double y = radians(clamp(place.y, -85, 85));
    double first = radians(mix(span.top, span.bottom, 1.0 / 6));
    double cone = (sin(first) + sin(radians(mix(span.top, span.bottom, 5.0 / 6)))) / 2;
    if (projection == ALBERS && fabs(cone) > 0.01) {
        double radius = sqrt(fmax(pow(cos(first), 2) + 2 * cone * (sin(first) - sin(y)), 0)) / cone;
        return POINT(radius * sin(cone * x), radius * cos(cone * x));
    }
    if (projection == ROBINSON) /* By polynomials that come near its table. */
        return POINT(x * (0.8507 - 0.145 * y * y - 0.0104 * pow(y, 4)),
                     -y * (0.9642 - 0.0013 * y * y - 0.0129 * pow(y, 4)));
    if (projection == MILLER)
        return POINT(x, -1.25 * asinh(tan(0.8 * y)));
    return POINT(x, -asinh(tan(y)));
}

/* Where a region goes that is shown as an inset, in shares of the rest of the map. NULL for any other. */
static const struct box *inset_place(const struct map *map, const struct region *region)
{
    static const char *const names[] = {"Alaska", "Hawaii"};
    static const struct box places[] = {{0, 0.72, 0.22, 1}, {0.24, 0.84, 0.36, 1}};
    int index = -1;
    if (map->regions.count > 40 && string_equal(region->type, "adminDistrict"))
        index = STRING_INDEX(region->name, names, -1);
    if (index < 0)
        return NULL;
    return &places[index];
}

static enum projection automatic_projection(struct box span)
{
    if (box_width(span) > 180)
        return ROBINSON;
    if (span.top > 15 && box_width(span) > 40)
        return ALBERS;
    return MERCATOR;
}

/* The same place, with a longitude from 0 to 360. */
static struct point wrap_longitude(struct point place)
{
    if (place.x < 0)
        place.x += 360;
    return place;
}

/* Projects some outlines together, and gives their bounds. What is across the date line joins the rest. */
static struct box project_outlines(const struct region *regions, size_t count, const struct xml *geography)
{
    static const char *const names[] = {
        [MERCATOR] = "mercator", [MILLER] = "miller", [ROBINSON] = "robinson", [ALBERS] = "albers"};
    struct box plain = BOX_EMPTY;
    struct box wrapped = BOX_EMPTY;
    for (size_t i = 0; i < count; i++)
        ARRAY_EACH (segment, regions[i].outline->segments) {
            plain = box_include(plain, segment->to);
            wrapped = box_include(wrapped, wrap_longitude(segment->to));
        }

    bool wraps = box_width(wrapped) < box_width(plain) - 90;
    struct box span = wraps ? wrapped : plain;

    enum projection projection =
        STRING_INDEX(xml_get(geography, "projectionType"), names, automatic_projection(span));
    struct box bounds = BOX_EMPTY;
    for (size_t i = 0; i < count; i++)
        ARRAY_EACH (segment, regions[i].outline->segments) {
            if (wraps)
                segment->to = wrap_longitude(segment->to);
            segment->to = project(projection, span, segment->to);
            bounds = box_include(bounds, segment->to);
        }
    return bounds;
}

static void place_regions(struct map *map, const struct xml *geography)
{
    struct region *regions = map->regions.items;
    size_t mainland = map->regions.count;
    for (size_t i = mainland; i-- > 0;)
        if (inset_place(map, &regions[i]) && mainland > 1) {
            struct region inset = regions[i];
            regions[i] = regions[--mainland];
            regions[mainland] = inset;
        }

    struct box bounds = project_outlines(regions, mainland, geography);
    ARRAY_EACH (region, map->regions) {
        if (region >= regions + mainland)
            path_transform(region->outline,
                           matrix_fit(project_outlines(region, 1, geography),
                                      box_transform(*inset_place(map, region), matrix_onto_box(bounds))));
        path_transform(region->outline, matrix_fit(bounds, map->chart->inner));
    }
}

/* A map may be coloured by text: each distinct one has a colour. */
static struct color region_color(const struct map *map, size_t index)
{
    const struct range *captions = &map->series->captions;
    struct table seen = {0};
    if (!isnan(range_number(&map->series->values, index)))
        return map_color(map->chart, map->series, map->series->values.numbers[index]);
    for (size_t i = 0; index < captions->count && captions->texts[index]; i++) {
        if (string_equal(captions->texts[i], captions->texts[index]))
            return chart_color(map->chart, seen.count, 6);
        table_put_string(&seen, map->chart->arena, string_or(captions->texts[i], ""), map->chart);
    }
    return color_from_rgb(0xe0e0e0);
}

static void draw_region(const struct map *map, const struct region *region)
{
    struct chart *chart = map->chart;
    const struct series *series = map->series;
    struct appearance appearance =
        point_appearance_in(chart, series, region->index, "dataPoint", COLOR_BLACK);
    struct node *node;
    if (region->index == WHOLE_SERIES)
        node = chart->marks;
    else
        node = point_node(chart, chart->marks, series, region->index);

    struct box box = path_bounds(region->outline, MATRIX_IDENTITY);
    scene_add_path(node, region->outline, paint_solid(region_color(map, region->index)), FILL_EVEN_ODD,
                   &appearance.line.stroke);
    if (region->index == WHOLE_SERIES)
        return;

    const struct xml *options = xml_child(series->xml, "layoutPr");
    struct lettering lettering = point_lettering(chart, series, region->index);
    struct label name = label_set(chart, &lettering, region->name, INFINITY);
    if (point_has_label(series, region->index))
        point_draw_label(chart, series, region->index,
                         (struct spot){.base = box_center(box), .end = box_center(box), .position = "ctr"});
    else if (chart_is(options, "regionLabelLayout", "showAll") ||
             (chart_is(options, "regionLabelLayout", "bestFitOnly") && name.width < box_width(box)))
        label_draw(chart, chart->front, &name, box_center(box));
}

void plot_draw_map(struct chart *chart, const struct plot *plot)
{
    struct map map = {.chart = chart, .series = plot->series.items};
    const struct xml *geography = xml_find(map.series->xml, "layoutPr/geography");
    const char *type = read_regions(&map, geography_open(chart->arena, xml_child(geography, "geoCache")));
    if (!type) {
        struct lettering lettering = chart_lettering(chart, "legend", NULL, NULL);
        struct label label = label_set(chart, &lettering, "This map's regions are not stored in the file.",
                                       box_width(chart->inner));
        label_draw(chart, chart->front, &label, box_center(chart->inner));
        warn(chart->arena->context,
             "page %d: the map's regions are not stored in the file, and aren't fetched",
             chart->dml.sheet->page->number);
        return;
    }

    size_t kept = 0;
    ARRAY_EACH (region, map.regions)
        if (region->index != WHOLE_SERIES ||
            (string_equal(region->type, type) && !chart_is(geography, "viewedRegionType", "dataOnly")))
            map.regions.items[kept++] = *region;

    map.regions.count = kept;
    place_regions(&map, geography);
    ARRAY_EACH (region, map.regions)
        draw_region(&map, region);
}
