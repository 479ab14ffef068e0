/* Frames onto one or two HD44780s, over any link. */
#include "drivers/hd44780/link.h"
#include "drivers/text/sheet.h"

#define CGRAM SHEET_SIZE /* as a sheet's position, its addresses come after all others */

struct hd_chip {
	struct sheet sheet;
	int first_row, rows;
	int display_control; /* as last sent */
};

struct hd44780 {
	struct link link;
	struct hd_chip chips[HD_CHIPS];
};

static const struct link_ops *link_of(const struct display_config *config)
{
	enum cargo carries = config->bus.ops->carries;

	if (hd44780_is_on_i2c(config))
		return &i2c_link;
	if (carries & CARRIES_PINS)
		return &pins_link;
	if (carries & CARRIES_BYTES)
		return &serial_link;
	assert(carries & CARRIES_REQUESTS);
	return &lcd2usb_link;
}

static bool hd44780_plan(struct display_config *config, struct error *error)
{
	/* A relative knows its own limits, and so gives the better message for a wrong size. */
	if (hd44780_is_on_i2c(config))
		return i2c_link.plan(config, error) && hd44780_plan_layout(config, error);
	return hd44780_plan_layout(config, error) && link_of(config)->plan(config, error);
}

static void instruct(struct link *link, uint8_t instruction)
{
	link->ops->send(link, HD_INSTRUCTION, instruction,
			instruction < HD_ENTRY_MODE ? clear_time(link) : instruction_time(link));
}

/* Where the counter goes after a write. Clones differ in the places that give UNKNOWN. */
static int after(const struct link *link, int address)
{
	int step = hd44780_row_step(link->panel->config);

	if (address >= CGRAM)
		return address + 1 < CGRAM + HD_CGRAM_SIZE ? address + 1 : UNKNOWN;
	if (step)
		return address % step + 1 < MIN(step, HD_LINE_SIZE / 2) ? address + 1 : UNKNOWN;
	if (address % HD_LINE_2 == HD_LINE_SIZE - 1)
		return (address & HD_LINE_2) ^ HD_LINE_2;
	return address + 1;
}

static void seek(struct sheet *sheet, int address)
{
	if (is_news(&sheet->position, address))
		instruct(sheet->device, address < CGRAM ? HD_SET_DDRAM | address
							: HD_SET_CGRAM | (address - CGRAM));
}

static void write_run(struct sheet *sheet, int base, const uint8_t *bytes, struct run run)
{
	struct link *link = sheet->device;

	for (int i = run.start; i < run.end; i++) {
		seek(sheet, base + i);
		link->ops->send(link, HD_DATA, bytes[i], instruction_time(link));
		sheet->position = after(link, base + i);
	}
}

static void write_text(struct sheet *sheet, const uint8_t *codes, struct run run)
{
	write_run(sheet, 0, codes, run);
}

static void define(struct sheet *sheet, int slot, struct bitmap shape)
{
	int16_t *held = sheet->held_dots + slot * CELL_HEIGHT;

	for (struct run run = { 0 };
	     run_next(&run, held, shape.rows, CELL_HEIGHT, sheet->seek_cost);)
		write_run(sheet, CGRAM + slot * CELL_HEIGHT, shape.rows, run);
}

/* `split` asks for the address on a 16x1 module that is 8x2 inside. */
static int address_of(const struct display_config *config, int x, int y, bool split)
{
	if (split && config->size.width == 16 && config->size.height == 1 && x >= 8)
		return HD_LINE_2 + x - 8;
	return hd44780_of(config)->row_addresses.items[y] + x;
}

static void lay_out(struct hd_chip *chip, struct link *link)
{
	static const struct sheet_ops ops = { write_text, define };
	const struct display_config *config = link->panel->config;
	const struct hd44780_settings *module = hd44780_of(config);
	struct sheet *sheet = &chip->sheet;
	int columns = config->geometry.columns;

	chip->first_row = link->chip ? module->chip_rows.items[0] : 0;
	chip->rows = module->chip_rows.items[link->chip];
	sheet->ops = &ops;
	sheet->device = link;
	sheet->bus = &link->panel->bus;
	sheet->typeface = &config->typeface;
	sheet->line = HD_DDRAM_SIZE;
	sheet->seek_cost = link->seek_cost;
	for (int address = 0; address < SHEET_SIZE; address++)
		sheet->cell_at[address] = NO_CELL;
	for (int cell = 0; cell < chip->rows * columns; cell++) {
		int x = cell % columns, y = chip->first_row + cell / columns;

		sheet->cell_at[address_of(config, x, y, module->right_half == RIGHT_HALF_AT_40)] =
			cell;
		sheet->cell_at[address_of(config, x, y, module->right_half != RIGHT_HALF_AT_08)] =
			cell;
	}
}

/* It never clears: that would blink, and some modules need 13 ms between two clears. */
static void reset_chip(struct hd_chip *chip, struct link *link, bool cold)
{
	const struct hd44780_settings *module = hd44780_of(link->panel->config);

	link->has_function = false;
	link->ops->wake(link, cold);

	uint8_t function = HD_FUNCTION | HD_FUNCTION_TWO_LINES | module->font_bank |
			   (link->is_8_bit ? HD_FUNCTION_8_BITS : 0);

	if (module->variant == VARIANT_KS0073) {
		instruct(link, function | HD_FUNCTION_EXTENDED);
		instruct(link, KS0073_FOUR_LINES);
	}
	instruct(link, function);
	link->has_function = true;
	if (module->variant == VARIANT_WS0010)
		instruct(link, WS0010_TEXT_MODE);
	instruct(link, HD_ENTRY_MODE | HD_ENTRY_INCREMENT);
	lay_out(chip, link);
	sheet_forget(&chip->sheet);
	chip->display_control = UNKNOWN;
	if (!link->lacks_home) {
		instruct(link, HD_HOME); /* undoes a stray shift */
		chip->sheet.position = 0;
	}
}

static void hd44780_reset(struct panel *panel, bool cold)
{
	struct hd44780 *hd = panel->state;
	struct link *link = &hd->link;

	link->ops = link_of(panel->config);
	link->panel = panel;
	for (link->chip = 0; link->chip < hd44780_of(panel->config)->chip_rows.count; link->chip++)
		reset_chip(&hd->chips[link->chip], link, cold);
}

/* An OLED has no light but its dots. */
static bool is_blanked(const struct link *link)
{
	const struct panel *panel = link->panel;
	enum hd_variant variant = hd44780_of(panel->config)->variant;

	if (variant == VARIANT_WS0010 || hd44780_is_us2066(panel->config))
		return !panel->lit && panel->off_brightness <= 0;
	return link->light_wears && panel->winks;
}

static void write_cursor(struct hd_chip *chip, struct link *link, struct cursor cursor)
{
	static const uint8_t styles[] = {
		[CURSOR_NONE] = 0,
		[CURSOR_UNDERLINE] = HD_DISPLAY_CURSOR,
		[CURSOR_BLOCK] = HD_DISPLAY_BLINK,
	};
	const struct display_config *config = link->panel->config;
	bool here = cursor.y >= chip->first_row && cursor.y < chip->first_row + chip->rows;
	bool split = hd44780_of(config)->right_half != RIGHT_HALF_AT_08;
	int style = here ? styles[cursor.style] : 0;
	int on = is_blanked(link) ? 0 : HD_DISPLAY_ON;

	if (style)
		seek(&chip->sheet, address_of(config, cursor.x, cursor.y, split));
	if (is_news(&chip->display_control, HD_DISPLAY | on | style))
		instruct(link, chip->display_control);
}

static void hd44780_draw(struct panel *panel, const struct frame *frame)
{
	struct hd44780 *hd = panel->state;
	struct link *link = &hd->link;
	int columns = frame->geometry.columns;

	link->ops->light(link);
	if (link->lacks_home) /* the controller may have taken the light for a home */
		hd->chips[0].sheet.position = UNKNOWN;
	for (link->chip = 0; link->chip < hd44780_of(panel->config)->chip_rows.count;
	     link->chip++) {
		struct hd_chip *chip = &hd->chips[link->chip];

		if (!sheet_draw(&chip->sheet, &frame->cells[chip->first_row * columns],
				chip->rows * columns))
			panel->redraw_at = AT_ONCE;
		write_cursor(chip, link, frame->cursor);
	}
	if (link->ops->flush)
		link->ops->flush(link);
}

static void hd44780_scan(struct panel *panel)
{
	struct hd44780 *hd = panel->state;

	hd->link.ops->scan(&hd->link);
}

static void hd44780_leave(struct panel *panel)
{
	struct hd44780 *hd = panel->state;

	if (hd->link.ops->leave)
		hd->link.ops->leave(&hd->link);
}

const struct controller_ops hd44780_controller = {
	.name = "hd44780",
	.settings = hd44780_settings,
	.state_size = sizeof(struct hd44780),
	.plan = hd44780_plan,
	.reset = hd44780_reset,
	.draw = hd44780_draw,
	.scan = hd44780_scan,
	.parser = &adapter_parser,
	.leave = hd44780_leave,
};
