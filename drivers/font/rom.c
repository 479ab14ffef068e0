#include "drivers/font/rom.h"

#include <stdbool.h>
#include <string.h>

#include "common/macros.h"
#include "drivers/font/lookalike.h"

/*
 * Characters at consecutive codes; a space skips one. Where runs overlap, the first is the truth
 * and the later ones are other characters that the same shape serves.
 */
struct code_run {
	uint8_t first;
	const char32_t *characters;
};

#define RUNS(...) ((const struct code_run[]){ __VA_ARGS__, { 0 } })

// clang-format off
#define KS0073_MOVED "$@[\\]^_`{|}~"
#define KS0073_RUNS \
	{ 0x10, U"▶◀  «»       ^" }, { 0x24, U"¤" }, { 0x40, U"¡" }, { 0x5b, U"ÄÖÑÜ§¿" }, \
	{ 0x7b, U"äöñüà°¹²³      ½¼±  μ" }, \
	{ 0xa0, U"@£$¥èéùìòÇ Øø Åå ¢          ÆæßÉ    _ÈÊêç     ~" }, \
	{ 0xdd, U"·↑→↓←ÁÍÓÚÝáíóúýÔô" }, { 0xfa, U"[\\]{|}" }
// clang-format on

static const struct {
	int ascii_offset;
	const char *not_ascii; /* not at their usual codes */
	const struct code_run *runs;
} roms[] = {
	[ROM_A00] = { 0, "\\~",
		      RUNS({ 0x5c, U"¥" }, { 0x7e, U"→←" },
			   { 0xa1,
			     U"｡｢｣､·ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°" },
			   { 0xe0, U"αäßεμσρ √  ˣ¢Ⱡñö  θ∞ΩüΣπ  千万円÷ █" }, { 0xa4, U"ヽ･" },
			   { 0xdf, U"ﾟ  β" }, { 0xf2, U"Θ" }) },
	[ROM_A02] = { 0, "",
		      RUNS({ 0x10, U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼" },
			   { 0x7f, U"⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ГπΣσ♬τ🔔ΘΩδ∞♥ε∩" },
			   { 0xa0, U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧μ¶·ω¹º»¼½¾¿" },
			   { 0xc0, U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ФÙÚÛÜÝÞß" },
			   { 0xe0, U"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ" }, { 0x17, U"↲" },
			   { 0x62, U"Ь" }) },
	[ROM_KS0073] = { 0, KS0073_MOVED, RUNS({ 0xd6, U"█" }, KS0073_RUNS) },
	[ROM_CYRILLIC] = { 0, "\\{|}~",
			   RUNS({ 0x5c, U"¢" }, { 0x62, U"Ь" }, { 0x7e, U"↵" },
				{ 0xa0, U"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя«»  №¿ £" },
				{ 0xd9, U"↑↓" }, { 0xe0, U"ДЦЩдфцщ" }, { 0xf0, U"¼⅓½¾" },
				{ 0xfd, U"§¶█" }) },
	[ROM_SED1278] = { 0, "",
			  RUNS({ 0x10, U"±" }, { 0x1e, U"²³" },
			       { 0x80, U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿" },
			       { 0xa0, U"áíóú¢£¥ ƒ¡ÃãÕõØø ¨° ´½¼×÷≤≥«»≠√" },
			       { 0xc2, U"∞  ↑↓→←     ®©™ §¶ΓΔΘΛΞΠΣΥΦΨΩα" },
			       { 0xe0, U"βγδεζηθικλμνξπρστυχψω▼▶◀" }, { 0xe0, U"ß" }) },
	[ROM_ASCII] = { 0, "\\~", RUNS({ 0 }) },
	[ROM_RAW] = { 0, "", RUNS({ 0 }) },
	[ROM_PLAIN] = { 0, "\\~", RUNS({ 0xff, U"█" }) },
	[ROM_WS0010] = { 0, "\\~",
			 RUNS({ 0x5c, U"¥" },
			      { 0x7e, U"→←ÛÙÚÜûùúÔÒÓºôòóö¿ÊÈÉËêèéëÁÄ âàáä  îìíï¡Ññ" },
			      { 0xaf, U"Æ§±ĳ↑↓↵ƒ£    ¶½⅓¼øĿÐßç ¤ μØÿÃ¢ãÕõ  °   ÷«»ŀ\\×®©  α" },
			      { 0xf2, U"θ∞ΩβΣ" }, { 0xff, U"█" }) },
	[ROM_LETTERS] = { 0, KS0073_MOVED, RUNS({ 0 }) },
	[ROM_CFA634] = { 0, KS0073_MOVED, RUNS({ 0x1f, U"█" }, KS0073_RUNS) },
	[ROM_CFA635] = { 0, KS0073_MOVED, RUNS({ 0xd6, U"█" }, KS0073_RUNS) },
	[ROM_T6963C] = { -0x20, "", RUNS({ 0x60, U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ" }) },
};

static bool has_as_ascii(enum rom rom, char32_t character)
{
	return character >= ' ' && character <= '~' && !strchr(roms[rom].not_ascii, (int)character);
}

static int find_exactly(enum rom rom, char32_t character)
{
	if (rom == ROM_RAW && character >= FIRST_ROM_CODE && character <= UINT8_MAX)
		return (int)character;
	if (is_rom_code(character) && !roms[rom].ascii_offset)
		return (uint8_t)character;
	if (has_as_ascii(rom, character))
		return (int)character + roms[rom].ascii_offset;
	for (const struct code_run *run = roms[rom].runs; run->characters; run++)
		for (int i = 0; run->characters[i]; i++)
			if (run->characters[i] == character)
				return run->first + i;
	return -1;
}

int rom_find(enum rom rom, char32_t character)
{
	int code = find_exactly(rom, character);

	return code >= 0 ? code : find_exactly(rom, twin_of(character));
}

uint8_t rom_stand_in(enum rom rom, char32_t character)
{
	int code;

	while ((code = rom_find(rom, character)) < 0)
		character = lookalike_of(character);
	return code;
}

char32_t rom_character(enum rom rom, uint8_t code)
{
	if (rom == ROM_RAW)
		rom = ROM_A00; /* the likeliest */
	if (has_as_ascii(rom, code - roms[rom].ascii_offset))
		return code - roms[rom].ascii_offset;
	for (const struct code_run *run = roms[rom].runs; run->characters; run++)
		for (int i = 0; run->characters[i]; i++)
			if (run->first + i == code && run->characters[i] != ' ')
				return run->characters[i];
	return rom == ROM_A00 && code <= 0xa0 ? ' ' : U'\ufffd';
}

/* Where LCDd's character maps move such bytes to. It passes the others on as they are. */
static const struct move {
	enum rom rom;
	uint8_t first;
	const char *codes;
} moves[] = {
	{ ROM_A00, 0x1a, "\x7e\x7f" },
	{ ROM_KS0073, 0x1a, "\xdf\xe1" },
	{ ROM_KS0073, 0x80,
	  "\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x8c\x8d\x8e"
	  "\x8f\x90\x91\x92\x93\x94\x95\x96\x97\xb4\xb5\xb6\xbb\xcf\xde\xe0" },
	{ ROM_SED1278, 0x1a, "\xc7\xc8" },
	{ ROM_SED1278, 0x80, "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_" },
};

char32_t rom_symbol(enum rom rom, uint8_t byte)
{
	uint8_t code = byte;

	/* LCDd loads a font of its own there, whose shapes glyphd draws. */
	if (rom == ROM_T6963C)
		return byte < 0x80 ? rom_symbol(ROM_A00, byte)
				   : U"♥♡↑↓←→☐☑▣▶◀…■‖≥≤ ▁▂▃▄▅▆▇█ ▏▍▌▋▉ "[byte - 0x80];
	for (const struct move *move = moves; move < moves + COUNT_OF(moves); move++)
		if (move->rom == rom && byte >= move->first &&
		    byte < move->first + strlen(move->codes))
			code = move->codes[byte - move->first];

	char32_t character = rom_character(rom, code);

	/* By its name where that is known, so that the other displays can show it too. */
	return rom_find(rom, character) == code ? character : ROM_CODES + code;
}
