/* The encodings of Symbol, Wingdings, Webdings and MT Extra. Where the exact character is outside the common
 * free fonts, a like one stands in. */
#include "text/symbols.h"

#include "base/buffer.h"
#include "base/strings.h"

/* clang-format off */
static const uint16_t symbol[224] =
    u" !∀#∃%&∋()∗+,−./0123456789:;<=>?"
    u"≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
    u"‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼ "
    u"                                "
    u"€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵"
    u"ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓"
    u"◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ ⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";

static const uint16_t wingdings[224] =
    u" ✏✂✁••••☎✆✉✉✉✉✉✉❏❏❏❏❐▤⌛⌨••▭▭▣▣✇✍"
    u"✍✌•☝☟☜☞☝☟•☺☺☹•☠⚐⚑✈☼•❄✞✞✝✠✡☪☯ॐ☸♈♉"
    u"♊♋♌♍♎♏♐♑♒♓&&●❍■□◻❑❒⬧⧫◆❖⬥⌧⍓⌘❀✿❝❞ "
    u"⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿❧❧❧❧❧❧❧❧·•"
    u"▪○○○◉◎○▪◻▲✦★✶✴✹✵⌖⌖⟡⌑◈✪✰◷◷◷◷◶◶◶◵◵"
    u"◵◴◴↵↳↰↱⬑⬏⬐⬎❦❦❧❧❧❧❧❧❧❧⌫⌦◄➢▲▼←➲↑↓←"
    u"→↑↓↖↗↙↘⬅➔⬆⬇⬉⬈⬋⬊⇦⇨⇧⇩⬄⇳⬁⬀⬃⬂▭▫✗✓☒☑⊞";

static const uint16_t wingdings_2[224] = {
    ['O' - 32] = u'✗', u'✓', u'☒', u'☑', u'☒', u'☒',
    [0x97 - 32] = u'●', u'●', u'○', [0xa1 - 32] = u'■', u'■', u'□', [0xae - 32] = u'◆', u'◇', [0xea - 32] = u'★',
};

static const uint16_t wingdings_3[224] = {
    ['!' - 32] = u'←', u'→', u'↑', u'↓', u'↖', u'↗', u'↙', u'↘',
    ['p' - 32] = u'▲', u'▼', u'△', u'▽', u'◀', u'▶', u'◁', u'▷', u'◣', u'◢', u'◤', u'◥', u'◂', u'▸', u'▴',
};

static const uint16_t webdings[224] = {
    ['1' - 32] = u'□', u'❐', u'◀', u'▶', u'▲', u'▼', u'«', u'»', ['<' - 32] = u'■', u'●', ['Y' - 32] = u'♥',
    ['a' - 32] = u'✔', ['c' - 32] = u'□', ['g' - 32] = u'■', ['i' - 32] = u'ℹ', ['n' - 32] = u'●',
    ['r' - 32] = u'✕', u'?', ['x' - 32] = u'⊘', u'⊖',
};

static const uint16_t mt_extra[224] = {
    ['$' - 32] = u'ˆ', u'˜', u'˙', ['<' - 32] = u'⊲', u'≪', u'⊳', u'≫', u'≜', ['C' - 32] = u'∐', u'ƛ',
    ['I' - 32] = u'⋂', ['K' - 32] = u'…', u'⋯', u'⋮', u'⋰', u'⋱', u'∥', u'∵', ['U' - 32] = u'⋃', u'△', u'□',
    ['a' - 32] = u'↦', u'↕', u'⇕', ['f' - 32] = u'≻', u'⋅', u'ℏ', ['l' - 32] = u'ℓ', u'∓', ['o' - 32] = u'∘', u'≺',
    ['r' - 32] = u'→', u'←', u'↔', u'⎯', u'⇀', u'↼', [0xa1 - 32] = u'ℝ', u'ℤ', u'ℂ', u'ℚ', u'ℕ',
};
/* clang-format on */

const uint16_t *symbol_table(const char *family)
{
    static const struct {
        const char *family;
        const uint16_t *table;
    } fonts[] = {{"Symbol", symbol},           {"Euclid Symbol", symbol},    {"Wingdings", wingdings},
                 {"Wingdings 2", wingdings_2}, {"Wingdings 3", wingdings_3}, {"MT Extra", mt_extra},
                 {"Webdings", webdings}};
    for (size_t i = 0; i < sizeof fonts / sizeof *fonts; i++)
        if (string_equal_folded(family, fonts[i].family))
            return fonts[i].table;
    return NULL;
}

const char *symbols_replace(struct arena *arena, const char *text, const char *family)
{
    const uint16_t *table = symbol_table(family);
    if (!table)
        return text;

    struct buffer out = {.context = arena->context};
    for (size_t at = 0, length = strlen(text); at < length;) {
        uint32_t code = utf8_next(text, length, &at);
        bool is_symbol = code >= 0xf020 && code <= 0xf0ff;
        buffer_code_point(&out, is_symbol ? symbol_to_unicode(table, code) : code);
    }
    return string_or(buffer_finish(&out, arena), "");
}

uint32_t symbol_to_unicode(const uint16_t *table, uint32_t code)
{
    uint32_t plain = code >= 0xf020 && code <= 0xf0ff ? code - 0xf000 : code;
    if (plain <= ' ' || plain > 0xff)
        return plain;
    if (table[plain - ' '])
        return table[plain - ' '];
    return 0x2022;
}
