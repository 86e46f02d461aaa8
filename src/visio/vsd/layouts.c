/* The layouts of rows, and the lists that are sections. No specification has them: they were measured from
 * drawings that Visio saved both in binary and as XML. */
#include "visio/vsd/layouts.h"

/* At the same offset in every version. */
#define AT(offset) \
    { \
        offset, offset, offset \
    }

/* clang-format off */
/* Name, number, storage, offsets in versions 11, 6 and 5, and a flag's bit. */
static const struct vsd_field transform[] = {
    {"PinX", 0, STORED_MEASURE, AT(0)},
    {"PinY", 1, STORED_MEASURE, AT(9)},
    {"Width", 2, STORED_MEASURE, AT(18)},
    {"Height", 3, STORED_MEASURE, AT(27)},
    {"LocPinX", 4, STORED_MEASURE, AT(36)},
    {"LocPinY", 5, STORED_MEASURE, AT(45)},
    {"Angle", 6, STORED_MEASURE, AT(54)},
    {"FlipX", 7, STORED_BYTE, AT(63)},
    {"FlipY", 8, STORED_BYTE, AT(64)},
    {"ResizeMode", 9, STORED_BYTE, AT(65)},
};

static const struct vsd_field text_transform[] = {
    {"TxtPinX", 0, STORED_MEASURE, AT(0)},
    {"TxtPinY", 1, STORED_MEASURE, AT(9)},
    {"TxtWidth", 2, STORED_MEASURE, AT(18)},
    {"TxtHeight", 3, STORED_MEASURE, AT(27)},
    {"TxtLocPinX", 4, STORED_MEASURE, AT(36)},
    {"TxtLocPinY", 5, STORED_MEASURE, AT(45)},
    {"TxtAngle", 6, STORED_MEASURE, AT(54)},
};

static const struct vsd_field ends[] = {
    {"BeginX", 0, STORED_MEASURE, AT(0)},
    {"BeginY", 1, STORED_MEASURE, AT(9)},
    {"EndX", 2, STORED_MEASURE, AT(18)},
    {"EndY", 3, STORED_MEASURE, AT(27)},
};

static const struct vsd_field line[] = {
    {"LineWeight", 0, STORED_MEASURE, AT(0)},
    {"LineColor", 1, STORED_COLOR, AT(9)},
    {"LinePattern", 2, STORED_BYTE, {14, 14, 10}},
    {"Rounding", 3, STORED_MEASURE, {15, 15, 11}},
    {"EndArrowSize", 4, STORED_BYTE, {24, 24, 20}},
    {"BeginArrow", 5, STORED_BYTE, {25, 25, 21}},
    {"EndArrow", 6, STORED_BYTE, {26, 26, 22}},
    {"LineCap", 7, STORED_BYTE, {27, 27, 23}},
    {"BeginArrowSize", 8, STORED_BYTE, {28, 28, 20}},
    {"LineColorTrans", 9, STORED_TRANSPARENCY, {13, 13, NOT_KEPT}},
    {"CompoundType", 10, STORED_BYTE, AT(NOT_KEPT)},
};

static const struct vsd_field fill[] = {
    {"FillForegnd", 0, STORED_COLOR, AT(0)},
    {"FillBkgnd", 1, STORED_COLOR, {5, 5, 1}},
    {"FillPattern", 2, STORED_BYTE, {10, 10, 2}},
    {"ShdwForegnd", 3, STORED_COLOR, {11, 11, 3}},
    {"ShdwPattern", 5, STORED_BYTE, {21, 21, 5}},
    {"FillForegndTrans", 6, STORED_TRANSPARENCY, {4, 4, NOT_KEPT}},
    {"FillBkgndTrans", 7, STORED_TRANSPARENCY, {9, 9, NOT_KEPT}},
    {"ShdwForegndTrans", 8, STORED_TRANSPARENCY, {15, 15, NOT_KEPT}},
    {"ShapeShdwType", 10, STORED_BYTE, {22, NOT_KEPT, NOT_KEPT}},
    {"ShapeShdwOffsetX", 11, STORED_MEASURE, {23, NOT_KEPT, NOT_KEPT}},
    {"ShapeShdwOffsetY", 12, STORED_MEASURE, {32, NOT_KEPT, NOT_KEPT}},
    {"ShapeShdwObliqueAngle", 13, STORED_MEASURE, {41, NOT_KEPT, NOT_KEPT}},
    {"ShapeShdwScaleFactor", 14, STORED_DOUBLE, {50, NOT_KEPT, NOT_KEPT}},
    {"ShapeShdwBlur", 15, STORED_MEASURE, AT(NOT_KEPT)},
};

static const struct vsd_field text_block[] = {
    {"LeftMargin", 0, STORED_MEASURE, AT(0)},
    {"RightMargin", 1, STORED_MEASURE, AT(9)},
    {"TopMargin", 2, STORED_MEASURE, AT(18)},
    {"BottomMargin", 3, STORED_MEASURE, AT(27)},
    {"VerticalAlign", 4, STORED_BYTE, AT(36)},
    {"TextBkgnd", 5, STORED_BACKGROUND, AT(37)},
    {"DefaultTabStop", 6, STORED_MEASURE, {42, 42, NOT_KEPT}},
    {"TextDirection", 10, STORED_BYTE, {63, 63, NOT_KEPT}},
    {"TextBkgndTrans", 11, STORED_TRANSPARENCY, {41, 41, NOT_KEPT}},
};

static const struct vsd_field page[] = {
    {"PageWidth", 0, STORED_MEASURE, AT(0)},
    {"PageHeight", 1, STORED_MEASURE, AT(9)},
    {"ShdwOffsetX", 2, STORED_MEASURE, AT(18)},
    {"ShdwOffsetY", 3, STORED_MEASURE, AT(27)},
    {"PageScale", 4, STORED_MEASURE, AT(36)},
    {"DrawingScale", 5, STORED_MEASURE, AT(45)},
    {"DrawingSizeType", 6, STORED_BYTE, AT(54)},
    {"DrawingScaleType", 7, STORED_BYTE, AT(55)},
    {"InhibitSnap", 26, STORED_BYTE, AT(NOT_KEPT)},
    {"UIVisibility", 34, STORED_BYTE, AT(NOT_KEPT)},
    {"ShdwType", 35, STORED_BYTE, {76, NOT_KEPT, NOT_KEPT}},
    {"ShdwObliqueAngle", 36, STORED_MEASURE, {77, NOT_KEPT, NOT_KEPT}},
    {"ShdwScaleFactor", 37, STORED_DOUBLE, {86, NOT_KEPT, NOT_KEPT}},
    {"DrawingResizeType", 38, STORED_BYTE, {94, NOT_KEPT, NOT_KEPT}},
};

static const struct vsd_field style[] = {
    {"EnableLineProps", 0, STORED_BYTE, AT(0)},
    {"EnableFillProps", 1, STORED_BYTE, AT(1)},
    {"EnableTextProps", 2, STORED_BYTE, AT(2)},
    {"HideForApply", 3, STORED_BYTE, {3, 3, NOT_KEPT}},
};

static const struct vsd_field miscellaneous[] = {
    {"NoObjHandles", 0, STORED_FLAG, AT(0), 0x01},
    {"NonPrinting", 1, STORED_FLAG, AT(0), 0x02},
    {"NoCtlHandles", 2, STORED_FLAG, AT(0), 0x04},
    {"NoAlignBox", 3, STORED_FLAG, AT(0), 0x08},
    {"UpdateAlignBox", 4, STORED_FLAG, AT(0), 0x10},
    {"HideText", 5, STORED_FLAG, AT(0), 0x20},
    {"DynFeedback", 8, STORED_BYTE, AT(1)},
    {"GlueType", 9, STORED_BYTE, AT(2)},
    {"WalkPreference", 10, STORED_BYTE, AT(3)},
    {"BegTrigger", 11, STORED_BYTE, AT(4)},
    {"EndTrigger", 12, STORED_BYTE, AT(5)},
    {"ObjType", 13, STORED_BYTE, AT(6)},
    {"Comment", 16, STORED_STRING, {12, 12, NOT_KEPT}},
    {"IsDropSource", 17, STORED_FLAG, {16, 16, NOT_KEPT}, 0x01},
    {"NoLiveDynamics", 18, STORED_FLAG, {16, 16, NOT_KEPT}, 0x02},
    {"LocalizeMerge", 19, STORED_FLAG, {16, NOT_KEPT, NOT_KEPT}, 0x04},
    {"Calendar", 25, STORED_BYTE, {17, NOT_KEPT, NOT_KEPT}},
    {"LangID", 26, STORED_LANGUAGE, {18, NOT_KEPT, NOT_KEPT}},
    {"ShapeKeywords", 27, STORED_STRING, {20, NOT_KEPT, NOT_KEPT}},
    {"DropOnPageScale", 28, STORED_DOUBLE, {24, NOT_KEPT, NOT_KEPT}},
};

static const struct vsd_field events[] = {
    {"TheData", 0, STORED_BYTE, AT(0)},
    {"TheText", 1, STORED_BYTE, AT(1)},
    {"EventDblClick", 2, STORED_BYTE, AT(2)},
    {"EventXFMod", 3, STORED_BYTE, AT(3)},
    {"EventDrop", 4, STORED_BYTE, AT(4)},
    {"EventMultiDrop", 22, STORED_NOTHING, AT(0)},
};

static const struct vsd_field protection[] = {
    {"LockWidth", 0, STORED_BYTE, AT(0)},
    {"LockHeight", 1, STORED_BYTE, AT(1)},
    {"LockMoveX", 2, STORED_BYTE, AT(2)},
    {"LockMoveY", 3, STORED_BYTE, AT(3)},
    {"LockAspect", 4, STORED_BYTE, AT(4)},
    {"LockDelete", 5, STORED_BYTE, AT(5)},
    {"LockBegin", 6, STORED_BYTE, AT(6)},
    {"LockEnd", 7, STORED_BYTE, AT(7)},
    {"LockRotate", 8, STORED_BYTE, AT(8)},
    {"LockCrop", 9, STORED_BYTE, AT(9)},
    {"LockVtxEdit", 10, STORED_BYTE, AT(10)},
    {"LockTextEdit", 11, STORED_BYTE, AT(11)},
    {"LockFormat", 12, STORED_BYTE, AT(12)},
    {"LockGroup", 13, STORED_BYTE, AT(13)},
    {"LockCalcWH", 14, STORED_BYTE, AT(14)},
    {"LockSelect", 15, STORED_BYTE, AT(15)},
    {"LockCustProp", 16, STORED_BYTE, AT(16)},
    {"LockFromGroupFormat", 17, STORED_BYTE, AT(17)},
    {"LockThemeColors", 18, STORED_BYTE, AT(18)},
    {"LockThemeEffects", 19, STORED_BYTE, AT(19)},
};

static const struct vsd_field help[] = {
    {"HelpTopic", 0, STORED_STRING, AT(0)},
    {"Copyright", 1, STORED_STRING, {4, 4, 2}},
};

static const struct vsd_field layer_membership[] = {
    {"LayerMember", 0, STORED_STRING, AT(0)},
};

static const struct vsd_field ruler_and_grid[] = {
    {"XRulerDensity", 0, STORED_BYTE, AT(0)},
    {"YRulerDensity", 1, STORED_BYTE, AT(1)},
    {"XRulerOrigin", 4, STORED_MEASURE, AT(20)},
    {"YRulerOrigin", 5, STORED_MEASURE, AT(29)},
    {"XGridDensity", 6, STORED_BYTE, AT(38)},
    {"YGridDensity", 7, STORED_BYTE, AT(39)},
    {"XGridSpacing", 8, STORED_MEASURE, AT(40)},
    {"YGridSpacing", 9, STORED_MEASURE, AT(49)},
    {"XGridOrigin", 10, STORED_MEASURE, AT(58)},
    {"YGridOrigin", 11, STORED_MEASURE, AT(67)},
};

static const struct vsd_field image[] = {
    {"Gamma", 0, STORED_DOUBLE, AT(0)},
    {"Contrast", 1, STORED_FRACTION, AT(8)},
    {"Brightness", 2, STORED_FRACTION, AT(10)},
    {"Sharpen", 3, STORED_FRACTION, AT(12)},
    {"Blur", 4, STORED_FRACTION, AT(14)},
    {"Denoise", 5, STORED_FRACTION, AT(16)},
    {"Transparency", 6, STORED_FRACTION, AT(18)},
};

static const struct vsd_field group[] = {
    {"SelectMode", 0, STORED_BYTE, AT(0)},
    {"DisplayMode", 1, STORED_BYTE, AT(1)},
    {"IsDropTarget", 2, STORED_FLAG, AT(2), 0x01},
    {"IsSnapTarget", 3, STORED_FLAG, AT(2), 0x02},
    {"IsTextEditTarget", 4, STORED_FLAG, AT(2), 0x04},
    {"DontMoveChildren", 5, STORED_FLAG, AT(2), 0x08},
};

static const struct vsd_field shape_layout[] = {
    {"ShapePermeableX", 0, STORED_FLAG, AT(0), 0x01},
    {"ShapePermeableY", 1, STORED_FLAG, AT(0), 0x02},
    {"ShapePermeablePlace", 2, STORED_FLAG, AT(0), 0x04},
    {"Relationships", 3, STORED_NOTHING, AT(0)},
    {"ShapeFixedCode", 8, STORED_BYTE, AT(1)},
    {"ShapePlowCode", 9, STORED_BYTE, AT(2)},
    {"ShapeRouteStyle", 10, STORED_BYTE, AT(3)},
    {"ShapePlaceStyle", 11, STORED_BYTE, AT(4)},
    {"ConFixedCode", 12, STORED_BYTE, AT(5)},
    {"ConLineJumpCode", 13, STORED_BYTE, AT(6)},
    {"ConLineJumpStyle", 14, STORED_BYTE, AT(7)},
    {"ConLineJumpDirX", 16, STORED_BYTE, AT(9)},
    {"ConLineJumpDirY", 17, STORED_BYTE, AT(10)},
    {"ShapePlaceFlip", 18, STORED_BYTE, AT(11)},
    {"ConLineRouteExt", 19, STORED_BYTE, AT(12)},
    {"ShapeSplit", 20, STORED_BYTE, AT(13)},
    {"ShapeSplittable", 21, STORED_BYTE, AT(14)},
    {"DisplayLevel", 22, STORED_SIGNED_SHORT, AT(15)},
};

static const struct vsd_field page_layout[] = {
    {"ResizePage", 0, STORED_FLAG, AT(0), 0x01},
    {"EnableGrid", 1, STORED_FLAG, AT(0), 0x02},
    {"DynamicsOff", 2, STORED_FLAG, AT(0), 0x04},
    {"CtrlAsInput", 3, STORED_FLAG, AT(0), 0x08},
    {"AvoidPageBreaks", 4, STORED_FLAG, AT(0), 0x10},
    {"PlaceStyle", 8, STORED_BYTE, AT(1)},
    {"RouteStyle", 9, STORED_BYTE, AT(2)},
    {"PlaceDepth", 10, STORED_BYTE, AT(3)},
    {"PlowCode", 11, STORED_BYTE, AT(4)},
    {"LineJumpCode", 12, STORED_BYTE, AT(5)},
    {"LineJumpStyle", 13, STORED_BYTE, AT(6)},
    {"PageLineJumpDirX", 14, STORED_BYTE, AT(7)},
    {"PageLineJumpDirY", 15, STORED_BYTE, AT(8)},
    {"LineToNodeX", 16, STORED_MEASURE, AT(9)},
    {"LineToNodeY", 17, STORED_MEASURE, AT(18)},
    {"BlockSizeX", 18, STORED_MEASURE, AT(27)},
    {"BlockSizeY", 19, STORED_MEASURE, AT(36)},
    {"AvenueSizeX", 20, STORED_MEASURE, AT(45)},
    {"AvenueSizeY", 21, STORED_MEASURE, AT(54)},
    {"LineToLineX", 22, STORED_MEASURE, AT(63)},
    {"LineToLineY", 23, STORED_MEASURE, AT(72)},
    {"LineJumpFactorX", 24, STORED_DOUBLE, AT(81)},
    {"LineJumpFactorY", 25, STORED_DOUBLE, AT(89)},
    {"LineAdjustFrom", 26, STORED_BYTE, AT(97)},
    {"LineAdjustTo", 27, STORED_BYTE, AT(98)},
    {"PlaceFlip", 28, STORED_BYTE, AT(99)},
    {"LineRouteExt", 29, STORED_BYTE, AT(100)},
    {"PageShapeSplit", 30, STORED_BYTE, AT(101)},
};

static const struct vsd_field printing[] = {
    {"PageLeftMargin", 0, STORED_MEASURE, AT(0)},
    {"PageRightMargin", 1, STORED_MEASURE, AT(9)},
    {"PageTopMargin", 2, STORED_MEASURE, AT(18)},
    {"PageBottomMargin", 3, STORED_MEASURE, AT(27)},
    {"ScaleX", 4, STORED_DOUBLE, AT(36)},
    {"ScaleY", 5, STORED_DOUBLE, AT(44)},
    {"PagesX", 6, STORED_SHORT, AT(52)},
    {"PagesY", 7, STORED_SHORT, AT(54)},
    {"CenterX", 8, STORED_FLAG, AT(56), 0x01},
    {"CenterY", 9, STORED_FLAG, AT(56), 0x02},
    {"OnPage", 10, STORED_FLAG, AT(56), 0x04},
    {"PrintGrid", 11, STORED_FLAG, AT(56), 0x08},
    {"PrintPageOrientation", 16, STORED_BYTE, AT(57)},
    {"PaperKind", 17, STORED_SHORT, AT(58)},
    {"PaperSource", 18, STORED_SHORT, AT(60)},
};

static const struct vsd_field document[] = {
    {"OutputFormat", 0, STORED_BYTE, AT(0)},
    {"LockPreview", 1, STORED_FLAG, AT(1), 0x01},
    {"AddMarkup", 3, STORED_FLAG, AT(1), 0x04},
    {"ViewMarkup", 4, STORED_FLAG, AT(1), 0x08},
    {"PreviewQuality", 9, STORED_BYTE, AT(2)},
    {"PreviewScope", 10, STORED_BYTE, AT(3)},
    {"DocLangID", 19, STORED_LANGUAGE, {5, NOT_KEPT, NOT_KEPT}},
};

static const struct vsd_field alignment[] = {
    {"AlignLeft", 0, STORED_MEASURE, AT(0)},
    {"AlignCenter", 1, STORED_MEASURE, AT(9)},
    {"AlignRight", 2, STORED_MEASURE, AT(18)},
    {"AlignTop", 3, STORED_MEASURE, AT(27)},
    {"AlignMiddle", 4, STORED_MEASURE, AT(36)},
    {"AlignBottom", 5, STORED_MEASURE, AT(45)},
};

static const struct vsd_field foreign[] = {
    {"ImgOffsetX", 0, STORED_MEASURE, AT(0)},
    {"ImgOffsetY", 1, STORED_MEASURE, AT(9)},
    {"ImgWidth", 2, STORED_MEASURE, AT(18)},
    {"ImgHeight", 3, STORED_MEASURE, AT(27)},
};

static const struct vsd_field geometry_flags[] = {
    {"NoFill", 0, STORED_FLAG, AT(0), 0x01},
    {"NoLine", 1, STORED_FLAG, AT(0), 0x02},
    {"NoShow", 2, STORED_FLAG, AT(0), 0x04},
    {"NoSnap", 3, STORED_FLAG, AT(0), 0x08},
    {"NoQuickDrag", 5, STORED_FLAG, AT(0), 0x20},
};

static const struct vsd_field point[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
};

static const struct vsd_field point_and_one[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"A", 2, STORED_ANY, AT(18)},
};

static const struct vsd_field point_and_two[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"A", 2, STORED_ANY, AT(18)},
    {"B", 3, STORED_ANY, AT(27)},
};

static const struct vsd_field point_and_four[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"A", 2, STORED_ANY, AT(18)},
    {"B", 3, STORED_ANY, AT(27)},
    {"C", 4, STORED_ANY, AT(36)},
    {"D", 5, STORED_ANY, AT(45)},
};

static const struct vsd_field spline_start[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"A", 2, STORED_DOUBLE, AT(18)},
    {"B", 3, STORED_DOUBLE, AT(26)},
    {"C", 4, STORED_DOUBLE, AT(34)},
    {"D", 5, STORED_BYTE, AT(42)},
};

static const struct vsd_field spline_knot[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"A", 2, STORED_DOUBLE, AT(18)},
};

static const struct vsd_field nurbs[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"A", 2, STORED_DOUBLE, AT(18)},
    {"B", 3, STORED_DOUBLE, AT(26)},
    {"C", 4, STORED_DOUBLE, AT(34)},
    {"D", 5, STORED_DOUBLE, AT(42)},
    {"E", 6, STORED_ANY, AT(50)},
};

static const struct vsd_field character[] = {
    {"Font", 0, STORED_FONT, {4, 4, 2}},
    {"Color", 1, STORED_COLOR, {6, 6, 4}},
    {"Style", 2, STORED_BYTE, {11, 11, 5}},
    {"Case", 3, STORED_BYTE, {12, 12, 6}},
    {"Pos", 4, STORED_BYTE, {13, 13, 7}},
    {"FontScale", 5, STORED_FRACTION, {14, 14, 8}},
    {"Size", 7, STORED_MEASURE, {17, 17, 11}},
    {"DblUnderline", 8, STORED_FLAG, {26, 26, NOT_KEPT}, 0x01},
    {"Overline", 9, STORED_FLAG, {26, 26, NOT_KEPT}, 0x02},
    {"Strikethru", 10, STORED_FLAG, {26, 26, NOT_KEPT}, 0x04},
    {"DoubleStrikethrough", 13, STORED_FLAG, {26, 26, NOT_KEPT}, 0x20},
    {"Letterspace", 16, STORED_TWIPS, {27, 27, NOT_KEPT}},
    {"ColorTrans", 17, STORED_TRANSPARENCY, {10, 10, NOT_KEPT}},
    {"AsianFont", 51, STORED_FONT, {37, NOT_KEPT, NOT_KEPT}},
    {"ComplexScriptFont", 52, STORED_FONT, {39, NOT_KEPT, NOT_KEPT}},
    {"ComplexScriptSize", 54, STORED_MEASURE, {42, NOT_KEPT, NOT_KEPT}},
    {"LangID", 57, STORED_LANGUAGE, {69, NOT_KEPT, NOT_KEPT}},
};

static const struct vsd_field paragraph[] = {
    {"IndFirst", 0, STORED_MEASURE, {4, 4, 2}},
    {"IndLeft", 1, STORED_MEASURE, {13, 13, 11}},
    {"IndRight", 2, STORED_MEASURE, {22, 22, 20}},
    {"SpLine", 3, STORED_MEASURE, {31, 31, 29}},
    {"SpBefore", 4, STORED_MEASURE, {40, 40, 38}},
    {"SpAfter", 5, STORED_MEASURE, {49, 49, 47}},
    {"HorzAlign", 6, STORED_BYTE, {58, 58, 56}},
    {"Bullet", 7, STORED_BYTE, {59, 59, NOT_KEPT}},
    {"BulletStr", 8, STORED_STRING, {60, 60, NOT_KEPT}},
    {"BulletFont", 9, STORED_FONT, {64, NOT_KEPT, NOT_KEPT}},
    {"BulletFontSize", 11, STORED_MEASURE, {67, NOT_KEPT, NOT_KEPT}},
    {"TextPosAfterBullet", 12, STORED_MEASURE, {76, NOT_KEPT, NOT_KEPT}},
    {"Flags", 13, STORED_BYTE, {85, 64, NOT_KEPT}},
};

static const struct vsd_field text_field[] = {
    {"Value", 0, STORED_ANY, {7, 7, 3}},
    {"Format", 2, STORED_ANY, {17, 17, NOT_KEPT}},
    {"Type", 3, STORED_SHORT, {26, 26, NOT_KEPT}},
    {"UICat", 4, STORED_BYTE, {28, 28, NOT_KEPT}},
    {"UICod", 5, STORED_BYTE, {29, 29, NOT_KEPT}},
    {"UIFmt", 6, STORED_BYTE, {30, 30, NOT_KEPT}},
    {"Calendar", 7, STORED_BYTE, {31, NOT_KEPT, NOT_KEPT}},
    {"ObjectKind", 10, STORED_BYTE, {32, NOT_KEPT, NOT_KEPT}},
};

static const struct vsd_field layer[] = {
    {"Name", 0, STORED_STRING, AT(0)},
    {"Color", 2, STORED_LAYER_COLOR, {8, 8, 4}},
    {"Status", 3, STORED_BYTE, {13, 13, 5}},
    {"Visible", 4, STORED_FLAG, {14, 14, 6}, 0xff},
    {"Print", 5, STORED_FLAG, {15, 15, 7}, 0xff},
    {"Active", 6, STORED_FLAG, {16, 16, 8}, 0xff},
    {"Lock", 7, STORED_FLAG, {17, 17, 9}, 0xff},
    {"Snap", 8, STORED_FLAG, {18, 18, 10}, 0xff},
    {"Glue", 9, STORED_FLAG, {19, 19, 11}, 0xff},
    {"NameUniv", 10, STORED_STRING, {20, 20, NOT_KEPT}},
    {"ColorTrans", 11, STORED_TRANSPARENCY, {12, 12, NOT_KEPT}},
};

static const struct vsd_field connection[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"DirX", 2, STORED_MEASURE, {18, 18, NOT_KEPT}},
    {"DirY", 3, STORED_MEASURE, {27, 27, NOT_KEPT}},
    {"Type", 4, STORED_BYTE, {36, 36, NOT_KEPT}},
    {"AutoGen", 6, STORED_BYTE, {37, 37, NOT_KEPT}},
    {"Prompt", 7, STORED_STRING, {38, 38, NOT_KEPT}},
};

static const struct vsd_field control[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"XDyn", 2, STORED_MEASURE, AT(18)},
    {"YDyn", 3, STORED_MEASURE, AT(27)},
    {"XCon", 4, STORED_BYTE, AT(36)},
    {"YCon", 5, STORED_BYTE, AT(37)},
    {"CanGlue", 6, STORED_BYTE, AT(38)},
    {"Prompt", 8, STORED_STRING, AT(40)},
};

static const struct vsd_field control_without_prompt[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"XDyn", 2, STORED_MEASURE, AT(18)},
    {"YDyn", 3, STORED_MEASURE, AT(27)},
    {"XCon", 4, STORED_BYTE, AT(36)},
    {"YCon", 5, STORED_BYTE, AT(37)},
    {"CanGlue", 6, STORED_BYTE, AT(38)},
};

static const struct vsd_field user[] = {
    {"Value", 0, STORED_ANY, AT(0)},
    {"Prompt", 1, STORED_STRING, AT(9)},
};

static const struct vsd_field property[] = {
    {"Value", 0, STORED_ANY, AT(0)},
    {"Prompt", 1, STORED_STRING, AT(9)},
    {"Label", 2, STORED_STRING, {13, 13, 11}},
    {"Format", 3, STORED_STRING, {17, 17, 13}},
    {"SortKey", 4, STORED_STRING, {21, 21, 15}},
    {"Type", 5, STORED_BYTE, {25, 25, 17}},
    {"Invisible", 6, STORED_FLAG, {27, 27, 19}, 0x01},
    {"Verify", 7, STORED_FLAG, {27, 27, 19}, 0x02},
    {"DataLinked", 8, STORED_FLAG, {27, NOT_KEPT, NOT_KEPT}, 0x04},
    {"LangID", 14, STORED_LANGUAGE, {28, NOT_KEPT, NOT_KEPT}},
    {"Calendar", 15, STORED_BYTE, {30, NOT_KEPT, NOT_KEPT}},
};

static const struct vsd_field action[] = {
    {"Menu", 0, STORED_STRING, AT(0)},
    {"Action", 3, STORED_ANY, {12, 12, 6}},
    {"Checked", 4, STORED_BYTE, {21, 21, 15}},
    {"Disabled", 5, STORED_BYTE, {22, 22, 16}},
    {"ReadOnly", 6, STORED_FLAG, {23, NOT_KEPT, NOT_KEPT}, 0x01},
    {"Invisible", 7, STORED_FLAG, {23, NOT_KEPT, NOT_KEPT}, 0x02},
    {"BeginGroup", 8, STORED_FLAG, {23, NOT_KEPT, NOT_KEPT}, 0x04},
    {"FlyoutChild", 9, STORED_FLAG, {23, NOT_KEPT, NOT_KEPT}, 0x08},
    {"TagName", 14, STORED_STRING, {24, NOT_KEPT, NOT_KEPT}},
    {"ButtonFace", 15, STORED_STRING, {28, NOT_KEPT, NOT_KEPT}},
    {"SortKey", 16, STORED_STRING, {32, NOT_KEPT, NOT_KEPT}},
};

static const struct vsd_field hyperlink[] = {
    {"Description", 0, STORED_STRING, AT(0)},
    {"Address", 1, STORED_STRING, {4, 4, 2}},
    {"SubAddress", 2, STORED_STRING, {8, 8, 4}},
    {"ExtraInfo", 3, STORED_STRING, {12, 12, 6}},
    {"Frame", 4, STORED_STRING, {16, 16, 8}},
    {"NewWindow", 5, STORED_FLAG, {20, 20, 10}, 0x01},
    {"Default", 7, STORED_FLAG, {20, 20, NOT_KEPT}, 0x04},
    {"Invisible", 8, STORED_FLAG, {20, NOT_KEPT, NOT_KEPT}, 0x08},
    {"SortKey", 15, STORED_STRING, {34, NOT_KEPT, NOT_KEPT}},
};

static const struct vsd_field action_tag[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"TagName", 2, STORED_STRING, AT(18)},
    {"XJustify", 3, STORED_BYTE, AT(22)},
    {"YJustify", 4, STORED_BYTE, AT(23)},
    {"DisplayMode", 5, STORED_BYTE, AT(24)},
    {"ButtonFace", 6, STORED_STRING, AT(26)},
    {"Disabled", 7, STORED_BYTE, AT(30)},
    {"Description", 15, STORED_STRING, AT(31)},
};

static const struct vsd_field reviewer[] = {
    {"Name", 0, STORED_STRING, AT(0)},
    {"Initials", 1, STORED_STRING, AT(4)},
    {"Color", 2, STORED_COLOR, AT(8)},
    {"ReviewerID", 3, STORED_SHORT, AT(12)},
    {"CurrentIndex", 4, STORED_SHORT, AT(16)},
};

static const struct vsd_field annotation[] = {
    {"X", 0, STORED_MEASURE, AT(0)},
    {"Y", 1, STORED_MEASURE, AT(9)},
    {"ReviewerID", 2, STORED_SHORT, AT(18)},
    {"MarkerIndex", 3, STORED_SHORT, AT(22)},
    {"Date", 4, STORED_ANY, AT(24)},
    {"Comment", 5, STORED_STRING, AT(33)},
    {"LangID", 6, STORED_LANGUAGE, AT(37)},
};

#define FIELDS(array) .fields = (array), .field_count = COUNT_OF(array)

static const struct vsd_layout layouts[] = {
    {0x9b, FIELDS(transform), .sizes = {69, 69, 69}, .mask_size = 2, .reference_row = 1},
    {0x85, FIELDS(line), .sizes = {35, 35, 26}, .mask_size = 4, .reference_row = 2, .is_in_styles = true},
    {0x86, FIELDS(fill), .sizes = {61, 25, 8}, .mask_size = 2, .reference_row = 3, .is_in_styles = true},
    {0x9d, FIELDS(ends), .sizes = {38, 38, 38}, .mask_size = 1, .reference_row = 4},
    {0x84, FIELDS(events), .sizes = {17, 17, 14}, .mask_size = 4, .reference_row = 5, .is_in_styles = true},
    {0xa7, FIELDS(layer_membership), .sizes = {6, 6, 4}, .mask_size = 1, .reference_row = 6, .is_in_styles = true},
    {0x93, FIELDS(style), .sizes = {7, 7, 5}, .mask_size = 2, .reference_row = 8, .is_in_styles = true},
    {0x98, FIELDS(foreign), .sizes = {62, 62, 0}, .mask_size = 2, .reference_row = 9},
    {0x92, FIELDS(page), .sizes = {132, 131, 103}, .mask_size = 6, .reference_row = 10},
    {0x87, FIELDS(text_block), .sizes = {92, 71, 40}, .mask_size = 4, .reference_row = 11, .is_in_styles = true},
    {0x9c, FIELDS(text_transform), .sizes = {69, 69, 69}, .mask_size = 2, .reference_row = 12},
    {0x9f, FIELDS(alignment), .sizes = {56, 56, 56}, .mask_size = 1, .reference_row = 14},
    {0xa0, FIELDS(protection), .sizes = {24, 24, 24}, .mask_size = 3, .reference_row = 15, .is_in_styles = true},
    {0xa3, FIELDS(help), .sizes = {30, 30, 22}, .mask_size = 1, .reference_row = 16, .is_in_styles = true},
    {0xa4, FIELDS(miscellaneous), .sizes = {45, 23, 17}, .mask_size = 4, .reference_row = 17, .is_in_styles = true},
    {0xb7, FIELDS(ruler_and_grid), .sizes = {79, 79, 79}, .mask_size = 2, .reference_row = 18, .is_in_styles = true},
    {0xbc, FIELDS(document), .sizes = {43, 43, 0}, .mask_size = 4, .reference_row = 20},
    {0xbd, FIELDS(image), .sizes = {45, 45, 0}, .mask_size = 4, .reference_row = 21, .is_in_styles = true},
    {0xbe, FIELDS(group), .sizes = {25, 25, 0}, .mask_size = 4, .reference_row = 22, .is_in_styles = true},
    {0xbf, FIELDS(shape_layout), .sizes = {38, 38, 0}, .mask_size = 6, .reference_row = 23, .is_in_styles = true},
    {0xc0, FIELDS(page_layout), .sizes = {144, 144, 0}, .mask_size = 6, .reference_row = 24, .is_in_styles = true},
    {0xc8, FIELDS(printing), .sizes = {72, 0, 0}, .mask_size = 3, .reference_row = 25, .is_in_styles = true},

    {0x89, FIELDS(geometry_flags), .sizes = {3, 3, 3}, .mask_size = 1},
    {0x8a, FIELDS(point), .sizes = {20, 20, 20}, .mask_size = 1, .row_type = "MoveTo"},
    {0x8b, FIELDS(point), .sizes = {20, 20, 20}, .mask_size = 1, .row_type = "LineTo"},
    {0x8c, FIELDS(point_and_one), .sizes = {29, 29, 29}, .mask_size = 1, .row_type = "ArcTo"},
    {0x8d, FIELDS(point_and_two), .sizes = {38, 38, 38}, .mask_size = 1, .row_type = "InfiniteLine"},
    {0x8f, FIELDS(point_and_four), .sizes = {56, 56, 56}, .mask_size = 1, .row_type = "Ellipse"},
    {0x90, FIELDS(point_and_four), .sizes = {56, 56, 56}, .mask_size = 1, .row_type = "EllipticalArcTo"},
    {0xa5, FIELDS(spline_start), .sizes = {46, 46, 0}, .mask_size = 1, .row_type = "SplineStart"},
    {0xa6, FIELDS(spline_knot), .sizes = {28, 28, 0}, .mask_size = 1, .row_type = "SplineKnot"},
    {0xc1, FIELDS(point_and_one), .sizes = {29, 29, 0}, .mask_size = 1, .row_type = "PolylineTo"},
    {0xc3, FIELDS(nurbs), .sizes = {61, 61, 0}, .mask_size = 1, .row_type = "NURBSTo"},

    {0x94, FIELDS(character), .sizes = {88, 35, 23}, .mask_size = 8, .is_in_styles = true, .mask_size_in_6 = 4},
    {0x95, FIELDS(paragraph), .sizes = {123, 73, 59}, .mask_size = 4, .is_in_styles = true},
    {0xa1, FIELDS(text_field), .sizes = {54, 36, 14}, .mask_size = 2},
    {0x9e, FIELDS(point_and_four), .sizes = {56, 56, 56}, .mask_size = 1},
    {0xa8, FIELDS(layer), .sizes = {33, 33, 19}, .mask_size = 4},
    {0x99, FIELDS(connection), .sizes = {48, 48, 20}, .mask_size = 3, .row_type = "Connection"},
    {0xb9, FIELDS(connection), .sizes = {48, 48, 0}, .mask_size = 3, .row_type = "Connection"},
    {0xba, FIELDS(point_and_four), .sizes = {0, 0, 0}, .mask_size = 1, .row_type = "ConnectionABCD"},
    {0xbb, FIELDS(point_and_four), .sizes = {0, 0, 0}, .mask_size = 1, .row_type = "ConnectionABCD"},
    {0xaa, FIELDS(control), .sizes = {47, 47, 45}, .mask_size = 2},
    {0xa2, FIELDS(control_without_prompt), .sizes = {0, 0, 0}, .mask_size = 2},
    {0xb4, FIELDS(user), .sizes = {15, 15, 13}, .mask_size = 1},
    {0xb6, FIELDS(property), .sizes = {36, 36, 26}, .mask_size = 4},
    {0xa9, FIELDS(action), .sizes = {57, 28, 21}, .mask_size = 4, .mask_size_in_6 = 2},
    {0xc4, FIELDS(hyperlink), .sizes = {46, 0, 0}, .mask_size = 3},
    {0xc7, FIELDS(action_tag), .sizes = {42, 0, 0}, .mask_size = 3},
    {0xc5, FIELDS(reviewer), .sizes = {38, 0, 0}, .mask_size = 3},
    {0xc6, FIELDS(annotation), .sizes = {61, 0, 0}, .mask_size = 3},
};

/* The list's type, the section's number in references, the usual type of row, and the section's names. */
static const struct vsd_list lists[] = {
    {VSD_GEOMETRY_LIST,         0x0a, 0x90, ROWS_NUMBERED,       "Geometry",   "Geometry"},
    {VSD_CHARACTER_LIST,        0x03, 0x94, ROWS_NUMBERED,       "Character",  "Char"},
    {VSD_PARAGRAPH_LIST,        0x04, 0x95, ROWS_NUMBERED,       "Paragraph",  "Para"},
    {VSD_TABS_LIST,             0x05, 0x88, ROWS_NUMBERED,       "Tabs",       "Tabs"},
    {VSD_SCRATCH_LIST,          0x06, 0x9e, ROWS_NUMBERED,       "Scratch",    "Scratch"},
    {VSD_CONNECTION_LIST,       0x07, 0x99, ROWS_NUMBERED,       "Connection", "Connections"},
    {VSD_NAMED_CONNECTION_LIST, 0x07, 0xb9, ROWS_NAMED,          "Connection", "Connections"},
    {VSD_FIELD_LIST,            0x08, 0xa1, ROWS_NUMBERED,       "Field",      "Fields"},
    {VSD_CONTROL_LIST,          0x09, 0xaa, ROWS_NAMED_SINCE_11, "Control",    "Controls"},
    {VSD_ACTION_LIST,           0xf0, 0xa9, ROWS_NAMED_SINCE_11, "Actions",    "Actions"},
    {VSD_LAYER_LIST,            0xf1, 0xa8, ROWS_NUMBERED,       "Layer",      "Layers"},
    {VSD_USER_LIST,             0xf2, 0xb4, ROWS_NAMED,          "User",       "User"},
    {VSD_PROPERTY_LIST,         0xf3, 0xb6, ROWS_NAMED,          "Property",   "Prop"},
    {VSD_HYPERLINK_LIST,        0xf4, 0xc4, ROWS_NAMED,          "Hyperlink",  "Hyperlink"},
    {VSD_REVIEWER_LIST,         0xf5, 0xc5, ROWS_NUMBERED,       "Reviewer",   "Reviewer"},
    {VSD_ANNOTATION_LIST,       0xf6, 0xc6, ROWS_NUMBERED,       "Annotation", "Annotation"},
    {VSD_ACTION_TAG_LIST,       0xf7, 0xc7, ROWS_NAMED,          "ActionTag",  "SmartTags"},
};
/* clang-format on */

const struct vsd_layout *vsd_find_layout(unsigned type)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        if (layouts[i].type == type)
            return &layouts[i];
    return NULL;
}

const struct vsd_layout *vsd_find_layout_by_reference(uint32_t row)
{
    for (size_t i = 0; row && i < COUNT_OF(layouts); i++)
        if (layouts[i].reference_row == row)
            return &layouts[i];
    return NULL;
}

const struct vsd_field *vsd_find_field(const struct vsd_layout *layout, unsigned number)
{
    for (size_t i = 0; layout && i < layout->field_count; i++)
        if (layout->fields[i].number == number)
            return &layout->fields[i];
    return NULL;
}

const struct vsd_list *vsd_find_list(unsigned type)
{
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        if (lists[i].type == type)
            return &lists[i];
    return NULL;
}

const struct vsd_list *vsd_find_list_by_reference(unsigned section)
{
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        if (lists[i].reference == section)
            return &lists[i];
    return NULL;
}
