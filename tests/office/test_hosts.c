/* What documents and workbooks add to DrawingML, and drawings that they embed. */
#include "support/office.h"

/* clang-format off */
#define DRAWING(size, shape) \
    "<p><r><drawing><anchor>" \
      size "<docPr id='1' name='D'/>" \
      "<graphic><graphicData><wsp>" shape "</wsp></graphicData></graphic>" \
    "</anchor></drawing></r></p>"
#define EXTENT(w, h) "<extent cx='" #w "pt' cy='" #h "pt'/>"
#define DOCUMENT(before, body) "<document xmlns:w='urn:w'>" before "<body>" body "</body></document>"

TEST(a_relative_size_is_a_share_of_the_margins)
{
    open_office((struct test_part[]){
        {"main", DOCUMENT(
            "<background w:color='00FF00'/>",
            DRAWING(EXTENT(10, 30) "<sizeRelH relativeFrom='margin'><pctWidth>50000</pctWidth></sizeRelH>", "<spPr/>")
            "<sectPr><pgSz w:w='12000'/><pgMar w:left='1000' w:right='1000'/></sectPr>")},
        {0},
    });
    assert_box(filled_box(see_page(1), 0x00ff00, 0), 0, 0, 250, 30);
}

TEST(text_flows_on_into_a_linked_box)
{
#define LINE(text) "<p><r><t>" text "</t></r></p>"
    open_office((struct test_part[]){
        {"main", DOCUMENT("",
            DRAWING(EXTENT(100, 32),
                "<txbx id='4'><txbxContent>" LINE("one") LINE("two") LINE("three") "</txbxContent></txbx>")
            DRAWING(EXTENT(100, 32), "<linkedTxbx id='4' seq='1'/>"))},
        {0},
    });
    assert_string_equal(see_page(1).text, "one|two");
    assert_string_equal(see_page(2).text, "three");
}

static void open_workbook(const char *sheet, const char *drawing, const char *chart)
{
    open_office((struct test_part[]){
        {"main",
         "<workbook " R_NAMESPACE ">"
           "<sheets><sheet name='My sheet' r:id='s'/></sheets>"
           "<definedNames><definedName name='Figures'>'My sheet'!$B$1:$B$3</definedName></definedNames>"
         "</workbook>"},
        {"_rels/main.rels", RELATIONS(RELATION("s", "worksheet", "sheet") RELATION("t", "sharedStrings", "strings"))},
        {"strings", "<sst><si><t>North</t></si><si><r><t>So</t></r><r><t>uth</t></r></si></sst>"},
        {"sheet", sheet},
        {"_rels/sheet.rels", RELATIONS(RELATION("d", "drawing", "drawing") RELATION("p", "pivotTable", "pivot"))},
        {"pivot",
         "<pivotTableDefinition name='P'>"
           "<pivotFields><pivotField name='Year'/><pivotField name='Town'/><pivotField name='Kind'/></pivotFields>"
           "<rowFields><field x='1'/></rowFields>"
           "<colFields><field x='2'/></colFields>"
           "<pageFields><pageField fld='0'/></pageFields>"
           "<dataFields><dataField name='Sum'/></dataFields>"
         "</pivotTableDefinition>"},
        {"drawing", drawing},
        {"_rels/drawing.rels", RELATIONS(RELATION("c", "chart", "chart"))},
        {"chart", chart},
        {0},
    });
}

#define ANCHOR(row, content) \
    "<twoCellAnchor>" \
      "<from><col>0</col><row>" #row "</row></from>" \
      "<to><col>2</col><row>10</row></to>" content \
    "</twoCellAnchor>"

TEST(anchors_follow_the_cells_in_reading_order)
{
    /* Columns of 20 and 9.14 digits are 140 and 64 pixels. */
    open_workbook(
        "<worksheet>"
          "<cols><col min='1' max='1' width='20'/></cols>"
          "<sheetData><row r='10' ht='45'/></sheetData>"
        "</worksheet>",
        "<wsDr>" ANCHOR(8, SP(1, SOLID(FF0000), "")) ANCHOR(0, SP(2, SOLID(0000FF), "")) "</wsDr>",
        "<x/>");
    struct box box = filled_box(see_page(2), 0xff0000, 0);
    assert_near(box_width(box), 153);
    assert_near(box_height(box), 60);
}

TEST(a_chart_without_a_cache_reads_its_cells)
{
    open_workbook(
        "<worksheet><sheetData>"
          "<row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1'><f>2+3</f><v>5</v></c></row>"
          "<row><c t='s'><v>1</v></c><c><v>7.5</v></c></row>"
          "<row r='3'><c r='A3' t='inlineStr'><is><t>West</t></is></c><c r='B3' t='e'><v>#N/A</v></c></row>"
        "</sheetData></worksheet>",
        "<wsDr " R_NAMESPACE ">" ANCHOR(0, GRAPHIC("<chart r:id='c'/>")) "</wsDr>",
        "<chartSpace><chart><plotArea><barChart><ser>"
          "<cat><strRef><f>'My sheet'!$A$1:$A$3</f></strRef></cat>"
          "<val><numRef><f>Figures</f></numRef></val>"
        "</ser></barChart></plotArea></chart></chartSpace>");
    assert_contains(extracted_json(), "['North',5],['South',7.5],['West','#N/A']");
}

TEST(a_sheet_holds_ink)
{
    open_workbook("<worksheet/>",
        "<wsDr " R_NAMESPACE ">" ANCHOR(0, "<contentPart r:id='c'/>") "</wsDr>",
        "<ink><trace>0 0,900 900</trace></ink>");
    assert_within(box_width(see_page(1).paths.items[0].bounds), 96, 0.2);
}

TEST(a_background_is_a_fill_and_a_picture_has_a_style)
{
    open_office((struct test_part[]){
        {"main", DOCUMENT(
            "<background><background><backgroundPr>" SOLID(0000FF) "</backgroundPr></background></background>",
            "<p><r><drawing><inline>"
              EXTENT(50, 50)
              "<graphic><graphicData><pic>"
                "<nvPicPr><cNvPicPr><extLst><ext><objectPr objectId='_1'/></ext></extLst></cNvPicPr></nvPicPr>"
                "<style><fillRef idx='1'><srgbClr val='FF0000'/></fillRef></style>"
              "</pic></graphicData></graphic>"
            "</inline></drawing></r></p>")},
        {0},
    });
    assert_box(filled_box(see_page(1), 0x0000ff, 0), 0, 0, 50, 50);
    assert_box(filled_box(see_page(1), 0xff0000, 0), 0, 0, 50, 50);
    assert_contains(extracted_json(), "{'name':'objectPr','value':'_1'}");
}

TEST(a_binary_workbook_is_named)
{
    assert_int_equal(
        try_open(make_zip((struct test_part[]){
            {"[Content_Types].xml", "<Types/>"},
            {"_rels/.rels", RELATIONS(RELATION("r", "officeDocument", "book.bin"))},
            {"book.bin", "x"},
            {0},
        })),
        LIMN_ERROR_UNSUPPORTED);
    assert_contains(limn_context_error(harness.public_context), ".xlsb");
}

TEST(words_letters_have_fills_outlines_and_shadows)
{
#define W_FILL(rgb) "<solidFill><srgbClr w:val='" #rgb "'><alpha w:val='25000'/></srgbClr></solidFill>"
    open_office((struct test_part[]){
        {"main", DOCUMENT("", DRAWING(EXTENT(100, 50),
            "<txbx><txbxContent><p><r>"
              "<rPr>"
                "<shadow w:dist='5pt'><srgbClr w:val='00FF00'/></shadow>"
                "<textOutline w:w='2pt'>" W_FILL(0000FF) "</textOutline>"
                "<textFill>" W_FILL(FF0000) "</textFill>"
              "</rPr>"
              "<t>A</t>"
            "</r></p></txbxContent></txbx>"))},
        {0},
    });
    struct seen seen = see_page(1);
    const struct seen_run *letter = ARRAY_LAST(seen.runs);
    assert_rgb(letter->run.paint.color, 0xff0000);
    assert_int_equal(letter->run.paint.color.alpha, 191);
    assert_near(seen.runs.items[0].origin.x - letter->origin.x, 5);
    assert_near(ARRAY_LAST(seen.paths)->painted.stroke->width, 2);
}

TEST(a_slicer_shows_its_fallback)
{
    open_workbook("<worksheet/>",
        "<wsDr>"
          ANCHOR(0,
              "<mc:AlternateContent xmlns:mc='http://schemas.openxmlformats.org/markup-compatibility/2006' "
              "xmlns:n='http://schemas.microsoft.com/office/drawing/2010/main'>"
                "<mc:Choice Requires='n'>" GRAPHIC("<slicer name='Region'/>") "</mc:Choice>"
                "<mc:Fallback>" SP(0, "", BODY("Slicer")) "</mc:Fallback>"
              "</mc:AlternateContent>")
        "</wsDr>",
        "<x/>");
    assert_string_equal(see_page(1).text, "Slicer");
    assert_string_equal(harness.warnings, "");
    assert_contains(extracted_json(), "'id':'9','name':'G'");
}

static void open_sheet_with_vml(const char *shapes)
{
    open_office((struct test_part[]){
        {"main", "<workbook " R_NAMESPACE "><sheets><sheet name='S' r:id='s'/></sheets></workbook>"},
        {"_rels/main.rels", RELATIONS(RELATION("s", "worksheet", "sheet"))},
        {"sheet", "<worksheet/>"},
        {"_rels/sheet.rels", RELATIONS(RELATION("v", "vmlDrawing", "vml"))},
        {"vml", shapes},
        {0},
    });
}

TEST(a_control_without_a_wrapper_is_drawn_and_a_note_is_not)
{
#define CONTROL(id, type) \
    "<shape id='_x0000_s" #id "'>" \
      "<textbox><div><font>Tick\n  me</font></div></textbox>" \
      "<ClientData ObjectType='" type "'><Anchor>\n 0, 0, 0, 0, 2, 4, 2, 0</Anchor><Checked>1</Checked></ClientData>" \
    "</shape>"
    open_sheet_with_vml("<xml>" CONTROL(1, "Note") CONTROL(2, "Checkbox") "</xml>");
    assert_int_equal(limn_document_page_count(harness.document), 1);
    struct seen seen = see_page(1);
    assert_contains(seen.text, "Tick me");
    assert_int_equal(seen.paths.count, 2);
    assert_contains(extracted_json(), "'bounds':[6,6,99,30]");
    open_sheet_with_vml("<xml><br></xml>");
    assert_string_equal(harness.warnings, "");
}

TEST(the_log_of_changes_is_extracted_with_its_shapes)
{
#define CHANGE(slide, shape, name) \
    "<sldChg>" \
      "<sldMkLst><docMk/><sldMk sldId='" #slide "'/></sldMkLst>" \
      "<spChg chg='mod'>" \
        "<chgData name='" name "' v='3'/>" \
        "<spMkLst><docMk/><spMk id='" #shape "' creationId='{1}'/></spMkLst>" \
      "</spChg>" \
    "</sldChg>"
    open_office((struct test_part[]){
        {"deck", "<presentation " R_NAMESPACE "><sldIdLst><sldId id='256' r:id='s'/></sldIdLst></presentation>"},
        {"_rels/deck.rels", RELATIONS(RELATION("s", "slide", "slide") RELATION("c", "changesInfo", "log"))},
        {"slide", "<sld><cSld><spTree>" SP(4, "", "") "</spTree></cSld></sld>"},
        {"log",
         "<chgInfo>"
           "<docChgLst><docChg>" CHANGE(256, 4, "here") CHANGE(257, 4, "elsewhere") "</docChg></docChgLst>"
         "</chgInfo>"},
        {0},
    });
    assert_contains(
        strstr(extracted_json(), "'S4'"),
        "{'name':'change','value':'mod'},{'name':'change.name','value':'here'}");
    assert_contains(extracted_json(), "{'name':'change.spMk.creationId','value':'{1}'}");
    assert_null(strstr(extracted_json(), "elsewhere"));
}

static const char *chart_of_cells(const char *cells, const char *options)
{
    open_workbook(
        "<worksheet>"
          "<cols><col min='3' max='9' hidden='1'/></cols>"
          "<sheetData>"
            "<row><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row>"
            "<row hidden='1'><c><v>4</v></c></row>"
            "<row><c><v>7</v></c></row>"
          "</sheetData>"
        "</worksheet>",
        "<wsDr " R_NAMESPACE ">" ANCHOR(0, GRAPHIC("<chart r:id='c'/>")) "</wsDr>",
        arena_printf(harness.arena,
            "<chartSpace><chart>"
              "<plotArea><barChart><ser><val><numRef><f>%s</f></numRef></val></ser></barChart></plotArea>"
              "%s"
            "</chart></chartSpace>",
            cells, options));
    return extracted_json();
}

TEST(a_chart_leaves_out_hidden_cells_and_joins_areas)
{
    assert_contains(chart_of_cells("'My sheet'!A1:A3", "<plotVisOnly val='1'/>"), "[1],[7]]");
    assert_contains(chart_of_cells("'My sheet'!A1:C1", "<plotVisOnly val='1'/>"), "[1],[2]]");
    assert_contains(chart_of_cells("'My sheet'!A1:A3", "<plotVisOnly val='0'/>"), "[1],[4],[7]]");
    assert_contains(chart_of_cells("('My sheet'!$A$3,'My sheet'!$A$1:$B$1)", ""), "[7],[1],[2]]");
    assert_string_equal(harness.warnings, "");
}

static struct seen see_pivot_chart(const char *zones)
{
    open_workbook(
        "<worksheet><cols><col min='1' max='2' width='30'/></cols></worksheet>",
        "<wsDr " R_NAMESPACE ">" ANCHOR(0, GRAPHIC("<chart r:id='c'/>")) "</wsDr>",
        arena_printf(harness.arena,
            "<chartSpace>"
              "<pivotSource><name>[Book.xlsx]My sheet!P</name></pivotSource>"
              "<chart><plotArea><barChart><varyColors val='0'/><ser/></barChart></plotArea><legend/></chart>"
              "<extLst><ext><pivotOptions><dropZoneFilter/><dropZoneCategories/>%s</pivotOptions></ext></extLst>"
            "</chartSpace>",
            zones));
    return see_page(1);
}

TEST(a_pivot_chart_has_the_buttons_that_it_asks_for)
{
    assert_string_equal(
        see_pivot_chart("<dropZoneData/><dropZoneSeries/><dropZonesVisible/>").text,
        "Year|Sum|Town|Kind|Series1");
    assert_string_equal(see_pivot_chart("<dropZonesVisible/>").text, "Year|Town|Series1");
    assert_string_equal(see_pivot_chart("").text, "Series1");
}

static struct seen see_chart_by(const char *application, const char *version)
{
    open_bytes(make_zip((struct test_part[]){
        {"[Content_Types].xml", "<Types/>"},
        {"_rels/.rels", RELATIONS(RELATION("r", "officeDocument", "main") RELATION("p", "extended-properties", "app"))},
        {"app", arena_printf(harness.arena,
            "<Properties><Application>%s</Application><AppVersion>%s</AppVersion></Properties>",
            application, version)},
        {"main",
         "<document " R_NAMESPACE "><body><drawing>"
           "<inline>" EXTENT(200, 200) "<graphic><graphicData><chart r:id='c'/></graphicData></graphic></inline>"
         "</drawing></body></document>"},
        {"_rels/main.rels", RELATIONS(RELATION("c", "chart", "chart"))},
        {"chart",
         "<chartSpace><chart><plotArea>"
           "<barChart><ser/><axId val='1'/><axId val='2'/></barChart>"
           "<valAx><axId val='2'/></valAx>"
         "</plotArea></chart></chartSpace>"},
        {0},
    }));
    return see_page(1);
}
/* clang-format on */

TEST(what_a_chart_leaves_out_depends_on_its_writer)
{
    assert_contains(see_chart_by("Microsoft Office Word", "12.0000").text, "0.5");
    assert_contains(see_chart_by("Microsoft Excel", "3.0").text, "0.5");
    assert_int_equal(see_chart_by("Microsoft Excel", "16.0300").runs.count, 0);
}

RUN_TESTS(CASE(a_relative_size_is_a_share_of_the_margins),
          CASE(text_flows_on_into_a_linked_box),
          CASE(anchors_follow_the_cells_in_reading_order),
          CASE(a_chart_without_a_cache_reads_its_cells),
          CASE(a_sheet_holds_ink),
          CASE(a_background_is_a_fill_and_a_picture_has_a_style),
          CASE(a_binary_workbook_is_named),
          CASE(words_letters_have_fills_outlines_and_shadows),
          CASE(a_slicer_shows_its_fallback),
          CASE(a_control_without_a_wrapper_is_drawn_and_a_note_is_not),
          CASE(the_log_of_changes_is_extracted_with_its_shapes),
          CASE(a_chart_leaves_out_hidden_cells_and_joins_areas),
          CASE(a_pivot_chart_has_the_buttons_that_it_asks_for),
          CASE(what_a_chart_leaves_out_depends_on_its_writer))
