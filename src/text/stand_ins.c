/* Tables of fonts that stand in for others. */
#include "text/stand_ins.h"

#include "base/context.h"
#include "base/strings.h"

#define SANS "Liberation Sans"
#define SERIF "Liberation Serif"
#define MONO "Liberation Mono"

/* Segoe UI is the font of most of Visio's themes, and has no font with its widths in Debian. */
static const uint16_t segoe[WIDTHS_COUNT] = {
    274, 284, 392, 591, 539, 818, 800, 230, 302, 302, 417, 684, 217, 400, 217, 390, 539, 539, 539,
    539, 539, 539, 539, 539, 539, 539, 217, 217, 684, 684, 684, 448, 955, 645, 573, 619, 701, 506,
    488, 686, 710, 266, 357, 580, 471, 898, 748, 754, 560, 754, 598, 531, 524, 687, 621, 934, 590,
    553, 570, 302, 379, 302, 684, 415, 268, 509, 588, 462, 589, 523, 313, 589, 566, 242, 242, 497,
    242, 861, 566, 586, 588, 589, 348, 424, 339, 566, 479, 723, 459, 484, 452, 302, 239, 302, 684};
static const uint16_t segoe_bold[WIDTHS_COUNT] = {
    276, 327, 493, 592, 586, 867, 850, 293, 369, 369, 455, 707, 271, 404, 271, 443, 586, 586,  586,
    586, 586, 586, 586, 586, 586, 586, 271, 271, 707, 707, 707, 438, 954, 703, 641, 624, 737,  532,
    520, 711, 766, 317, 445, 649, 511, 957, 790, 758, 614, 758, 653, 561, 586, 723, 667, 1005, 655,
    607, 607, 369, 436, 369, 707, 415, 314, 538, 620, 480, 619, 541, 383, 619, 602, 284, 284,  559,
    284, 916, 605, 611, 620, 619, 398, 440, 389, 605, 542, 797, 552, 538, 479, 369, 326, 369,  707};
static const uint16_t segoe_semibold[WIDTHS_COUNT] = {
    275, 304, 438, 591, 555, 840, 715, 258, 332, 332, 434, 694, 241, 402, 241, 414, 555, 402, 555,
    555, 576, 555, 558, 536, 555, 558, 241, 241, 694, 694, 694, 444, 955, 671, 604, 621, 717, 518,
    502, 697, 735, 292, 397, 611, 489, 924, 767, 756, 584, 756, 623, 544, 552, 703, 642, 966, 619,
    577, 587, 332, 405, 332, 694, 415, 289, 522, 603, 470, 603, 531, 345, 603, 582, 261, 261, 525,
    261, 886, 584, 597, 603, 603, 370, 431, 361, 584, 507, 756, 501, 508, 464, 332, 278, 332, 694};
static const uint16_t segoe_light[WIDTHS_COUNT] = {
    274, 284, 295, 585, 515, 793, 696, 193, 283, 283, 408, 666, 222, 400, 222, 374, 515, 357, 515,
    515, 531, 515, 515, 497, 515, 515, 222, 222, 666, 666, 666, 450, 962, 629, 544, 621, 673, 502,
    469, 668, 678, 228, 324, 524, 462, 833, 709, 761, 538, 761, 555, 497, 498, 648, 604, 895, 567,
    532, 574, 283, 364, 283, 666, 415, 244, 494, 560, 444, 560, 505, 276, 560, 535, 205, 205, 441,
    205, 822, 535, 561, 560, 560, 330, 389, 297, 535, 453, 677, 421, 453, 463, 283, 223, 283, 666};

/* Caladea had Cambria's widths until its release of 2020, which is the one in Debian. */
static const uint16_t cambria[WIDTHS_COUNT] = {
    220, 286, 393, 619, 506, 890, 688, 237, 382, 382, 427, 554, 205, 333, 205, 490, 554, 554, 554,
    554, 554, 554, 554, 554, 554, 554, 264, 264, 554, 554, 554, 422, 885, 623, 611, 563, 662, 575,
    537, 611, 687, 324, 307, 629, 537, 815, 681, 653, 568, 653, 621, 496, 593, 648, 604, 921, 571,
    570, 538, 350, 490, 350, 554, 371, 285, 488, 547, 441, 555, 488, 303, 494, 552, 278, 266, 524,
    271, 832, 558, 531, 556, 547, 414, 430, 338, 552, 504, 774, 483, 504, 455, 387, 316, 387, 712};
static const uint16_t cambria_bold[WIDTHS_COUNT] = {
    220, 335, 422, 618, 543, 976, 740, 251, 408, 408, 453, 592, 232, 337, 232, 505, 592, 592, 592,
    592, 592, 592, 592, 592, 592, 592, 280, 280, 592, 592, 592, 452, 921, 652, 651, 573, 705, 578,
    551, 646, 722, 350, 341, 682, 551, 846, 679, 695, 614, 695, 662, 513, 639, 676, 634, 961, 619,
    604, 566, 368, 505, 368, 592, 371, 285, 535, 591, 469, 597, 531, 326, 520, 597, 314, 302, 592,
    308, 890, 604, 569, 597, 591, 461, 459, 365, 597, 531, 798, 525, 531, 479, 393, 320, 393, 592};

static const struct stand_in stand_ins[] = {
    /* Fonts with the same widths. */
    {"Calibri", "Carlito"},
    {"Cambria", "Caladea", FONT_SERIF, 0, cambria, cambria_bold},
    {"Arial", SANS, .ascent = ARIAL_ASCENT},
    {"Helvetica", SANS},
    {"Arial Unicode MS", SANS},
    {"Microsoft Sans Serif", SANS},
    {"Arial Narrow", SANS, .stretch = 0.82},
    {"Times New Roman", SERIF, FONT_SERIF},
    {"Times", SERIF, FONT_SERIF},
    {"Courier New", MONO, FONT_MONO},
    {"Courier", MONO, FONT_MONO},
    /* Look-alikes, stretched to the same average width. */
    {"Segoe UI", "Open Sans", .widths = segoe, .bold_widths = segoe_bold, .ascent = ARIAL_ASCENT},
    {"SegoeUI", "Open Sans", .widths = segoe, .bold_widths = segoe_bold},
    {"Segoe UI Semibold", "Open Sans", .widths = segoe_semibold, .bold_widths = segoe_bold, .weight = 600},
    {"Segoe UI Light", "Open Sans", .widths = segoe_light, .bold_widths = segoe_semibold, .weight = 300},
    {"Verdana", "DejaVu Sans"},
    {"Tahoma", SANS, .stretch = 0.99},
    {"Trebuchet MS", SANS},
    {"Aptos", SANS, .stretch = 0.97},
    {"Bahnschrift", SANS},
    {"Century Gothic", SANS, .stretch = 1.08},
    {"Franklin Gothic", SANS, .stretch = 0.94},
    {"Gill Sans MT", "Carlito"},
    {"Candara", "Carlito", .stretch = 1.03},
    {"Corbel", "Carlito"},
    {"Consolas", "DejaVu Sans Mono", FONT_MONO, 0.913},
    {"Lucida Console", "DejaVu Sans Mono", FONT_MONO},
    {"Cambria Math", "Caladea", FONT_SERIF},
    {"Georgia", SERIF, FONT_SERIF, 1.09},
    {"Garamond", SERIF, FONT_SERIF, 0.95},
    {"Book Antiqua", SERIF, FONT_SERIF, 1.09},
    {"Palatino Linotype", SERIF, FONT_SERIF, 1.09},
    {"Constantia", "Caladea", FONT_SERIF},
    {"Symbol", SERIF, FONT_SERIF},
    {"SimSun", "Noto Serif CJK SC", FONT_SERIF, .ascent = ASIAN_ASCENT},
    {"SimHei", "Noto Sans CJK SC", .ascent = ASIAN_ASCENT},
    {"Microsoft YaHei", "Noto Sans CJK SC"},
    {"Microsoft JhengHei", "Noto Sans CJK TC"},
    {"PMingLiU", "Noto Serif CJK TC", FONT_SERIF},
    {"MS Gothic", "Noto Sans CJK JP", .ascent = ASIAN_ASCENT},
    {"MS PGothic", "Noto Sans CJK JP", .ascent = ASIAN_ASCENT},
    {"Meiryo", "Noto Sans CJK JP"},
    {"Yu Gothic", "Noto Sans CJK JP"},
    {"MS Mincho", "Noto Serif CJK JP", FONT_SERIF, .ascent = ASIAN_ASCENT},
    {"Malgun Gothic", "Noto Sans CJK KR"},
    {"Batang", "Noto Serif CJK KR", FONT_SERIF},
};

const struct stand_in *stand_in_find(const char *family)
{
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++)
        if (string_equal_folded(stand_ins[i].family, family))
            return &stand_ins[i];
    return NULL;
}

const char *const *stand_ins_for_class(enum font_class class)
{
    static const char *const families[][5] = {
        [FONT_SANS] = {SANS, "Arial", "Noto Sans", "DejaVu Sans"},
        [FONT_SERIF] = {SERIF, "Times New Roman", "Noto Serif", "DejaVu Serif"},
        [FONT_MONO] = {MONO, "Courier New", "DejaVu Sans Mono"},
    };
    return families[class];
}

const char *const *stand_ins_for_character(uint32_t code, const char *language, enum font_class class)
{
    static const char *const general[] = {SANS,         "DejaVu Sans",      "Noto Sans",
                                          "OpenSymbol", "Noto Sans CJK SC", NULL};
    static const struct {
        const char *language;
        const char *families[3];
    } asian[] = {
        {"ja", {"Noto Serif CJK JP", "Noto Sans CJK JP"}},
        {"ko", {"Noto Serif CJK KR", "Noto Sans CJK KR"}},
        {"zh-TW", {"Noto Serif CJK TC", "Noto Sans CJK TC"}},
        {"zh-HK", {"Noto Serif CJK HK", "Noto Sans CJK HK"}},
        {"", {"Noto Serif CJK SC", "Noto Sans CJK SC"}},
    };
    if (code < 0x2e80 || (code >= 0xe000 && code < 0xf900))
        return general;

    size_t i = 0;
    while (!string_starts_with_folded(string_or(language, "en"), asian[i].language))
        i++;
    return asian[i].families + (class != FONT_SERIF);
}
