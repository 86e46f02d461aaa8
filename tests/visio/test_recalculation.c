/* Setting cells, what follows from that, and saving, through the public API. */
#include "support/drawing.h"

#define FORMULA(name, value, formula) "<Cell N='" #name "' V='" #value "' F='" formula "'/>"
#define USER(name, formula) ROW_NAMED(name, FORMULA(Value, 0, formula))
#define HALVES FORMULA(LocPinX, 0.5, "Width*0.5") FORMULA(LocPinY, 0.5, "Height*0.5")
#define SQUARE(x, y) CELL(PinX, x) CELL(PinY, y) CELL(Width, 1) CELL(Height, 1) HALVES
#define open_drawing(...) open_bytes(make_drawing((struct test_drawing){__VA_ARGS__}))

static limn_cell get(const char *name)
{
    limn_cell cell = {.size = sizeof cell};
    if (limn_document_get_cell(harness.document, name, &cell) != LIMN_OK)
        fail_msg("%s", limn_context_error(harness.public_context));
    return cell;
}

static void set(const char *name, const char *formula)
{
    if (limn_document_set_cell(harness.document, name, formula, NULL) != LIMN_OK)
        fail_msg("%s", limn_context_error(harness.public_context));
}

static const char *refusal(const char *name, const char *formula)
{
    assert_int_not_equal(limn_document_set_cell(harness.document, name, formula, NULL), LIMN_OK);
    return limn_context_error(harness.public_context);
}

static void recalculate(void)
{
    assert_int_equal(limn_document_recalculate(harness.document, NULL), LIMN_OK);
}

static void save_and_open(void)
{
    struct buffer out = {.context = harness.context};
    assert_int_equal(limn_document_save(harness.document, write_to_buffer, &out), LIMN_OK);
    size_t size = out.size;
    open_bytes((struct bytes){(const uint8_t *)buffer_finish(&out, harness.arena), size});
}

/* clang-format off */
static const char gauge[] =
    "<Shape ID='5' Type='Group'>"
      AT(0, 0, 2, 1)
      SECTION(Property, ROW_NAMED(Level, CELL(Value, 0.25) CELL(Type, 2)))
      "<Shapes>"
        SHAPE(6,
            CELL(PinX, 0) CELL(PinY, 0) CELL(LocPinX, 0) CELL(LocPinY, 0) CELL(Height, 1)
            FORMULA(Width, 0.5, "Sheet.5!Width*Sheet.5!Prop.Level")
            "<Cell N='FillForegnd' V='#00ff00' F='IF(Sheet.5!Prop.Level>"
            "0.5,RGB(255,0,0),RGB(0,255,0))'/>" RECTANGLE)
        SHAPE(7,
            AT(0, 1, 1, 1)
            GEOMETRY(
                FORMULA(NoShow, 1, "Sheet.5!Prop.Level&lt;0.75") ROW(MoveTo, 1, XY(0, 0)) ROW(LineTo, 2, XY(1, 1))))
        SHAPE(8,
            AT(0, 2, 1, 1)
            SECTION(Field, ROW_AT(0, FORMULA(Value, 0.25, "Sheet.5!Prop.Level") TEXT_CELL(Format, "0.00")))
            "<Text><fld IX='0'>0.25</fld></Text>")
      "</Shapes>"
    "</Shape>";
/* clang-format on */

static void check_full_gauge(void)
{
    struct seen seen = see_page(1);
    assert_int_equal(seen.paths.count, 2);
    assert_near(box_width(seen.paths.items[0].bounds), 0.8 * 144);
    assert_rgb(seen.paths.items[0].painted.fill.color, 0xff0000);
    assert_string_equal(seen.text, "0.80");
}

TEST(a_bar_a_colour_an_icon_and_a_field_follow_one_value)
{
    struct seen seen = see_drawing(.pages = {{"<Shape ID='1' Name='Tank' Master='1'/>"}}, .masters = {{gauge}});
    assert_int_equal(seen.paths.count, 1);
    assert_string_equal(seen.text, "0.25");
    set("Page-1/Tank!Prop.Level", "0.8");
    check_full_gauge();
    save_and_open();
    check_full_gauge();
    set("1/1!Prop.Level", "0.1");
    assert_string_equal(see_page(1).text, "0.10");

    open_drawing(.pages = {{gauge}});
    set("1/5!Prop.Level", "0.8");
    save_and_open();
    check_full_gauge();
}

TEST(references_reach_pages_and_the_document)
{
    open_drawing(
            .pages = {
                {SHAPE(1, FORMULA(Width, 0, "Pages[Page-2]!Sheet.1!Width+ThePage!PageWidth"))},
                {SHAPE(1, FORMULA(Width, 0, "TheDoc!User.Size*2")) SHAPE(2, FORMULA(Width, 0, "Sheet.1!width"))},
            },
            .document = "<DocumentSheet>" SECTION(User, ROW_NAMED(Size, CELL(Value, 0))) "</DocumentSheet>");
    set("TheDoc!User.Size", "3");
    set("1!PageWidth", "10 in");
    save_and_open();
    assert_near(get("1/1!Width").number, 16);
    assert_near(get("2/2!Width").number, 6);
    assert_near(see_page(1).page->width, 720);
}

TEST(writes_obey_guard_and_its_kin)
{
    /* clang-format off */
    open_drawing(.pages = {{SHAPE(1,
        FORMULA(Width, 1, "GUARD(1)") FORMULA(Height, 1, "BOUND(1,0,FALSE,0.5,2)")
        FORMULA(PinX, 0, "SETATREF(User.Gap,SETATREFEVAL(SETATREFEXPR()-Width))+Width")
        FORMULA(PinY, 0, "INT(SETATREFEXPR(0))") FORMULA(Angle, 0, "SETATREF(Width)")
        SECTION(User, ROW_NAMED(Gap, CELL(Value, 0))))}});
    /* clang-format on */
    assert_contains(refusal("1/1!Width", "2"), "protected by GUARD");
    assert_contains(refusal("1/1!Angle", "2"), "protected by GUARD");
    set("1/1!Height", "5");
    assert_near(get("1/1!Height").number, 2);
    assert_string_equal(get("1/1!Height").formula, "BOUND(5,0,FALSE,0.5,2)");
    set("1/1!PinX", "4");
    assert_near(get("1/1!User.Gap").number, 3);
    assert_near(get("1/1!PinX").number, 4);
    set("1/1!PinY", "2.7");
    assert_near(get("1/1!PinY").number, 2);
    limn_set_options options = {sizeof options, .force = true};
    assert_int_equal(limn_document_set_cell(harness.document, "1/1!Width", "2", &options), LIMN_OK);
    assert_near(get("1/1!PinX").number, 5);
}

TEST(slips_are_refused_with_the_nearest_names)
{
    open_drawing(.pages = {{"<Shape ID='1' Name='Tank' Master='1'/>"}, {""}}, .masters = {{gauge}});
    assert_contains(refusal("Pgae-1/1!Width", "1"), "no page \"Pgae-1\"; did you mean \"Page-1\"");
    assert_contains(refusal("1/Tnak!Width", "1"), "did you mean \"Tank\"?");
    assert_contains(refusal("1/1!Prop.Levle", "1"), "did you mean \"Prop.Level\"?");
    assert_contains(refusal("1/1!Width", "Hieght*2"), "did you mean \"Height\"");
    assert_contains(refusal("1/1!Width", "2*"), "expected a value");
    assert_contains(refusal("Width", "1"), "PAGE/SHAPE!CELL");
    assert_contains(refusal("1/1!Prop.Level", "full"), "double quotes");
    assert_contains(refusal("1/1!TheText", "Pump 3"), "double quotes");
    assert_contains(refusal("1/1!TheText", "1/0"), "#DIV/0");
    assert_contains(refusal("1/1!TheText", "DIRECTORY()"), "needs Visio");
    assert_contains(refusal("1/1!Width", "\"wide\""), "takes a number");
    assert_contains(refusal("1/1!LineColor", "\"red\""), "takes a colour");
    assert_contains(refusal("1/1!LineColor", "#ff00zz"), "takes a colour");
    assert_near(get("1/1!Width").number, 2);

    set("1/1!LineColor", "#ff8000");
    assert_near(get("1/1!LineColor").number, 0xff8000);
    set("1/1!Prop.Level", "Width");
    assert_near(get("1/1!Prop.Level").number, 2);
    set("1/1!Angle", "45");
    assert_contains(harness.warnings, "did you mean 45 deg?");
}

TEST(a_circle_is_reported_with_its_cells)
{
    open_drawing(.pages = {{SHAPE(1, CELL(Width, 1) FORMULA(Height, 2, "Width*2"))}});
    assert_contains(refusal("1/1!Width", "Height+1"), "Page-1/1!Width -> Page-1/1!Height -> Page-1/1!Width");
    assert_near(get("1/1!Width").number, 1);
    assert_near(get("1/1!Height").number, 2);
    assert_null(get("1/1!Width").formula);

    open_drawing(.pages = {{SHAPE(1, SECTION(User, USER(A, "User.B") USER(B, "User.A")))}});
    recalculate();
    assert_contains(harness.warnings, "Page-1/1!User.A -> Page-1/1!User.B -> Page-1/1!User.A");
}

TEST(a_long_chain_needs_no_deep_stack)
{
    enum { LENGTH = 30000 };
    struct buffer xml = {.context = harness.context};
    for (int i = 1; i < LENGTH; i++)
        buffer_printf(&xml, "<Shape ID='%d'><Cell N='Width' V='0' F='Sheet.%d!Width+1'/></Shape>", i, i + 1);
    buffer_printf(&xml, "<Shape ID='%d'><Cell N='Width' V='1'/></Shape>", LENGTH);
    open_drawing(.pages = {{buffer_finish(&xml, harness.arena)}});
    recalculate();
    assert_near(get("1/1!Width").number, LENGTH);
    set("1/30000!Width", "2");
    assert_near(get("1/1!Width").number, LENGTH + 1);
}

TEST(a_change_evaluates_only_what_depends_on_it)
{
    open_drawing(.pages = {{SHAPE(1, CELL(Width, 1) CELL(Height, 1) FORMULA(PinX, 9, "Width") FORMULA(PinY, 9, "Height")
                                         FORMULA(Angle, 7, "Width+RUNADDON(\"Maker\")"))}});
    set("1/1!Width", "2");
    assert_near(get("1/1!PinX").number, 2);
    assert_near(get("1/1!PinY").number, 9);
    recalculate();
    assert_near(get("1/1!PinY").number, 1);
    assert_near(get("1/1!Angle").number, 7);
}

TEST(setf_fires_on_a_change_and_never_for_an_event)
{
    /* clang-format off */
    open_drawing(.pages = {{SHAPE(1, CELL(Width, 1) FORMULA(Height, 1, "GUARD(1)") CELL(PinX, 0)
        FORMULA(EventDrop, 0, "SETF(GetRef(PinX),Width)") SECTION(User, USER(Copy, "SETF(GetRef(Height),Width*3)")))}});
    /* clang-format on */
    recalculate();
    assert_near(get("1/1!Height").number, 1);
    set("1/1!Width", "2");
    assert_near(get("1/1!Height").number, 6);
    assert_near(get("1/1!PinX").number, 0);
}

TEST(connectors_follow_their_shapes)
{
    /* clang-format off */
    open_drawing(.pages = {{
        SHAPE(1, SQUARE(0.5, 0.5) SECTION(Connection, ROW_AT(0, FORMULA(X, 1, "Width") CELL(Y, 0.5))))
        SHAPE(2, SQUARE(3.5, 2.5))
        SHAPE(3, FORMULA(BeginX, 1, "PAR(PNT(Sheet.1!Connections.X1,Sheet.1!Connections.Y1))")
              FORMULA(BeginY, 0.5, "PAR(PNT(Sheet.1!Connections.X1,Sheet.1!Connections.Y1))")
              FORMULA(EndX, 3.5, "_WALKGLUE(EndTrigger,BegTrigger,WalkPreference)")
              FORMULA(EndY, 2, "_WALKGLUE(EndTrigger,BegTrigger,WalkPreference)")
              FORMULA(EndTrigger, 2, "_XFTRIGGER(Sheet.2!EventXFMod)")
              FORMULA(PinX, 1, "BeginX") FORMULA(PinY, 0.5, "BeginY") CELL(LocPinX, 0) CELL(LocPinY, 0)
              GEOMETRY(ROW(MoveTo, 1, XY(0, 0)) ROW(LineTo, 2, XY(2.5, 0)) ROW(LineTo, 3, XY(2.5, 1.5))))}});
    /* clang-format on */
    set("1/2!PinX", "2.5");
    set("1/2!Height", "2");
    set("1/1!PinY", "1");
    save_and_open();
    assert_near(get("1/3!EndX").number, 2.5);
    assert_near(get("1/3!EndY").number, 1.5);
    assert_box(see_page(1).paths.items[0].bounds, 72, 288 - 1.5 * 72, 2.5 * 72, 288 - 72);
    assert_near(get("1/3!Geometry1.Y2").number, 0);
}

TEST(a_curved_connector_keeps_the_directions_of_its_ends)
{
    /* clang-format off */
    open_drawing(.pages = {{SHAPE(1, CELL(BeginX, 1) CELL(BeginY, 1) CELL(EndX, 3) CELL(EndY, 2) CELL(ObjType, 2)
        FORMULA(Width, 2, "EndX-BeginX") FORMULA(Height, 1, "EndY-BeginY")
        FORMULA(PinX, 1, "BeginX") FORMULA(PinY, 1, "BeginY") CELL(LocPinX, 0) CELL(LocPinY, 0)
        GEOMETRY(ROW(MoveTo, 1, XY(0, 0)) ROW(NURBSTo, 2, FORMULA(X, 2, "Width*1") FORMULA(Y, 1, "Height*1")
                 FORMULA(E, 0, "NURBS(1,3,0,1,0,0.5,0,1,0.75,1,0,1)"))))}});
    /* clang-format on */
    set("1/1!EndY", "4");
    save_and_open();
    assert_string_equal(get("1/1!Geometry1.E2").formula, "NURBS(1,3,1,1,0,1.5,0,1,1.5,3,0,1)");
}

TEST(a_container_takes_its_members_and_their_callouts_along)
{
#define RELATED(kinds) FORMULA(Relationships, 0, "SUM(" kinds ")")
    /* clang-format off */
    open_drawing(.pages = {{
        SHAPE(1, SQUARE(2, 2) RELATED("DEPENDSON(1,Sheet.2!SheetRef(),Sheet.3!SheetRef(),Sheet.5!SheetRef())"))
        SHAPE(2, SQUARE(1, 1) RELATED("DEPENDSON(4,Sheet.1!SheetRef()),DEPENDSON(2,Sheet.3!SheetRef())"))
        SHAPE(3, SQUARE(3, 1) RELATED("DEPENDSON(3,Sheet.4!SheetRef())"))
        SHAPE(4, SQUARE(4, 1))
        SHAPE(5, FORMULA(PinX, 2, "Sheet.1!PinX"))}});
    /* clang-format on */
    set("1/1!PinX", "2.5");
    set("1/3!PinY", "3");
    const double expected[][2] = {{2.5, 2}, {1.5, 1}, {3.5, 3}, {4.5, 3}, {2.5, 0}};
    for (int i = 0; i < 5; i++) {
        assert_near(get(arena_printf(harness.arena, "1/%d!PinX", i + 1)).number, expected[i][0]);
        assert_near(get(arena_printf(harness.arena, "1/%d!PinY", i + 1)).number, expected[i][1]);
    }
}

TEST(functions_answer_from_the_drawing)
{
    static const char *const rows[][2] = {
        {"PNTX(LOCTOPAR(PNT(1,0),Sheet.3!Width,ThePage!PageWidth))", "2.5 in."},
        {"PNTY(LOC(PNT(Sheet.2!PinX,Sheet.2!PinY)))", "2 in."},
        {"DEG(ANGLETOLOC(0,Sheet.3!Width,Width))", "90 deg."},
        {"Sheet.2!BOUNDINGBOXRECT(2)", "2.5 in."},
        {"PATHLENGTH(Geometry1.Path)+0 in", "4 in."},
        {"SEGMENTCOUNT(Geometry1.Path)&PATHSEGMENT(Geometry1.Path,0.6)", "43"},
        {"PNTX(POINTALONGPATH(Geometry1.Path,0.5,0.25,2))", "0.75 in."},
        {"NEARESTPOINTONPATH(Geometry1.Path,2,0.5)", "0.375"},
        {"DISTTOPATH(Geometry1.Path,2,0.5)", "-1 in."},
        {"SHAPETEXT(TheText,16)&EVALTEXT(TheText)", "1+ 23"},
        {"INT(TEXTHEIGHT(TheText)*100)", "40 in."},
        {"TEXTWIDTH(TheText)>0.1", "TRUE"},
        {"PAGENAME()&PAGENUMBER()&PAGECOUNT()&BKGPAGENAME()", "Page-111<no background>"},
        {"NAME()&ID()&TYPE()&IS1D()&MASTERNAME()&DATA2()", "Sheet.1172FALSE<no master>second"},
        {"CONTAINERSHEETREF(1,\"Lane\")!ID()&CONTAINERCOUNT()&LISTORDER()", "21-1"},
        {"Sheet.2!HASCATEGORY(\"pool\")", "TRUE"},
        {"EVALCELL(Sheet.2!User.Twice,\"x\",4)", "8"},
        {"FORMULAEXISTS(Width)&LOCALFORMULAEXISTS(LineWeight)&ISTHEMED()", "TRUEFALSEFALSE"},
        {"THEMEVAL(\"AccentColor\",RGB(1,2,3))", "#010203"},
    };
    /* clang-format off */
    open_drawing(.pages = {{
        SHAPE(1, AT(0, 0, 1, 1) FORMULA(Relationships, 0, "SUM(DEPENDSON(4,Sheet.2!SheetRef()))") RECTANGLE
              SECTION(User, USER(Answer, "0")) "<Text>1+\n2\n</Text><Data2>second</Data2>")
        SHAPE(2, SQUARE(2, 2) CELL(Angle, 1.5707963267949)
              SECTION(User, ROW_NAMED(msvShapeCategories, TEXT_CELL(Value, "Pool;Lane")) USER(Twice, "2*ARG(\"x\")"))
              "<Shapes>" SHAPE(3, AT(0, 0, 1, 1)) "</Shapes>")}});
    /* clang-format on */
    int wrong = 0;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        set("1/1!User.Answer", rows[i][0]);
        if (!string_equal(get("1/1!User.Answer").text, rows[i][1]))
            wrong++, print_error("%s gives %s\n", rows[i][0], get("1/1!User.Answer").text);
    }
    assert_int_equal(wrong, 0);
}

TEST(a_new_text_resizes_its_shape)
{
    open_drawing(.pages = {{SHAPE(1, FORMULA(Height, 0.2, "TEXTHEIGHT(TheText)") "<Text>one</Text>")}});
    set("1/1!TheText", "\"a <b>\"&CHAR(10)&\"c\"");
    save_and_open();
    assert_string_equal(get("1/1!TheText").text, "a <b>\nc");
    assert_near(get("1/1!Height").number, 0.4);
}

/* clang-format off */
TEST(a_background_shows_the_number_of_the_page_in_front)
{
    static const char footer[] = SHAPE(1,
        AT(0, 0, 2, 1) SECTION(Field, ROW_AT(0, FORMULA(Value, 0, "PAGENUMBER()"))) "<Text><fld IX='0'>0</fld></Text>");
    open_drawing(.pages = {{footer, .attributes = "Background='1'"}, {""}, {"", .attributes = "BackPage='1'"}});
    assert_string_equal(see_page(3).text, "2");
    assert_string_equal(see_page(1).text, "0");
}

TEST(a_set_formula_is_stored_in_visios_spelling)
{
    open_drawing(.pages = {{SHAPE(1, CELL(Width, 1)) "<Shape ID='7' Name='Desk 4'>" CELL(Width, 3) "</Shape>"}});
    set("1/1!Width", "= max('Desk 4'!Width; 25 mm)");
    save_and_open();
    assert_string_equal(get("1/1!Width").formula, "MAX(Sheet.7!Width,25MM)");
    assert_near(get("1/1!Width").number, 3);
}

TEST(a_text_handle_may_be_named_without_its_section)
{
    open_drawing(.pages = {
        {SHAPE(1, FORMULA(Height, 0, "TextPosition.Y") SECTION(Control, ROW_NAMED(TextPosition, XY(2, 3))))}});
    recalculate();
    assert_near(get("1/1!Height").number, 3);
}

/* The figures are those that Visio stored for a data graphic. */
TEST(a_callouts_place_is_read_with_the_brackets_that_visio_leaves_out)
{
    open_drawing(.pages = {{
        SHAPE(1, CELL(Height, 4.347854) CELL(LocPinY, 2.173927))
        SHAPE(2, CELL(Height, 2.613933) CELL(LocPinY, 1.306967) SECTION(User, USER(visDGStackHeight, "Sheet.1!Height"))
                 FORMULA(PinY, 0, "6+(LocPinY-Sheet.1!LocPinY+Sheet.1!Height-Height*0.5+User.visDGStackHeight)*0.5"))
        SHAPE(3, CELL(Height, 2.413927) FORMULA(PinY, 0, "-Height*0.5+ThePage!User.msvDGCalloutGap"))
        SHAPE(4, CELL(Height, 2) FORMULA(PinY, 0, "5-Height*0.5+ThePage!User.msvDGCalloutGap")),
        SECTION(User, USER(msvDGCalloutGap, "0.75"))}});
    recalculate();
    assert_within(get("1/2!PinY").number, 8.173927, 1e-5);
    assert_within(get("1/3!PinY").number, -1.956964, 1e-5);
    assert_near(get("1/4!PinY").number, 4.75);
}

/* The figures are those that Visio stored for a connector. */
TEST(a_rounded_corner_counts_by_its_chord_along_a_path)
{
    open_drawing(.pages = {{SHAPE(1,
        CELL(Rounding, 0.07874016)
        GEOMETRY(
            ROW(MoveTo, 1, XY(0, 0)) ROW(LineTo, 2, XY(0, -1.39266061)) ROW(LineTo, 3, XY(0.51181104, -1.39266061)))
        SECTION(User,
            USER(Travel, "NEARESTPOINTONPATH(Geometry1.Path,0.2559,-0.69633031)")
            USER(Y, "PNTY(POINTALONGPATH(Geometry1.Path,0.37470419))")))}});
    recalculate();
    assert_within(get("1/1!User.Travel").number, 0.37470419, 1e-6);
    assert_within(get("1/1!User.Y").number, -0.69633031, 1e-6);
}

/* The figures are those that Visio stored, less its margins. */
TEST(text_is_as_high_as_visio_measures_it)
{
#define MEASURED(id, size, text) \
    SHAPE(id, \
        FORMULA(Height, 0, "TEXTHEIGHT(TheText)-TopMargin-BottomMargin") \
        SECTION(Character, ROW_AT(0, CELL(Size, size) TEXT_CELL(Font, "Calibri") TEXT_CELL(AsianFont, "SimSun"))) \
        "<Text>" text "</Text>")
    open_drawing(.pages = {{MEASURED(1, 0.1388888888888889, "yes") MEASURED(2, 0.1944444444444445, "\u662f")}});
    recalculate();
    assert_within(get("1/1!Height").number, 0.1667171752929687, 1e-9);
    assert_within(get("1/2!Height").number, 0.3700127346462673 - 8.0 / 72, 1e-6);
}

TEST(an_end_that_visio_lost_is_put_back)
{
#define WALL(id, pin) \
    SHAPE(id, \
        CELL(BeginX, 1) CELL(BeginY, 2) CELL(EndX, 0) CELL(EndY, 0) CELL(PinY, 2) \
        FORMULA(PinX, pin, "(BeginX+EndX)/2") CELL(Width, 4))
    open_drawing(.pages = {{WALL(1, 3) WALL(2, 9)}});
    recalculate();
    assert_contains(harness.warnings, "Page-1/1!EndX: the end was saved as (0, 0)");
    assert_near(get("1/1!EndX").number, 5);
    assert_near(get("1/1!PinX").number, 3);
    assert_near(get("1/2!PinX").number, 0.5); /* This pin is merely stale. */
}

TEST(a_string_with_line_breaks_may_be_the_cells_content)
{
    open_drawing(.pages = {{SHAPE(1,
        SECTION(Property, ROW_NAMED(Address, "<Cell N='Value' U='STR'>Quay 4\nOslo<RefBy T='Page' ID='1'/></Cell>"))
        "<Text>Depot</Text>")}});
    assert_string_equal(get("1/1!Prop.Address").text, "Quay 4\nOslo");
    assert_string_equal(get("1/1!TheText").text, "Depot");
    set("1/1!Prop.Address", "\"\"");
    save_and_open();
    assert_string_equal(get("1/1!Prop.Address").text, "");
}

TEST(a_switch_in_a_menu_is_not_turned_by_recalculation)
{
    open_drawing(.pages = {{SHAPE(1, SECTION(Scratch, ROW_AT(0, FORMULA(A, 1, "Actions.Row_1.Action")))
                                     SECTION(Actions, ROW_NAMED(Row_1, FORMULA(Action, 0, "IF(Scratch.A1=0,1,0)"))))}});
    recalculate();
    assert_near(get("1/1!Scratch.A1").number, 1);
    assert_near(get("1/1!Actions.Row_1.Action").number, 0);
}

TEST(text_that_measures_as_stored_but_for_rounding_is_left)
{
    open_drawing(.pages = {{SHAPE(1,
        FORMULA(Height, 0.20006, "TEXTHEIGHT(TheText)")
        FORMULA(Width, 0.21, "TEXTHEIGHT(TheText)")
        "<Text>one</Text>")}});
    recalculate();
    assert_within(get("1/1!Height").number, 0.20006, 1e-9);
    assert_within(get("1/1!Width").number, 0.2, 1e-4);
}
/* clang-format on */

enum { SHAPES = 8,
       CELLS = 4 };

static const char *random_reference(uint64_t *seed, int before)
{
    int other = to_int(random_share(seed) * before);
    return arena_printf(harness.arena, "Sheet.%d!Scratch.%c1", other / CELLS + 1, 'A' + other % CELLS);
}

/* It refers only to the cells before it, so there is no circle. */
static const char *random_formula(uint64_t *seed, int place)
{
    static const char *const forms[] = {"%s+%s-%s", "IF(%s>1,%s,%s)", "MAX(%s,%s)-%s/2", "IFERROR(1/%s,%s*%s)"};
    int form = to_int(random_share(seed) * 6);
    if (!place || form >= (int)COUNT_OF(forms))
        return arena_printf(harness.arena, "%d", to_int(random_share(seed) * 4));
    const char *a =
                   random_reference(seed, place),
               *b = random_reference(seed, place), *c = random_reference(seed, place);
    return arena_printf(harness.arena, forms[form], a, b, c);
}

static const char *cell_at(int place)
{
    return arena_printf(harness.arena, "1/%d!Scratch.%c1", place / CELLS + 1, 'A' + place % CELLS);
}

TEST(incremental_equals_full_recalculation)
{
    uint64_t seed = 7;
    for (int round = 0; round < 40; round++) {
        struct buffer xml = {.context = harness.context};
        double values[SHAPES * CELLS];
        for (int place = 0; place < SHAPES * CELLS; place++) {
            if (place % CELLS == 0)
                buffer_printf(&xml, "<Shape ID='%d'><Section N='Scratch'><Row IX='0'>", place / CELLS + 1);
            buffer_printf(&xml, "<Cell N='%c' V='0' F='%s'/>%s", 'A' + place % CELLS, random_formula(&seed, place),
                          place % CELLS == CELLS - 1 ? "</Row></Section></Shape>" : "");
        }
        open_drawing(.pages = {{buffer_finish(&xml, harness.arena)}});
        recalculate();
        if (round % 2) /* Then the graph is traced as the changes come. */
            save_and_open();
        for (int change = 0; change < 6; change++) {
            int place = to_int(random_share(&seed) * SHAPES * CELLS);
            set(cell_at(place), random_formula(&seed, place));
        }
        for (int place = 0; place < SHAPES * CELLS; place++)
            values[place] = get(cell_at(place)).number;
        save_and_open();
        recalculate();
        for (int place = 0; place < SHAPES * CELLS; place++)
            assert_within(get(cell_at(place)).number, values[place], 1e-6);
    }
}

RUN_TESTS(CASE(a_bar_a_colour_an_icon_and_a_field_follow_one_value),
          CASE(references_reach_pages_and_the_document),
          CASE(writes_obey_guard_and_its_kin),
          CASE(slips_are_refused_with_the_nearest_names),
          CASE(a_circle_is_reported_with_its_cells),
          CASE(a_long_chain_needs_no_deep_stack),
          CASE(a_change_evaluates_only_what_depends_on_it),
          CASE(setf_fires_on_a_change_and_never_for_an_event),
          CASE(connectors_follow_their_shapes),
          CASE(a_curved_connector_keeps_the_directions_of_its_ends),
          CASE(a_container_takes_its_members_and_their_callouts_along),
          CASE(functions_answer_from_the_drawing),
          CASE(a_new_text_resizes_its_shape),
          CASE(a_background_shows_the_number_of_the_page_in_front),
          CASE(a_set_formula_is_stored_in_visios_spelling),
          CASE(a_text_handle_may_be_named_without_its_section),
          CASE(a_callouts_place_is_read_with_the_brackets_that_visio_leaves_out),
          CASE(a_rounded_corner_counts_by_its_chord_along_a_path),
          CASE(text_is_as_high_as_visio_measures_it),
          CASE(an_end_that_visio_lost_is_put_back),
          CASE(a_string_with_line_breaks_may_be_the_cells_content),
          CASE(a_switch_in_a_menu_is_not_turned_by_recalculation),
          CASE(text_that_measures_as_stored_but_for_rounding_is_left),
          CASE(incremental_equals_full_recalculation))
