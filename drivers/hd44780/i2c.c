/* The link to relatives of the HD44780 that are on I2C themselves. They are never read. */
#include "drivers/bus/bytes.h"
#include "drivers/hd44780/link.h"
#include "drivers/runs.h"

#define POWER_ON_TIME (100 * MILLISECOND)
#define FOLLOWER_TIME (200 * MILLISECOND)
#define LIGHT_TIME    (200 * MICROSECOND)

/* Up to its last bit, at 1 MHz. With a byte to each transfer, the bus's clock need not be known. */
#define TRANSFER_TIME (27 * MICROSECOND)

enum { CONTROL_INSTRUCTION = 0x00, CONTROL_DATA = 0x40 };

/* The US2066 has an extended table of commands, and within that one for its OLED. */
enum {
	US_EXTENDED = 0x2a,
	US_EXTENDED_END = 0x28,
	US_OLED = 0x79,
	US_OLED_END = 0x78,
	US_BRIGHTNESS = 0x81
};

/* A Grove module's second chip. It has a register for each colour, and all get the same. */
static const struct light_chip {
	int address;
	int setup_count, cold_count; /* the first so many reset it, and would make a repair blink */
	uint8_t setup[3][2];
	uint8_t first_colour;
} light_chips[] = {
	{ 0x62, 3, 0, { { 0x00, 0x00 }, { 0x08, 0xff }, { 0x01, 0x20 } }, 0x02 },
	{ 0x30, 2, 1, { { 0x00, 0x07 }, { 0x04, 0x15 } }, 0x06 },
};

/* The voltages for an ST703x's glass. The contrast is a usual one, in thousandths. */
struct drive {
	uint8_t bias, follower;
	int contrast;
};

static const struct drive st7032_drive = { 0x14, 0x6c, 600 };

/* Two rows and three, at 3.3 V and 5 V: Newhaven's values, and then those of EA's DOGM. */
static const struct drive st7036_drives[2][2] = {
	{ { 0x14, 0x6d, 635 }, { 0x1c, 0x69, 575 } },
	{ { 0x15, 0x6e, 290 }, { 0x1d, 0x6c, 195 } },
};

static const struct hd44780_settings *module_of(const struct link *link)
{
	return hd44780_of(link->panel->config);
}

static void send(struct link *link, enum hd_register target, uint8_t byte, nanos time)
{
	SEND(&link->panel->bus, target == HD_DATA ? CONTROL_DATA : CONTROL_INSTRUCTION, byte);
	bytes_pause(&link->panel->bus, MAX(time - TRANSFER_TIME, 0));
}

static void instruct(struct link *link, const uint8_t *instructions, int count)
{
	for (int i = 0; i < count; i++)
		send(link, HD_INSTRUCTION, instructions[i], instruction_time(link));
}

static const struct drive *drive_of(const struct display_config *config)
{
	const struct hd44780_settings *module = hd44780_of(config);

	if (module->variant == VARIANT_ST7032)
		return &st7032_drive;
	return &st7036_drives[config->size.height == 3][module->five_volts];
}

/* In the extended table, until the function set that follows. At 5 V it needs no booster. */
static void start_st703x(struct link *link, bool cold)
{
	const struct drive *drive = drive_of(link->panel->config);
	int contrast = panel_contrast(link->panel, 63);
	uint8_t power = 0x50 | (module_of(link)->five_volts ? 0 : 0x04) | contrast >> 4;

	link->is_8_bit = true;
	instruct(link,
		 BYTES(0x38, 0x39, drive->bias, 0x70 | (contrast & 0x0f), power, drive->follower));
	bytes_pause(&link->panel->bus, cold ? FOLLOWER_TIME : 0);
}

static void start_aip31068(struct link *link, bool cold)
{
	const uint8_t function = HD_FUNCTION | HD_FUNCTION_TWO_LINES;

	if (!cold)
		return;
	send(link, HD_INSTRUCTION, function, 4500 * MICROSECOND);
	send(link, HD_INSTRUCTION, function, 150 * MICROSECOND);
}

static bool set_up_light(struct bus *bus, const struct light_chip *chip, bool cold)
{
	for (int i = cold ? 0 : chip->cold_count; i < chip->setup_count; i++) {
		if (!bus_aside(bus, (struct aside){ chip->address, chip->setup[i], 2, NULL }))
			return false;
		clock_wait_until(clock_now() + LIGHT_TIME);
	}
	return true;
}

/*
 * Its chip changed with version 5, and the plain module has none. On a PC's SMBus the newer one's
 * address is how the memory modules are locked, so there it has to be asked for.
 */
static void start_grove(struct link *link, bool cold)
{
	const struct light_chip *older = &light_chips[0], *newer = &light_chips[1];
	struct bus *bus = &link->panel->bus;
	bool is_v5 = module_of(link)->variant == VARIANT_GROVE_V5;

	start_aip31068(link, cold);
	link->light_chip = NULL;
	if (!is_v5 && set_up_light(bus, older, cold))
		link->light_chip = older;
	else if ((is_v5 || !bus->is_smbus) && set_up_light(bus, newer, cold))
		link->light_chip = newer;
	else if (cold && !is_v5 && bus->is_smbus)
		bus->warning = "its light does not answer; if it is a Grove of version 5, set "
			       "variant = \"grove-v5\"";
}

static void start_us2066(struct link *link, bool cold UNUSED)
{
	const uint8_t regulator = 0x71, rom = 0x72, clock = 0xd5, wiring = 0xda, pins = 0xdc,
		      phases = 0xd9, deselect_level = 0xdb, upright = 0x06;
	uint8_t rows = link->panel->config->size.height > 2 ? 0x09 : 0x08;
	uint8_t segments = module_of(link)->variant == VARIANT_US2066_AW ? 0x00 : 0x10;

	instruct(link, BYTES(US_EXTENDED, regulator));
	send(link, HD_DATA, module_of(link)->five_volts ? 0x5c : 0x00, instruction_time(link));
	instruct(link, BYTES(US_OLED, clock, 0x70, US_OLED_END, rows, upright, rom));
	send(link, HD_DATA, 0x00 /* ROM A, and eight slots */, instruction_time(link));
	instruct(link, BYTES(US_EXTENDED, US_OLED, wiring, segments, pins, 0x00, phases, 0xf1,
			     deselect_level, 0x40, US_OLED_END));
}

static const struct relative {
	uint8_t address, lowest_address, highest_address;
	const char *addresses;
	int most_rows, most_columns, most_columns_if_tall; /* tall is over two rows */
	struct levels levels;
	void (*start)(struct link *link, bool cold);
} relatives[] = {
	// clang-format off
	[VARIANT_ST7032]    = { 0x3e, 0x3e, 0x3e, "0x3e only",     2, 40, 0,  { NOT_SET, NOT_SET, NOT_SET }, start_st703x },
	[VARIANT_ST7036]    = { 0x3c, 0x3c, 0x3f, "0x3c to 0x3f",  3, 40, 16, { NOT_SET, NOT_SET, NOT_SET }, start_st703x },
	[VARIANT_AIP31068]  = { 0x3e, 0x3c, 0x3f, "0x3c to 0x3f",  4, 40, 20, { NOT_SET, NOT_SET, NOT_SET }, start_aip31068 },
	[VARIANT_GROVE]     = { 0x3e, 0x3e, 0x3e, "0x3e only",     2, 40, 0,  { 1000, 0, NOT_SET },          start_grove },
	[VARIANT_GROVE_V5]  = { 0x3e, 0x3e, 0x3e, "0x3e only",     2, 40, 0,  { 1000, 0, NOT_SET },          start_grove },
	[VARIANT_US2066]    = { 0x3c, 0x3c, 0x3d, "0x3c and 0x3d", 4, 20, 20, { 500, 0, NOT_SET },           start_us2066 },
	[VARIANT_US2066_AW] = { 0x3c, 0x3c, 0x3d, "0x3c and 0x3d", 2, 20, 0,  { 500, 0, NOT_SET },           start_us2066 },
	// clang-format on
};

static bool fits(const struct relative *relative, struct size size, struct error *error)
{
	int columns = size.height > 2 ? relative->most_columns_if_tall : relative->most_columns;

	if (size.height > relative->most_rows)
		return fail(error,
			    "size %dx%d is too much for this variant, which has %d rows at most; "
			    "glyphd --list-modules has the others",
			    size.width, size.height, relative->most_rows);
	return size.width <= columns || fail(error,
					     "size %dx%d is too much for this variant, which has "
					     "%dx%d at most; glyphd --list-modules has the others",
					     size.width, size.height, columns, size.height);
}

static bool plan(struct display_config *config, struct error *error)
{
	const struct hd44780_settings *module = hd44780_of(config);
	const struct relative *relative = &relatives[module->variant];
	struct line_needs *line = &config->bus.line;

	if (!(config->bus.ops->carries & CARRIES_I2C))
		return fail(error, "this variant does not work on %s, but on i2c or terminal",
			    config->bus.ops->name);
	if (module->busy_flag || module->font_bank)
		return fail(error, "this variant takes neither busy-flag nor font-bank");
	if (module->chip_rows.count > 1)
		return fail(error, "this variant is one controller; remove controller-rows");
	if (!fits(relative, config->size, error))
		return false;
	line->address = relative->address;
	line->lowest_address = relative->lowest_address;
	line->highest_address = relative->highest_address;
	line->usual_addresses = relative->addresses;
	config->usual_levels = relative->levels;
	config->lacks_light = relative->levels.brightness == NOT_SET;
	if (module->variant == VARIANT_ST7032 || module->variant == VARIANT_ST7036)
		config->usual_levels.contrast = drive_of(config)->contrast;
	return true;
}

static void wake(struct link *link, bool cold)
{
	link->seek_cost = 1;
	link->light = UNKNOWN;
	bytes_pause(&link->panel->bus, cold ? POWER_ON_TIME : 0);
	relatives[module_of(link)->variant].start(link, cold);
}

static void light(struct link *link)
{
	struct panel *panel = link->panel;
	const struct light_chip *chip = link->light_chip;

	if (panel->config->levels.brightness == NOT_SET ||
	    !is_news(&link->light, panel_brightness(panel, panel->lit, 255)))
		return;
	if (hd44780_is_us2066(panel->config))
		instruct(link, BYTES(US_EXTENDED, US_OLED, US_BRIGHTNESS, link->light, US_OLED_END,
				     US_EXTENDED_END));
	for (int colour = 0; chip && colour < 3; colour++)
		bus_aside(&panel->bus,
			  (struct aside){ chip->address,
					  BYTES(chip->first_colour + colour, link->light), NULL });
}

const struct link_ops i2c_link = { .plan = plan, .wake = wake, .send = send, .light = light };
