/* The tables of units and currencies. */
#include "formula/units.h"

#include "base/context.h"
#include "base/strings.h"

#include <math.h>

#define METER (1 / 0.0254)
#define DIDOT (0.375 / 25.4) /* As Visio measures it. */
#define DEGREE (M_PI / 180)

static const struct unit_description units[UNIT_COUNT] = {
    [UNIT_NONE] = {"", "", "", "", "", 1},
    [UNIT_PERCENT] = {"PER", "%", "%", "percent", "percent", 0.01},
    [UNIT_ACRE] = {"AC", "ACRES", "acres", "acre", "acres", 43560.0 * 144},
    [UNIT_HECTARE] = {"HA", "HA", "ha.", "hectare", "hectares", 1e4 * METER *METER},
    [UNIT_DATE] = {"DATE", "DATE", "", "", "", 1},
    [UNIT_DURATION] = {"DE", "DE", "ed.", "elapsed day", "elapsed days", 1},
    [UNIT_WEEK] = {"EW", "EW", "ew.", "elapsed week", "elapsed weeks", 7},
    [UNIT_DAY] = {"ED", "ED", "ed.", "elapsed day", "elapsed days", 1},
    [UNIT_HOUR] = {"EH", "EH", "eh.", "elapsed hour", "elapsed hours", 1.0 / 24},
    [UNIT_MINUTE] = {"EM", "EM", "em.", "elapsed minute", "elapsed minutes", 1.0 / 1440},
    [UNIT_SECOND] = {"ES", "ES", "es.", "elapsed second", "elapsed seconds", 1.0 / 86400},
    [UNIT_TYPE] = {"DT", "DT", "", "", "", 1},
    [UNIT_PICA_POINT] = {"P_PT", "PICAPOINTS", "", "", "", 1.0 / 6, UNIT_PICA, UNIT_POINT},
    [UNIT_POINT] = {"PT", "PT", "pt.", "point", "points", 1.0 / 72},
    [UNIT_PICA] = {"P", "P", "p", "pica", "picas", 1.0 / 6},
    [UNIT_CICERO_DIDOT] = {"C_D", "CICERO/DIDOT", "", "", "", 12 * DIDOT, UNIT_CICERO, UNIT_DIDOT},
    [UNIT_DIDOT] = {"D", "D", "d", "didot", "didots", DIDOT},
    [UNIT_CICERO] = {"C", "C", "c", "cicero", "ciceros", 12 * DIDOT},
    [UNIT_PAGE] = {"DP", "DP", "", "", "", 1},
    [UNIT_DRAWING] = {"DL", "DL", "", "", "", 1},
    [UNIT_INCH] = {"IN", "IN", "in.", "inch", "inches", 1},
    [UNIT_FOOT] = {"FT", "FT", "ft.", "foot", "feet", 12},
    [UNIT_FOOT_INCH] = {"F_I", "FEET/INCH", "", "", "", 12, UNIT_FOOT, UNIT_INCH},
    [UNIT_MILE] = {"MI", "MI", "mi.", "mile", "miles", 63360},
    [UNIT_CENTIMETER] = {"CM", "CM", "cm", "centimeter", "centimeters", METER / 100},
    [UNIT_MILLIMETER] = {"MM", "MM", "mm", "millimeter", "millimeters", METER / 1000},
    [UNIT_METER] = {"M", "M", "m", "meter", "meters", METER},
    [UNIT_KILOMETER] = {"KM", "KM", "km", "kilometer", "kilometers", METER * 1000},
    [UNIT_INCH_FRACTION] = {"IN_F", "IN_F", "in.", "inch", "inches", 1},
    [UNIT_MILE_FRACTION] = {"MI_F", "MI_F", "mi.", "mile", "miles", 63360},
    [UNIT_YARD] = {"YD", "YD", "yd.", "yard", "yards", 36},
    [UNIT_NAUTICAL_MILE] = {"NM", "NM", "nm.", "nautical mile", "nautical miles", METER * 1852},
    [UNIT_ANGLE] = {"DA", "DA", "", "", "", 1},
    [UNIT_DEGREE] = {"DEG", "DEG", "deg.", "degree", "degrees", DEGREE},
    [UNIT_DEGREE_MINUTE_SECOND] = {"AD", "\u00b0", "\u00b0", "degree", "degrees", DEGREE},
    [UNIT_RADIAN] = {"RAD", "RAD", "rad", "radian", "radians", 1},
    [UNIT_ARC_MINUTE] = {"MIN", "MIN", "'", "minute", "minutes", DEGREE / 60},
    [UNIT_ARC_SECOND] = {"SEC", "SEC", "\"", "second", "seconds", DEGREE / 3600},
};

/* By id, four characters each. */
static const char currencies[] =
    "SYS XXX --- --- --- --- --- --- --- --- EUR USD ATS AUD BEF CAD CHF CNY DEM DKK ESP FIM FRF GBP GRD "
    "HKD HUF IDR IEP ILS ITL JPY KRW LUF MXN MYR NLG NOK NZD PHP PLZ PTE ROL RUR SEK SGD THB TWD XEU YUN "
    "ZAR --- --- --- --- --- ARS BMD BOB BRR BSD CLP COP CRC CZK DOP ECS EGP HNL INR JMD JOD KWD MOP NIO "
    "PAB PEN PKR PYG SAR SIT SKK SVC TRY TTD UYU VEB VND BRL PLN RUB YUM BYB UAH AFA ALL DZD ADP AOA XCD "
    "AMD AWG AZM BHD BDT BBD BYR BZD XOF BTN BAM BWP BND BGL BGN BIF KHR XAF CVE KYD KMF CDF HRK CUP CYP "
    "DJF TPE ERN EEK ETB FKP FJD XPF GMD GEL GHC GIP GTQ GNF GWP GYD HTG ISK IRR IQD KZT KES KPW KGS LAK "
    "LVL LBP LSL LRD LYD LTL MKD MGF MWK MVR MTL MRO MUR MDL MNT MAD MZM MMK NAD NPR ANG NGN OMR PGK QAR "
    "RWF SHP WST STD SCR SLL SBD SOS LKR SDD SRG SZL SYP TJR TJS TZS TOP TND TMM UGX AED UZS VUV YER ZMK "
    "ZWD VEF MGA RSD CSD ";

const struct unit_description *unit_describe(enum unit unit)
{
    return &units[unit];
}

enum unit unit_from_code(int code)
{
    if (code <= 0 || code >= UNIT_COUNT || !units[code].stored)
        return UNIT_NONE;
    return (enum unit)code;
}

static bool is_named(const char *known, const char *name, size_t length)
{
    size_t at = 0;
    while (at < length && known[at] && ascii_lower(known[at]) == ascii_lower(name[at]))
        at++;
    return at == length && !known[at];
}

enum unit unit_find(const char *name, size_t length)
{
    if (length && name[length - 1] == '.')
        length--;
    if (length == 2 && name[0] == 'D' && name[1] == 'L') /* By far the most frequent. */
        return UNIT_DRAWING;
    for (int code = UNIT_PERCENT; length && code < UNIT_COUNT; code++) {
        const struct unit_description *unit = &units[code];
        if (unit->stored && (is_named(unit->stored, name, length) || is_named(unit->universal, name, length)))
            return (enum unit)code;
    }
    for (int code = UNIT_PERCENT; length && code < UNIT_COUNT; code++) {
        const struct unit_description *unit = &units[code];
        if (unit->stored && (is_named(unit->singular, name, length) || is_named(unit->plural, name, length)))
            return (enum unit)code;
    }
    return UNIT_NONE;
}

double unit_factor(enum unit unit, int dimension)
{
    double size = units[unit].size;
    if (dimension == 0 || dimension == 1 || unit_is_area(unit))
        return size;
    return pow(size, dimension);
}

void currency_letters(int id, char letters[4])
{
    bool is_known = id >= 0 && (size_t)id < sizeof currencies / 4 && currencies[id * 4] != '-';
    if (!is_known)
        id = CURRENCY_LOCAL;
    memcpy(letters, &currencies[4 * (size_t)id], 3);
    letters[3] = '\0';
}

int currency_find(const char *text)
{
    for (int id = 0; (size_t)id < sizeof currencies / 4; id++) {
        char letters[4];
        currency_letters(id, letters);
        if (string_starts_with_folded(text, letters))
            return id;
    }
    return -1;
}
