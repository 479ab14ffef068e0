#include "drivers/sim/hd44780.h"
#include "daemon/config/native.h"
#include "tests/drivers/fixture.h"

static struct hd44780_chip *chip_of(struct mock *mock, int index)
{
	return &((struct hd44780_module *)mock->model)->chips[index];
}

static void exercise_module(const struct display_config *module, void *count)
{
	if (!bus_uses_pins(&module->bus))
		return;

	struct mock *mock = mock_start(&direct, fmt("module = \"%s\"", module->module));

	show_random_frames(mock, ++*(int *)count, module->geometry.graphic ? 25 : 300);
	mock_free(mock);
}

TEST(after_any_frames_the_glass_equals_the_frame_on_every_module)
{
	struct error error;
	int count = 0;

	assert_true(catalogue_visit(exercise_module, &count, &error));
	assert_int_equal(count, 20);
}

TEST(after_any_frames_the_glass_equals_the_frame_with_every_setting)
{
	static const char *const displays[] = {
		"module = 20x4  rom = A02",
		"module = 20x4  rom = ks0073  variant = ks0073",
		"module = 16x2  variant = ws0010",
		"module = 40x2  rom = cyrillic",
		"module = 16x1  right-half = 0x08",
		"module = 16x1  right-half = 0x40",
		"module = 20x8",
		"module = 20x3  controller-rows = {2, 1}",
		"module = AND791  busy-flag = true",
		"module = 16x3  variant = ks0073  row-addresses = {0, 0x10, 0x20}",
		"module = 1x1  rom = ascii",
	};

	for (int i = 0; i < COUNT_OF(displays); i++) {
		struct mock *mock = mock_start(&direct, displays[i]);

		show_random_frames(mock, i, 300);
		mock_free(mock);
	}
}

TEST(rows_are_at_the_addresses_of_the_datasheets)
{
	static const struct {
		const char *display;
		int addresses[4];
	} cases[] = {
		{ "module = AND731", { 0x00, 0x40, 0x10, 0x50 } },
		{ "module = AND721", { 0x00, 0x40, 0x14, 0x54 } },
		{ "module = 16x4", { 0x00, 0x40, 0x10, 0x50 } },
		{ "module = 20x4  variant = ks0073", { 0x00, 0x20, 0x40, 0x60 } },
		{ "module = 40x4",
		  { 0x00, 0x40, 0x100, 0x140 } }, /* 0x100: the second controller */
	};

	for (int i = 0; i < COUNT_OF(cases); i++) {
		struct mock *mock = mock_start(&direct, cases[i].display);

		for (int y = 0; y < 4; y++)
			write_text(mock->frame, 0, y, fmt("%d", y));
		assert_shows(mock);
		for (int y = 0; y < 4; y++)
			assert_int_equal(chip_of(mock, cases[i].addresses[y] >> 8)
						 ->ddram[cases[i].addresses[y] & 0xff],
					 '0' + y);
		mock_free(mock);
	}
}

TEST(right_half_of_a_16x1_is_written_at_both_addresses)
{
	struct mock *mock = mock_start(&direct, "module = AND671");

	write_text(mock->frame, 0, 0, "0123456789abcdef");
	assert_shows(mock);
	assert_memory_equal(chip_of(mock, 0)->ddram, "0123456789abcdef", 16);
	assert_memory_equal(chip_of(mock, 0)->ddram + 0x40, "89abcdef", 8);
	mock_free(mock);
}

TEST(only_the_fewest_bytes_are_sent)
{
	static const struct {
		int x, y;
		const char *text;
		int cost;
	} steps[] = {
		{ 0, 0, "", 0 },     { 5, 0, "a", 2 }, /* address and data */
		{ 6, 0, "b", 1 },		       /* the counter is there already */
		{ 10, 1, "c d", 4 },		       /* a gap of one is written over */
		{ 0, 3, "e  f", 4 },		       /* a wider one is jumped */
		{ 19, 0, "g", 2 },   { 0, 2, "h", 1 }, /* the third row goes on from the first */
		{ 19, 2, "i", 2 },   { 0, 1, "j", 1 }, /* and the second from the third */
	};
	struct mock *mock = mock_start(&direct, "module = 20x4");

	assert_shows(mock);
	for (int i = 0; i < COUNT_OF(steps); i++) {
		write_text(mock->frame, steps[i].x, steps[i].y, steps[i].text);
		assert_int_equal(cost_of_showing(mock), steps[i].cost);
	}
	write_text(mock->frame, 0, 0, repeated("#", 80));
	assert_int_equal(cost_of_showing(mock), 80);
	mock_free(mock);
}

static void expect_no_blink(struct mock *mock)
{
	const struct hd44780_chip *chip = chip_of(mock, 0);

	assert_true(chip->display & DISPLAY_IS_ON);
	assert_memory_equal(chip->ddram, "steady", 6);
}

TEST(repair_neither_clears_nor_switches_off)
{
	struct mock *mock = mock_start(&backpack, "module = 20x4");

	write_text(mock->frame, 0, 0, "steady €");
	assert_shows(mock);
	mock->on_write = expect_no_blink;
	panel_reset(&mock->panel, false);
	assert_true(cost_of_showing(mock) > 80 + 8);
	mock_free(mock);
}

TEST(repair_mends_any_half_byte_and_a_power_cut)
{
	struct mock *mock = mock_start(&backpack, "module = AND721");

	for (int fault = 0; fault <= 16; fault++) {
		show_random_frames(mock, fault, 1);
		if (fault < 16) {
			chip_of(mock, 0)->half_pending = true;
			chip_of(mock, 0)->high_nibble = fault << 4;
		} else {
			model_power_cycle(mock->model, 0);
		}
		/* Out of step, these become any instructions at all. */
		write_text(mock->frame, 0, fault % 4, "noise 1!");
		assert_string_not_equal(mock_show(mock), "");
		mock->skew += SECOND;
		mock->model->too_soon = 0;
		panel_reset(&mock->panel, false);
		assert_shows(mock);
	}
	mock_free(mock);
}

static void expect_font_bank_1(struct mock *mock)
{
	assert_int_equal(chip_of(mock, 0)->function, FUNCTION_TWO_LINES | 1);
}

TEST(ws0010_keeps_its_font_through_a_repair_from_either_half_of_a_byte)
{
	struct mock *mock = mock_start(
		&backpack, "module = 16x2  variant = ws0010  font-bank = 1  rom = ws0010");

	write_text(mock->frame, 0, 0, "é°\\ñÆ©");
	assert_shows(mock);
	assert_memory_equal(chip_of(mock, 0)->ddram, "\x96\xd2\xda\xa7\xaf\xdd", 6);
	mock->on_write = expect_font_bank_1;
	for (int half = 0; half < 2; half++) {
		chip_of(mock, 0)->half_pending = half;
		chip_of(mock, 0)->high_nibble = 0x80;
		panel_reset(&mock->panel, false);
		show_random_frames(mock, half, 1);
	}
	model_power_cycle(mock->model, 0);
	mock->on_write = NULL;
	panel_reset(&mock->panel, false);
	assert_shows(mock);
	expect_font_bank_1(mock);
	mock_free(mock);
}

TEST(ws0010_goes_dark_with_the_backlight)
{
	struct mock *mock = mock_start(&direct, "module = 16x2  variant = ws0010");

	for (int i = 0; i < 3; i++) {
		mock->frame->backlight = i != 1;
		assert_true(panel_show(&mock->panel, mock->frame));
		assert_int_equal(chip_of(mock, 0)->display, i != 1 ? DISPLAY_IS_ON : 0);
	}
	mock_free(mock);
}

TEST(model_rejects_haste_and_bad_edges)
{
	struct mock *mock = mock_new(&direct, "module = 20x4");
	struct model *model = mock->model;
	const pin_set letter = PIN(RS) | 'x';
	const nanos t = SECOND;

	model_drive(model, letter | PIN(E), t); /* no set-up time for RS */
	model_drive(model, letter, t + 500);
	assert_int_equal(model->bad_edges, 1);
	model_drive(model, letter | PIN(E), t + 5000);
	model_drive(model, letter, t + 5500); /* still busy */
	assert_int_equal(model->too_soon, 1);
	assert_memory_equal(chip_of(mock, 0)->ddram, "x ", 2);
	model_drive(model, letter | PIN(E), 2 * t);
	model_drive(model, letter, 2 * t + 100); /* too short */
	model_drive(model, letter | PIN(E), 3 * t);
	model_drive(model, letter + 1, 3 * t + 500); /* data changes as E falls */
	assert_int_equal(model->bad_edges, 3);
	mock_free(mock);
}

TEST(busy_flag_that_never_clears_is_a_fault)
{
	struct mock *mock = mock_start(&direct, "module = 16x2  busy-flag = true");

	assert_shows(mock);
	mock->stuck_data = 0xff;
	write_text(mock->frame, 0, 0, "x");
	assert_contains(mock_show(mock), "stays busy");
	mock_free(mock);
}

TEST(last_dot_row_can_be_left_to_the_underline)
{
	struct mock *mock = mock_start(&direct, "module = 16x2  last-dot-row = false");

	mock->frame->cells[0] = (struct cell){ .kind = CELL_HBAR, .value = 2 };
	assert_true(panel_show(&mock->panel, mock->frame));
	assert_memory_equal(chip_of(mock, 0)->cgram, "\x18\x18\x18\x18\x18\x18\x18", 8);
	mock_free(mock);
}
