/* The Crystalfontz 533, 631, 633 and 635: packets with a CRC, each of which is answered. */
#include <string.h>

#include "drivers/panels/characters.h"

#define MOST_DATA   22
#define ROW_SIZE    16 /* for old firmware, which takes nothing else */
#define SEEK_COST   6
#define ANSWER_TIME (250 * MILLISECOND)
#define BLIND_TIME  (20 * MILLISECOND)
#define TRIES	    3

enum type {
	CLEAR = 0x06,
	FIRST_ROW = 0x07,
	DEFINE = 0x09,
	CURSOR_PLACE = 0x0b,
	CURSOR_STYLE = 0x0c,
	CONTRAST = 0x0d,
	BACKLIGHT = 0x0e,
	LIVE_READOUT = 0x15,
	WRITE = 0x1f,
	SET_PIN = 0x22,
	KEY_REPORT = 0x80,
};

/* Added to the type of a command. */
enum { ANSWER = 0x40, REFUSAL = 0xc0 };

enum kind { CFA533, CFA631, CFA633, CFA633_OLD, CFA635 };

struct settings {
	enum kind model;
};

static const struct setting settings[] = {
	{ "variant", SETTING_WORD, .initial = "633", FIELD(struct settings, model),
	  .words = WORDS("533", "631", "633", "633-old", "635") },
	{ 0 },
};

static const struct cfa_model {
	int baud;
	enum rom rom;
	int most_contrast, readouts;
	bool has_leds, has_only_rows;
} models[] = {
	[CFA533] = { 19200, ROM_A00, 50, .readouts = 4 },
	[CFA631] = { 115200, ROM_CFA635, 255, .readouts = 4 },
	[CFA633] = { 19200, ROM_A00, 50, .readouts = 8 },
	[CFA633_OLD] = { 19200, ROM_A00, 50, .readouts = 8, .has_only_rows = true },
	[CFA635] = { 115200, ROM_CFA635, 255, .has_leds = true },
};

/* By the bit of "output": the green ones from the top, and then the red. */
static const uint8_t led_pins[] = { 11, 9, 7, 5, 12, 10, 8, 6 };

struct cfa {
	struct sheet sheet;
	int brightness, cursor_style, cursor_place, leds[COUNT_OF(led_pins)]; /* as last sent */
	uint8_t asked;
	bool answered, refused;
	bool is_silent; /* it still gets the picture, as its cable may lack the wire back */
};

static const struct cfa_model *model_of(const struct display_config *config)
{
	const struct settings *given = CONTROLLER_SETTINGS(config);

	return &models[given->model];
}

static bool cfa_plan(struct display_config *config, struct error *error)
{
	static const struct keypad names = { {
		{ 5, { "Up", "Down", "Left", "Right", "Enter" } },
		{ 1, { "Escape" } },
	} };
	const struct cfa_model *model = model_of(config);

	config->typeface = (struct typeface){
		model->rom,
		GLYPH_WIDTH,
		SLOT_COUNT,
		.last_row = model->rom == ROM_CFA635 ? LAST_ROW_DARK_IN_HBARS : LAST_ROW_LIT,
	};
	config->bus.line.baud = model->baud;
	config->bus.keying = (struct keying){ KEYS_ONCE, 0, &names };
	config->usual_levels = (struct levels){ 1000, 0, 350 };
	return characters_plan(config,
			       model->has_only_rows ? (struct size){ ROW_SIZE, 2 }
						    : (struct size){ 20, 4 },
			       error);
}

/* CRC-16/X-25. */
static uint16_t crc_of(const uint8_t *bytes, int count)
{
	uint16_t crc = 0xffff;

	for (int i = 0; i < count; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0x8408 : 0);
	}
	return ~crc;
}

/* A refusal is no fault by itself: models and firmwares differ in what they have. */
static void command(struct panel *panel, enum type type, const uint8_t *data, int count)
{
	struct cfa *cfa = panel->state;
	uint8_t packet[2 + MOST_DATA] = { type, count };

	if (count)
		memcpy(packet + 2, data, count);

	uint16_t crc = crc_of(packet, 2 + count);

	cfa->asked = type;
	cfa->answered = cfa->refused = false;
	for (int i = 0; i < (cfa->is_silent ? 1 : TRIES); i++) {
		bytes_send(&panel->bus, packet, 2 + count);
		SEND(&panel->bus, crc & 0xff, crc >> 8);
		if (bytes_await(&panel->bus, &cfa->answered,
				cfa->is_silent ? BLIND_TIME : ANSWER_TIME))
			return;
	}
	cfa->is_silent = true;
}

static void write_text(struct sheet *sheet, const uint8_t *codes, struct run run)
{
	struct panel *panel = sheet->device;
	const struct cfa *cfa = panel->state;
	int x = run.start % sheet->line, y = run.start / sheet->line;
	uint8_t data[MOST_DATA] = { x, y };

	if (model_of(panel->config)->has_only_rows) {
		memset(data, ' ', sizeof data);
		memcpy(data, codes + run.start - x, sheet->line);
		command(panel, FIRST_ROW + y, data, ROW_SIZE);
		return;
	}
	memcpy(data + 2, codes + run.start, run.end - run.start);
	command(panel, WRITE, data, 2 + run.end - run.start);
	/* Any model has room here. Elsewhere it is the size that is wrong, and the rest shows. */
	if (cfa->refused && run.end <= ROW_SIZE)
		bus_give_up(&panel->bus,
			    "the Crystalfontz refuses text; check its model, and if it "
			    "is a 633 with old firmware, say so");
}

static void define(struct sheet *sheet, int slot, struct bitmap shape)
{
	uint8_t data[1 + CELL_HEIGHT] = { slot };

	memcpy(data + 1, shape.rows, CELL_HEIGHT);
	command(sheet->device, DEFINE, data, sizeof data);
}

static void cfa_reset(struct panel *panel, bool cold)
{
	static const struct sheet_ops ops = { write_text, define };
	const struct cfa_model *model = model_of(panel->config);
	struct cfa *cfa = panel->state;

	cfa->is_silent = false;
	command(panel, CONTRAST, BYTES(panel_contrast(panel, model->most_contrast)));
	/* Fan speeds and temperatures that it may have been told to show by itself. */
	for (int slot = 0; slot < model->readouts; slot++)
		command(panel, LIVE_READOUT, BYTES(slot, 0));
	if (cold && !cfa->is_silent)
		command(panel, CLEAR, NULL, 0);
	characters_reset(panel, &cfa->sheet, &ops, model->has_only_rows ? ROW_SIZE : SEEK_COST);
	cfa->brightness = cfa->cursor_style = cfa->cursor_place = UNKNOWN;
	for (int i = 0; i < COUNT_OF(cfa->leds); i++)
		cfa->leds[i] = UNKNOWN;
}

static void write_cursor(struct panel *panel, struct cursor cursor)
{
	static const uint8_t styles[] = { [CURSOR_BLOCK] = 1, [CURSOR_UNDERLINE] = 2 };
	struct cfa *cfa = panel->state;

	if (cursor.style && is_news(&cfa->cursor_place, cursor.y * MAX_COLUMNS + cursor.x))
		command(panel, CURSOR_PLACE, BYTES(cursor.x, cursor.y));
	if (is_news(&cfa->cursor_style, styles[cursor.style]))
		command(panel, CURSOR_STYLE, BYTES(cfa->cursor_style));
}

static void cfa_draw(struct panel *panel, const struct frame *frame)
{
	const struct cfa_model *model = model_of(panel->config);
	struct cfa *cfa = panel->state;

	while (!characters_draw(&cfa->sheet, frame) && cfa->is_silent && !panel->bus.failed)
		;
	if (is_news(&cfa->brightness, panel_brightness(panel, panel->lit, 100)))
		command(panel, BACKLIGHT, BYTES(cfa->brightness));
	if (!model->has_only_rows)
		write_cursor(panel, frame->cursor);
	for (int i = 0; model->has_leds && i < COUNT_OF(led_pins); i++)
		if (is_news(&cfa->leds[i], frame->lamps.bits >> i & 1))
			command(panel, SET_PIN, BYTES(led_pins[i], 100 * cfa->leds[i]));
	if (cfa->is_silent)
		bus_give_up(&panel->bus,
			    "the Crystalfontz does not answer; check the device, the cable "
			    "and the baud rate, and that it is not a 632 or a 634");
}

static int measure(void *panel UNUSED, const uint8_t *bytes, int count)
{
	if (count < 2)
		return INCOMPLETE;
	if (bytes[1] > MOST_DATA)
		return JUNK;

	int end = 2 + bytes[1];

	if (count < end + 2)
		return INCOMPLETE;
	return crc_of(bytes, end) == (bytes[end] | bytes[end + 1] << 8) ? end + 2 : JUNK;
}

static void take(void *context, const uint8_t *packet)
{
	/* The codes between are releases. From 13 on they are the 631's four corners. */
	enum { UP = 1, DOWN, LEFT, RIGHT, ENTER, ESCAPE };
	static const uint8_t keys[] = {
		[1] = UP,     [2] = DOWN, [3] = LEFT,	[4] = RIGHT, [5] = ENTER,
		[6] = ESCAPE, [13] = UP,  [14] = ENTER, [15] = DOWN, [16] = ESCAPE,
	};
	struct panel *panel = context;
	struct cfa *cfa = panel->state;

	if (packet[0] == (cfa->asked | ANSWER) || packet[0] == (cfa->asked | REFUSAL)) {
		cfa->answered = true;
		cfa->refused = packet[0] >= REFUSAL;
	} else if (packet[0] == KEY_REPORT && packet[1] == 1 && packet[2] < COUNT_OF(keys) &&
		   keys[packet[2]]) {
		panel_press(panel, keys[packet[2]]);
	}
}

const struct controller_ops crystalfontz_packet_controller = {
	.name = "crystalfontz-packet",
	.settings = settings,
	.state_size = sizeof(struct cfa),
	.plan = cfa_plan,
	.reset = cfa_reset,
	.draw = cfa_draw,
	.parser = &(const struct parser){ .has_checksum = true, .measure = measure, .take = take },
};
