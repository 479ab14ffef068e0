/* The settings of an HD44780 module, and where its cells are. */
#include "drivers/hd44780/settings.h"
#include "drivers/font/font.h"
#include "drivers/hd44780/instructions.h"

#define HD_FIELD(member) FIELD(struct hd44780_settings, member)

const struct setting hd44780_settings[] = {
	{ "row-addresses", SETTING_HEX, LIST_FIELD(struct hd44780_settings, row_addresses),
	  .max = HD_DDRAM_SIZE - 1 },
	{ "controller-rows", SETTING_INT, LIST_FIELD(struct hd44780_settings, chip_rows), .min = 1,
	  .max = HD_CHIP_ROWS },
	{ "right-half", SETTING_WORD, HD_FIELD(right_half),
	  .words = WORDS("both", "0x08", "0x40") },
	{ "variant", SETTING_WORD, .initial = "hd44780", HD_FIELD(variant),
	  .words = WORDS("hd44780", "ks0073", "ws0010", "st7032", "st7036", "aip31068", "grove",
			 "grove-v5", "us2066", "us2066-aw") },
	{ "rom", SETTING_WORD, .initial = "A00", HD_FIELD(rom), .words = WORDS(ROM_NAMES) },
	{ "font-bank", SETTING_INT, HD_FIELD(font_bank), .max = 3 },
	/* An HD44780 at its slowest clock, 190 kHz. */
	{ "instruction-us", SETTING_INT, .initial = "59", HD_FIELD(instruction_us), .min = 1,
	  .max = 10000 },
	{ "clear-us", SETTING_INT, .initial = "2160", HD_FIELD(clear_us), .min = 1, .max = 100000 },
	{ "busy-flag", SETTING_BOOL, .initial = "false", HD_FIELD(busy_flag) },
	{ "last-dot-row", SETTING_BOOL, .initial = "true", HD_FIELD(last_dot_row) },
	{ "five-volts", SETTING_BOOL, HD_FIELD(five_volts) },
	{ 0 },
};

bool hd44780_is_on_i2c(const struct display_config *config)
{
	enum hd_variant variant = hd44780_of(config)->variant;

	return variant != VARIANT_PLAIN && variant != VARIANT_KS0073 && variant != VARIANT_WS0010;
}

int hd44780_row_step(const struct display_config *config)
{
	enum hd_variant variant = hd44780_of(config)->variant;
	bool tall = config->size.height > 2;

	if (variant == VARIANT_KS0073 || (hd44780_is_us2066(config) && tall))
		return 0x20;
	return variant == VARIANT_ST7036 && tall ? 0x10 : 0;
}

static bool plan_chips(struct hd44780_settings *module, struct size size, struct error *error)
{
	int *rows = module->chip_rows.items, total = 0;

	if (!module->chip_rows.count) {
		bool two = size.width * size.height > HD_CHIP_CELLS || size.height > HD_CHIP_ROWS;

		module->chip_rows.count = two ? 2 : 1;
		rows[1] = two ? size.height / 2 : 0;
		rows[0] = size.height - rows[1];
	}
	for (int chip = 0; chip < module->chip_rows.count; chip++) {
		if (size.width > HD_LINE_SIZE || rows[chip] > HD_CHIP_ROWS ||
		    size.width * rows[chip] > HD_CHIP_CELLS ||
		    (rows[chip] > 2 && size.width > HD_LINE_SIZE / 2))
			return fail(
				error,
				"size %dx%d is too much for an HD44780, which has up to 40x2 or "
				"20x4 cells, and a module has two at most; glyphd --list-modules "
				"has the graphic panels and OLEDs",
				size.width, size.height);
		total += rows[chip];
	}
	return total == size.height ||
	       fail(error, "controller-rows add up to %d, but the size has %d rows", total,
		    size.height);
}

/* Without a step, rows take turns on the two lines, and the third goes on from the first. */
static int usual_address(int row, int width, int row_step)
{
	if (row_step)
		return row * row_step;
	return row % 2 * HD_LINE_2 + row / 2 * width;
}

static bool row_fits(int address, int width, int row_step)
{
	if (row_step)
		return address + width <= HD_DDRAM_SIZE;
	return address % HD_LINE_2 + width <= HD_LINE_SIZE;
}

static bool plan_rows(struct hd44780_settings *module, struct size size, int row_step,
		      struct error *error)
{
	bool given = module->row_addresses.count;
	int *addresses = module->row_addresses.items;

	if (given && module->row_addresses.count != size.height)
		return fail(error, "row-addresses has %d entries, but the size has %d rows",
			    module->row_addresses.count, size.height);
	module->row_addresses.count = size.height;
	for (int y = 0; y < size.height; y++) {
		int first = y < module->chip_rows.items[0] ? 0 : module->chip_rows.items[0];

		if (!given)
			addresses[y] = usual_address(y - first, size.width, row_step);
		if (!row_fits(addresses[y], size.width, row_step))
			return fail(error, "row-addresses: a row at 0x%02x runs out of DDRAM",
				    addresses[y]);
		for (int other = first; other < y; other++)
			if (addresses[y] < addresses[other] + size.width &&
			    addresses[other] < addresses[y] + size.width)
				return fail(error,
					    "row-addresses: the rows at 0x%02x and 0x%02x overlap",
					    addresses[other], addresses[y]);
	}
	return true;
}

bool hd44780_plan_layout(struct display_config *config, struct error *error)
{
	struct hd44780_settings *module = (void *)&config->controller_settings;

	if (!plan_chips(module, config->size, error) ||
	    !plan_rows(module, config->size, hd44780_row_step(config), error))
		return false;
	if (module->font_bank && module->variant == VARIANT_KS0073)
		return fail(error, "a KS0073 has no font banks");
	if (module->busy_flag && !(config->bus.ops->carries & CARRIES_PINS))
		return fail(error, "the %s bus cannot read; set busy-flag = false",
			    config->bus.ops->name);
	config->always_glows = module->variant == VARIANT_WS0010;
	config->geometry.columns = config->size.width;
	config->geometry.rows = config->size.height;
	config->geometry.cell_width = GLYPH_WIDTH;
	config->typeface.rom = module->rom;
	config->typeface.cell_width = GLYPH_WIDTH;
	config->typeface.slots = SLOT_COUNT;
	config->typeface.last_row = module->last_dot_row ? LAST_ROW_LIT : LAST_ROW_DARK;
	return true;
}
