#include <linux/i2c.h>

#include "daemon/detect/findings.h"
#include "tests/config/fixture.h"
#include "tests/drivers/hosts.h"
#include "tests/test.h"

#define LOW_NIBBLE [0] = 0x10, [1] = 0x20, [2] = 0x40, [3] = 0x80

static const struct mock_host knocking = { "with empty writes", 100,
					   .smbus = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE |
						    I2C_FUNC_SMBUS_BYTE_DATA };

static void free_mock(void *mock)
{
	mock_free(mock);
}

/* The blocks, and after a "|" the notes. */
static const char *probed(const struct settings *configured)
{
	char *blocks, *notes;
	size_t sizes[2];
	struct error error;
	struct findings findings = { open_memstream(&blocks, sizes),
				     open_memstream(&notes, sizes + 1), .configured = configured };

	assert_true(findings_probe(&findings, "/dev/i2c-1", &error));
	need(fclose(findings.blocks) == 0 && fclose(findings.notes) == 0);
	return fmt("%s|%s", (char *)defer(free, blocks), (char *)defer(free, notes));
}

static const char *blocks_of(const char *output)
{
	return fmt("%.*s", (int)strcspn(output, "|"), output);
}

/* `is_in_use` leaves it in its 4-bit mode, with text under the cursor. */
static void expect_working_block(const struct harness *board, const struct mock_host *host,
				 bool is_in_use)
{
	struct mock *mock = mock_simulate(mock_new(board, "module = 16x2"));

	mock->host = *host;
	if (is_in_use) {
		mock_open(mock);
		for (int i = 0; i < 32; i++)
			mock->frame->cells[i] = text_cell('w');
		assert_string_equal(mock_show(mock), "");
		panel_close(&mock->panel);
	}

	const char *blocks = blocks_of(probed(NULL));

	mock_free(mock);
	assert_contains(blocks, "is a guess");
	mock = mock_open(mock_simulate(mock_of(board, settings_of(blocks))));
	mock->frame->cells[0] = text_cell('x');
	assert_string_equal(fmt("%s%s", mock_show(mock), mock->glass->backlight ? "" : "dark"), "");
	mock_free(mock);
}

TEST(block_for_each_backpack_works_on_it)
{
	// clang-format off
	static const struct harness
	lcdproc = { "LCDXIO", "i2c { address = 0x20  rs = 4  rw = 5  e = 6  backlight = 7  data = {0, 1, 2, 3} }",
		{ LOW_NIBBLE, [4] = PIN(RS), [5] = PIN(RW), [6] = PIN(E), [7] = PIN(BACKLIGHT) }, 0 },
	mjkdz = { "mjkdz", "i2c { address = 0x3c  rs = 6  rw = 5  e = 4  backlight = 7  backlight-on = low  data = {0, 1, 2, 3} }",
		{ LOW_NIBBLE, [6] = PIN(RS), [5] = PIN(RW), [4] = PIN(E), [7] = PIN(BACKLIGHT) }, PIN(BACKLIGHT) };
	// clang-format on
	const struct harness *const boards[] = { &backpack, &lcdproc,  &mjkdz,
						 &pca9554,  &mcp23008, &plate };

	for (int i = 0; i < COUNT_OF(boards); i++)
		for (int round = 0; round < 4; round++)
			expect_working_block(boards[i], round % 2 ? &knocking : hosts, round / 2);
}

static struct mock *with_chip(const char *kind, const char *module)
{
	struct mock *mock = mock_new(&native, fmt("module = %s", module));
	const struct geometry *geometry = &mock->frame->geometry;

	mock->device = device_new(kind, geometry->columns, geometry->rows);
	mock->host = knocking;
	return mock_simulate(mock);
}

TEST(oleds_are_told_apart_and_a_grove_is_never_read)
{
	static const struct {
		const char *chip, *module, *verdict;
		int reads;
		bool is_mute, has_light;
	} cases[] = {
		{ "ssd1306", "SSD1306-128x32", "An SSD1306", .reads = 1 },
		{ "sh1106", "SH1106-128x64", "module = \"SH1106-128x64\"", .reads = 1 },
		{ "ssd1309", "SSD1309-128x64", "its chip and size are guesses", .reads = 1 },
		{ "st7036", "ST7036-20x2", "module = \"ST7036-20x2\"", .reads = 1,
		  .is_mute = true },
		{ "st7032", "ST7032-16x2", "module = \"ST7032-16x2\"", .is_mute = true },
		{ "aip31068", "Grove-RGB", "module = \"Grove-RGB\"", .is_mute = true,
		  .has_light = true },
	};

	for (int i = 0; i < COUNT_OF(cases); i++) {
		struct mock *mock = with_chip(cases[i].chip, cases[i].module);

		mock->is_mute = cases[i].is_mute;
		mock->light = cases[i].has_light ? device_new("grove-light-v4", 1, 1) : NULL;
		mock->light_address = 0x62;

		const char *blocks = blocks_of(probed(NULL));
		long reads = mock->reads;

		mock_free(mock);
		assert_contains(blocks, cases[i].verdict);
		assert_contains(outcome_of(blocks), "address = 0x3");
		assert_int_equal(reads, cases[i].reads);
	}
}

TEST(address_that_a_driver_holds_is_not_written_to)
{
	struct mock *mock = defer(free_mock, mock_simulate(mock_new(&backpack, "module = 16x2")));

	mock->bound_address = 0x27;

	const char *output = probed(NULL);

	assert_int_equal(mock->wire_bits + mock->reads, 0);
	assert_contains(output, "|This writes to");
	assert_contains(output, "At 0x27 a kernel driver has a chip");
	assert_string_equal(blocks_of(output), "");
}

TEST(neither_a_relay_board_nor_a_display_that_is_configured_gets_a_block)
{
	static const struct harness relays = { "relays", "i2c { }", { 0 }, 0 };
	struct mock *mock = mock_simulate(mock_new(&backpack, "module = 16x2"));
	const char *again = probed(defer(free, settings_of(blocks_of(probed(NULL)))));
	const char *renamed = probed(mock->settings);
	const char *beside = probed(
		defer(free, settings_of("display d { module = 16x2  i2c { address = 0x26 } }")));

	mock_free(mock);
	assert_string_equal(blocks_of(renamed), "");
	assert_contains(blocks_of(beside), "address = 0x27");
	assert_string_equal(blocks_of(again), "");
	assert_contains(again, "has a display i2c-1-27 already");
	defer(free_mock, mock_simulate(mock_new(&relays, "module = 16x2")));
	assert_string_equal(blocks_of(probed(NULL)), "");
	assert_contains(probed(NULL), "At 0x27 is a PCF8574 behind which no module answers");
}
