/* Every token and function of [MS-VGSFF] 2.5, with values worked out from its definition. Those that ask about
 * the drawing are tested with one, in cli/test_vdw.py. */
#include "formula/calculator.h"

#define N(number) #number ":32 "
#define S(text) "\"" text "\":96 "
#define F(name) #name "():128 "
#define V(count, name) #count ";" #name "():129 "
#define RED "-65536:106 "
#define DAY "45351.5208449074:40 " /* Thursday 29 February 2024, 12:30:01. */

/* clang-format off */
static const char *const tokens[][2] = {
    {"6272640,36,2:41", "1 AC"}, {"15500031.000062,37,2:41", "1 HA"}, {"144,66,2:41", "1 FT^2"},
    {"0:81", "0 DEG"}, {"1:80", "1 DA"}, {"0:82", "0 AD"}, {"1:83", "1 RAD"},
    {"true:97", "TRUE"}, {"FALSE:97", "FALSE"}, {"-256:106", "RGB(255,255,0)"},
    {"2.5,10,\"C\":111", "CY(2.5,\"EUR\")"}, {"36526:40", "DATE(2000,1,1)"},
    {"_1,\"Unit: price\",32,0:1", "\"_1,\"\"Unit: price\"\",32,0\""}, {"_7.Width:2", "\"_7.Width\""},
    {"2:42", "2 DE"}, {"14:43", "2 EW"}, {"2:44", "2 ED"}, {"1:45", "24 EH"}, {"1:46", "1440 EM"}, {"1:47", "86400 ES"},
    {"#DIV/0:224", "#DIV/0!"}, {"#DIM!:224", "#DIM!"}, {"#N/A:224", "#N/A"}, {"#REF!:224", "#REF!"},
    {"-1.5e2:32", "-150"}, {"7:98", "7"}, {"0.5:33", "50%"}, {S("a: \"\"b\"\""), "\"a: \"\"b\"\"\""},
    {"1:63", "1 DP"}, {"1:64", "1 DL"}, {"1:65", "1 IN"}, {"12:66", "1 FT"}, {"18:67", "1 ft 6 in"},
    {"63360:68", "1 MI"},
    {"1:69", "2.54 CM"}, {"1:70", "25.4 MM"}, {"1:71", "0.0254 M"}, {"1:72", "0.0000254 KM"}, {"36:75", "1 YD"},
    {"0:76", "0 NM"}, {"1:48", "1 DT"}, {"1:49", "6 PICAPOINTS"}, {"1:50", "72 PT"}, {"1:51", "6 P"},
    {"0:52", "0 C_D"}, {"0:53", "0 D"}, {"0:54", "0 C"},
    {N(1) ":229 " F(_ADD), "1"}, {N(1) "5:240", "1"}, {N(1) N(2) ":147", "1"}, {N(3) ":149 " F(_MUL), "9"},
    {"FALSE:97 a:160 " N(1) "b:163 a:164 :147 " N(2) "b:164", "2"},
    {"TRUE:97 a:160 " N(1) "b:163 a:164 :147 " N(2) "b:164", "1"},
    {"TRUE:97 a:161 " N(0) "a:164 " F(OR), "TRUE"}, {"FALSE:97 a:161 " N(0) "a:164 " F(OR), "FALSE"},
    {"1,2:225", "\"there is no such token as 1,2:225\""}, {N(1) "a:164 a:163 " N(2), "1"},
    {F(_ADD), "#VALUE!"}, {RED N(1.5) "<>:14", "TRUE"}, {":65 _7:32 " F(_CAT), "\"_7\""},
};

static const char *const functions[][2] = {
    {"-2:65 " F(ABS), "2 IN"}, {N(-1) F(ACOS), "3.14159265359 DA"}, {N(2) F(ACOS), "#VALUE!"},
    {"1:64 1:70 " F(_ADD), "50.8 MM"}, {S("x") N(1) F(_ADD), "#VALUE!"}, {"1:44 36526:40 " F(_ADD), "DATE(2000,1,2)"},
    {N(2) F(AND), "TRUE"}, {"-1.5707963267949:81 " F(ANG360), "270 DEG"}, {N(1) F(ASIN), "1.570796326795 DA"},
    {N(1) F(ATAN), "0.785398163397 DA"}, {N(1) N(0) F(ATAN2), "1.570796326795 DA"}, {N(0) N(0) F(ATAN2), "0 DA"},
    {N(12) N(6) F(BITAND), "4"}, {N(6) F(BITNOT), "65529"}, {N(12) N(6) F(BITOR), "14"}, {N(12) N(6) F(BITXOR), "10"},
    {RED "-16776961:106 " N(0.2) F(BLEND), "RGB(204,0,51)"}, {RED RED N(2) F(BLEND), "#VALUE!"},
    {N(9) N(0) "FALSE:97 " N(1) N(5) V(5, BOUND), "5"}, {N(3) N(1) "FALSE:97 " N(1) N(5) V(5, BOUND), "5"},
    {N(9) N(0) "TRUE:97 " N(1) N(8) "FALSE:97 " N(20) N(30) V(8, BOUND), "20"},
    {N(9) N(2) "FALSE:97 " N(1) N(5) V(5, BOUND), "9"}, {N(9) N(3) "FALSE:97 " N(1) N(5) V(5, BOUND), "#VALUE!"},
    {S("a") N(1.5) F(_CAT), "\"a1.5\""}, {N(-1.2) V(1, CEILING), "-2"}, {N(7) N(-2) V(2, CEILING), "#NUM!"},
    {N(65) F(CHAR), "\"A\""}, {N(128) F(CHAR), "\"\u20ac\""}, {N(0) F(CHAR), "#VALUE!"},
    {F(PI) F(COS), "-1"}, {N(1) F(COSH), "1.543080634815"}, {N(5) N(11) S("C") V(3, CY), "CY(5,\"USD\")"},
    {N(24) N(14) N(0) F(DATE), "DATETIME(45688)"}, {N(1800) N(1) N(1) F(DATE), "#NUM!"},
    {S("2/1/2000") N(2057) V(2, DATETIME), "DATETIME(36527)"}, {S("soon") V(1, DATETIME), "#VALUE!"},
    {DAY V(1, DATEVALUE), "DATETIME(45351)"}, {DAY V(1, DAY), "29"}, {DAY V(1, DAYOFYEAR), "60"},
    {F(PI) F(DEG), "180 DEG"}, {"6:65 2:65 " F(_DIV), "3"}, {N(1) N(0) F(_DIV), "#DIV/0!"},
    {N(1) N(1.0000000001) F(_EEQ), "FALSE"}, {N(1) N(1.0000000001) F(_EGE), "FALSE"},
    {N(1.0000000001) N(1) F(_EGT), "TRUE"},
    {N(1.0000000001) N(1) F(_ELE), "FALSE"}, {N(1) N(1.0000000001) F(_ELT), "TRUE"},
    {N(1) N(1.0000000001) F(_ENE), "TRUE"},
    {N(1) N(1.0000000001) F(_FEQ), "TRUE"}, {N(1) N(1.0000000001) F(_FGE), "TRUE"},
    {N(1.0000000001) N(1) F(_FGT), "FALSE"},
    {N(1.0000000001) N(1) F(_FLE), "TRUE"}, {N(1) N(1.0000000001) F(_FLT), "FALSE"},
    {N(1) N(1.0000000001) F(_FNE), "FALSE"},
    {S("B") S("\u00e4bcb") N(3) "TRUE:97 " V(4, FIND), "4"}, {S("B") S("ab") V(2, FIND), "#VALUE!"},
    {S("") S("ab") N(9) V(3, FIND), "3"}, {N(-1.2) V(1, FLOOR), "-2"}, {N(-7) N(-2) V(2, FLOOR), "-6"},
    {N(2) S("{0:0.0} {1}@0@4@0") "0:66 0:65 1033:98 0:98 " F(FORMATEX), "\"24.0 in.\""},
    {DAY S("yyyy-MM@0@0@0") N(0) N(0) "1033:98 0:98 " F(FORMATEX), "\"2024-02\""},
    {DAY V(1, HOUR), "12"}, {N(80) N(240) N(120) F(HSL), "RGB(0,255,0)"}, {"-16776961:106 " F(HUE), "160"},
    {RED "-16776961:106 " F(HUEDIFF), "-160"}, {N(1) S("a;b;c") V(2, INDEX), "\"b\""},
    {N(3) S("a,b,c") S(",") S("none") V(4, INDEX), "\"none\""}, {N(-1.2) F(INT), "-2"},
    {"0:65 0:65 0.785398163397448:83 2:65 0:65 1.5707963267949:83 " F(INTERSECTX), "2 IN"},
    {N(0) N(1) N(0) N(2) N(0) N(1) F(INTERSECTY), "1"}, {N(0) N(1) N(1) N(2) N(0) N(1) F(INTERSECTY), "#DIV/0!"},
    {N(-1.2) F(INTUP), "-1"}, {"#N/A:224 " F(ISERR), "FALSE"}, {"#N/A:224 " F(ISERRNA), "TRUE"},
    {"#N/A:224 " F(ISERROR), "TRUE"}, {"#VALUE!:224 " F(ISERRVALUE), "TRUE"},
    {S("abc") V(1, LEFT), "\"a\""}, {S("abc") N(-1) V(2, LEFT), "\"abc\""}, {S("\u00e4b") F(LEN), "2"},
    {N(2.718281828459045) F(LN), "1"}, {N(0) F(LN), "#NUM!"}, {N(1000) F(LOG10), "3"},
    {S("b") S("a; b ;c") V(2, LOOKUP), "1"}, {S("a;b") S("a;b") V(2, LOOKUP), "-1"},
    {S("\u00c4B") F(LOWER), "\"\u00e4b\""},
    {RED F(LUM), "120"}, {N(255) RED F(LUMDIFF), "120"}, {N(3) N(1) N(2) N(2) F(MAGNITUDE), "5"},
    {N(1) "2:65 " N(2) V(3, MAX), "2 IN"}, {S("abcd") N(2) N(2) F(MID), "\"bc\""}, {S("a") N(0) N(1) F(MID), "#VALUE!"},
    {N(1) N(-2) V(2, MIN), "-2"}, {DAY V(1, MINUTE), "30"}, {"7:65 " N(4) F(MODULUS), "3 IN"},
    {N(7) N(0) F(MODULUS), "#DIV/0!"}, {DAY V(1, MONTH), "2"},
    {RED N(20) F(MSOSHADE), "RGB(204,0,0)"}, {RED N(20) F(MSOTINT), "RGB(255,51,51)"},
    {"2:65 3:65 " F(_MUL), "6 IN^2"}, {"0.5:33 0.5:33 " F(_MUL), "25%"}, {S("false") F(NOT), "TRUE"},
    {F(NOW), "DATETIME(36526.5)"}, {N(0) F(OR), "FALSE"}, {N(50) F(_PCT), "50%"}, {F(PI), "3.14159265359"},
    {N(1) N(2) F(PNT), "PNT(1,2)"}, {"2:65 " N(3) F(POW), "8 IN^3"}, {N(0) N(0) F(POW), "#NUM!"},
    {N(-8) N(0.5) F(POW), "#DIM!"}, {N(180) F(RAD), "3.14159265359 RAD"}, {F(RAND) F(INT), "0"},
    {S("abcd") N(2) N(2) S("X") F(REPLACE), "\"aXd\""}, {S("ab") N(0) N(1) S("X") F(REPLACE), "\"abX\""},
    {N(257) N(2) N(3) F(RGB), "RGB(1,2,3)"}, {S("abc") N(2) V(2, RIGHT), "\"bc\""},
    {N(1.005) N(2) F(ROUND), "1.01"}, {N(1250) N(-2) F(ROUND), "1300"}, {RED F(SAT), "240"},
    {N(9) RED F(SATDIFF), "-240"}, {DAY V(1, SECOND), "1"}, {N(5) N(6) "TRUE:97 " V(3, SETATREF), "0"},
    {N(5) V(1, SETATREF), "5"}, {N(5) F(SETATREFEVAL), "5"}, {V(0, SETATREFEXPR), "0"},
    {RED N(120) F(SHADE), "RGB(0,0,0)"}, {N(-0.1) N(0.5) V(2, SIGN), "0"}, {N(-3) V(1, SIGN), "-1"},
    {N(0.523598775598299) F(SIN), "0.5"}, {N(1) F(SINH), "1.175201193644"},
    {"9,65,2:41 " F(SQRT), "3 IN"}, {"9:65 " F(SQRT), "#DIM!"}, {N(-1) F(SQRT), "#NUM!"},
    {S("a") S("A") V(2, STRSAME), "FALSE"}, {S("\u00e4") S("\u00c4") "TRUE:97 " V(3, STRSAME), "TRUE"},
    {S("\u00e9-a") S("EA") N(0) N(273) F(STRSAMEEX), "TRUE"},
    {S("\u30ab") S("\u304b") N(0) N(65536) F(STRSAMEEX), "TRUE"},
    {S("a") S("a") N(0) N(2) F(STRSAMEEX), "FALSE"}, {"5:40 3:40 " F(_SUB), "2 DE"},
    {S("aXaxa") S("x") S("-") N(2) "TRUE:97 " V(5, SUBSTITUTE), "\"aXa-a\""},
    {S("aXaXa") S("X") S("") V(3, SUBSTITUTE), "\"aaa\""}, {N(1) "2:65 " N(3) V(3, SUM), "6 IN"},
    {N(0.785398163397448) F(TAN), "1"}, {N(1) F(TANH), "0.761594155956"},
    {N(6) N(0) N(0) F(TIME), "DATETIME(0.25)"}, {"2.25:40 " V(1, TIMEVALUE), "DATETIME(0.25)"},
    {RED N(120) F(TINT), "RGB(255,255,255)"}, {RED N(240) F(TONE) F(SAT), "0"},
    {S(" a \u00a0 b ") F(TRIM), "\"a b\""}, {N(-1.29) N(1) F(TRUNC), "-1.2"},
    {"2:65 " F(_UMINUS), "-2 IN"}, {"2:65 " F(_UPLUS), "2 IN"}, {S("\u00e4b") F(UPPER), "\"\u00c4B\""},
    {DAY V(1, WEEKDAY), "4"}, {DAY V(1, YEAR), "2024"},
    /* These reach the host, which here has no answer. */
    {"TRUE:97 " F(CELLISTHEMED), "#N/A"}, {":229 " V(1, SHAPETEXT), "#N/A"},
    {":229 :229 " S("_1") N(1) F(TEXTHEIGHT), "#N/A"}, {":229 :229 " S("_1") N(1) F(TEXTWIDTH), "#N/A"},
};

/* 2.5.3 and 2.5.5 */
static const char specified_functions[] =
    "ABS ACOS _ADD AND ANG360 ASIN ATAN ATAN2 BITAND BITNOT BITOR BITXOR BLEND BOUND CEILING CELLISTHEMED CHAR COS "
    "_CAT COSH CY DATE DATETIME DATEVALUE DAY DAYOFYEAR DEG _DIV _EEQ _EGE _EGT _ELE _ELT _ENE _FEQ _FGE _FGT FIND "
    "_FLE FLOOR _FLT _FNE FORMATEX HOUR HSL HUE HUEDIFF INDEX INT INTERSECTX INTERSECTY INTUP ISERR ISERRNA ISERROR "
    "ISERRVALUE LEFT LEN LN LOG10 LOOKUP LOWER LUM LUMDIFF MAGNITUDE MAX MID MIN MINUTE MODULUS MONTH MSOSHADE "
    "MSOTINT _MUL NOT NOW OR _PCT PI POW PNT RAD RAND REPLACE RGB RIGHT ROUND SAT SATDIFF SECOND SETATREF "
    "SETATREFEVAL SETATREFEXPR SHADE SHAPETEXT SIGN SIN SINH SQRT STRSAME STRSAMEEX _SUB SUBSTITUTE SUM TAN TANH "
    "TEXTHEIGHT TEXTWIDTH TIME TIMEVALUE TINT TONE TRIM TRUNC _UMINUS _UPLUS UPPER WEEKDAY YEAR ";
static const int specified_tokens[] = {
    81, 80, 82, 83, 97, 106, 111, 1, 40, 44, 45, 46, 224, 47, 43, 128, 163, 160, 164, 161, 229, 240, 32, 69, 64, 66, 67,
    65, 72, 71, 68, 70, 41, 76, 33, 75, 63, 225, 147, 149, 2, 96, 42, 52, 54, 48, 53, 51, 49, 50, 98};
/* clang-format on */

TEST(tokens_have_their_values)
{
    check_rows(tokens, COUNT_OF(tokens), true);
}

TEST(functions_have_their_values)
{
    check_rows(functions, COUNT_OF(functions), true);
}

static bool is_tested(const char *const (*rows)[2], size_t count, const char *text)
{
    for (size_t i = 0; i < count; i++) {
        char *row = arena_printf(harness.arena, " %s ", rows[i][0]), *semicolon = strrchr(row, ';');
        if (semicolon)
            *semicolon = ' ';
        if (strstr(row, text))
            return true;
    }
    return false;
}

TEST(nothing_is_missing)
{
    int count = 0;
    for (const char *name = specified_functions; *name; name = strchr(name, ' ') + 1, count++) {
        int length = (int)strcspn(name, " ");
        if (function_find(name, (size_t)length) == FUNCTION_COUNT ||
            !is_tested(functions, COUNT_OF(functions), arena_printf(harness.arena, " %.*s()", length, name)))
            fail_msg("%.*s is missing", length, name);
    }
    assert_int_equal(count, 119);
    for (size_t i = 0; i < COUNT_OF(specified_tokens); i++)
        assert_true(is_tested(tokens, COUNT_OF(tokens), arena_printf(harness.arena, ":%d ", specified_tokens[i])));
}

RUN_TESTS(CASE(tokens_have_their_values), CASE(functions_have_their_values), CASE(nothing_is_missing))
