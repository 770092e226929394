/* SPDX-License-Identifier: MIT */
#include "display/font.h"

#include <stddef.h>
#include <string.h>

#include "util/macros.h"

#define DEGREE 0x7f /* in the table; DEL has no glyph of its own */
#define FIRST_ACCENTED 0xc0

/* Each glyph spells out its segments. In the second column g is g1 and G is g2. */
static const struct {
	const char *seven, *fourteen;
} glyphs[128] = {
	[' '] = { "", "" },
	['!'] = { "bd", "jd" },
	['"'] = { "bf", "fj" },
	['#'] = { "bcdefg", "bcdgGjm" },
	['$'] = { "acdfg", "acdfgGjm" },
	['%'] = { "beg", "cfkl" },
	['&'] = { "abdefg", "adeghkn" },
	['\''] = { "f", "j" },
	['('] = { "adef", "kn" },
	[')'] = { "abcd", "hl" },
	['*'] = { "abfg", "gGhjklmn" },
	['+'] = { "efg", "gGjm" },
	[','] = { "c", "l" },
	['-'] = { "g", "gG" },
	['.'] = { "d", "m" },
	['/'] = { "beg", "kl" },
	['0'] = { "abcdef", "abcdef" },
	['1'] = { "bc", "bc" },
	['2'] = { "abdeg", "abdegG" },
	['3'] = { "abcdg", "abcdgG" },
	['4'] = { "bcfg", "bcfgG" },
	['5'] = { "acdfg", "acdfgG" },
	['6'] = { "acdefg", "acdefgG" },
	['7'] = { "abc", "abc" },
	['8'] = { "abcdefg", "abcdefgG" },
	['9'] = { "abcdfg", "abcdfgG" },
	[':'] = { "ad", "jm" },
	[';'] = { "acd", "jl" },
	['<'] = { "deg", "kn" },
	['='] = { "dg", "dgG" },
	['>'] = { "cdg", "hl" },
	['?'] = { "abeg", "abGm" },
	['@'] = { "abcdeg", "abdefGj" },
	['A'] = { "abcefg", "abcefgG" },
	['B'] = { "cdefg", "abcdGjm" },
	['C'] = { "adef", "adef" },
	['D'] = { "bcdeg", "abcdjm" },
	['E'] = { "adefg", "adefg" },
	['F'] = { "aefg", "aefg" },
	['G'] = { "acdef", "acdefG" },
	['H'] = { "bcefg", "bcefgG" },
	['I'] = { "ef", "adjm" },
	['J'] = { "bcde", "bcde" },
	['K'] = { "acefg", "efgkn" },
	['L'] = { "def", "def" },
	['M'] = { "aceg", "bcefhk" },
	['N'] = { "abcef", "bcefhn" },
	['O'] = { "abcdef", "abcdef" },
	['P'] = { "abefg", "abefgG" },
	['Q'] = { "abcfg", "abcdefn" },
	['R'] = { "eg", "abefgGn" },
	['S'] = { "acdfg", "acdGh" },
	['T'] = { "defg", "ajm" },
	['U'] = { "bcdef", "bcdef" },
	['V'] = { "bcdef", "efkl" },
	['W'] = { "bdfg", "bcefln" },
	['X'] = { "bcefg", "hkln" },
	['Y'] = { "bcdfg", "hkm" },
	['Z'] = { "abdeg", "adkl" },
	['['] = { "adef", "adef" },
	['\\'] = { "cfg", "hn" },
	[']'] = { "abcd", "abcd" },
	['^'] = { "abf", "ln" },
	['_'] = { "d", "d" },
	['`'] = { "b", "h" },
	['a'] = { "abcdeg", "degm" },
	['b'] = { "cdefg", "cdefgG" },
	['c'] = { "deg", "degG" },
	['d'] = { "bcdeg", "bcdegG" },
	['e'] = { "abdefg", "degl" },
	['f'] = { "aefg", "gGkm" },
	['g'] = { "abcdfg", "abcdGh" },
	['h'] = { "cefg", "cefgG" },
	['i'] = { "e", "m" },
	['j'] = { "cd", "bcd" },
	['k'] = { "acefg", "jkmn" },
	['l'] = { "ef", "jm" },
	['m'] = { "aceg", "cegGm" },
	['n'] = { "ceg", "cegG" },
	['o'] = { "cdeg", "cdegG" },
	['p'] = { "abefg", "aefgk" },
	['q'] = { "abcfg", "abcGh" },
	['r'] = { "eg", "eg" },
	['s'] = { "acdfg", "dGn" },
	['t'] = { "defg", "defg" },
	['u'] = { "cde", "cde" },
	['v'] = { "cde", "el" },
	['w'] = { "bdfg", "celn" },
	['x'] = { "bcefg", "hkln" },
	['y'] = { "bcdfg", "bcdGj" },
	['z'] = { "abdeg", "dgl" },
	['{'] = { "bcg", "adghl" },
	['|'] = { "ef", "jm" },
	['}'] = { "efg", "adGkn" },
	['~'] = { "a", "a" },
	[DEGREE] = { "abfg", "abfgG" },
};

/* U+00C0 to U+017F without their accents. */
static const char plain_letters[] =
	"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy"
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiJjJjKkkLlLlLlL"
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

static const struct {
	uint32_t first, last;
	uint8_t plain;
} lookalikes[] = {
	{ 0x00a0, 0x00a0, ' ' },    { 0x00b0, 0x00b0, DEGREE }, { 0x00b5, 0x00b5, 'u' },
	{ 0x00ba, 0x00ba, DEGREE }, { 0x0218, 0x0218, 'S' },	{ 0x0219, 0x0219, 's' },
	{ 0x021a, 0x021a, 'T' },    { 0x021b, 0x021b, 't' },	{ 0x2000, 0x200a, ' ' },
	{ 0x2010, 0x2015, '-' },    { 0x2018, 0x2019, '\'' },	{ 0x201c, 0x201e, '"' },
	{ 0x202f, 0x202f, ' ' },    { 0x2212, 0x2212, '-' },	{ '\t', '\t', ' ' },
};

/* The table row for CHARACTER; row 0 has no glyph. */
static uint8_t fold(uint32_t character)
{
	if (character >= ' ' && character < DEGREE)
		return (uint8_t)character;
	if (character >= FIRST_ACCENTED && character - FIRST_ACCENTED < strlen(plain_letters))
		return (uint8_t)plain_letters[character - FIRST_ACCENTED];
	for (size_t i = 0; i < ARRAY_SIZE(lookalikes); i++)
		if (character >= lookalikes[i].first && character <= lookalikes[i].last)
			return lookalikes[i].plain;
	return 0;
}

bool font_glyph(enum font font, uint32_t character, uint16_t *glyph)
{
	static const char bit_order[] = "abcdefgGhjklmn";
	const uint8_t row = fold(character);
	const char *segments = font == FONT_SEVEN ? glyphs[row].seven : glyphs[row].fourteen;

	*glyph = 0;
	for (const char *segment = segments; segment && *segment; segment++)
		*glyph |= (uint16_t)BIT(strchr(bit_order, *segment) - bit_order);
	return segments != NULL;
}

bool font_is_combining(uint32_t character)
{
	return (character >= 0x300 && character <= 0x36f) || character == 0xfe0f ||
	       character == 0xfeff;
}

unsigned int font_rotate(enum font font, unsigned int segment)
{
	static const uint8_t seven[] = { 3, 4, 5, 0, 1, 2, 6 };
	static const uint8_t fourteen[] = { 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8 };

	return font == FONT_SEVEN ? seven[segment] : fourteen[segment];
}
