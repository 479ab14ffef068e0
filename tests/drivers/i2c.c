#include <linux/i2c.h>

#include "drivers/bus/pins.h"
#include "tests/drivers/fixture.h"
#include "tests/drivers/hosts.h"

#define SMBUS (I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA)

const struct mock_host hosts[] = {
	{ "a Pi", 100, .latency = 60 * MICROSECOND },
	{ "a fast Pi", 400, .latency = 0 },
	{ "fast mode plus", 1000, .latency = 0 },
	{ "CP2112", 100, 2 * MILLISECOND, 61, EINVAL, .lacks_joining = true },
	{ "CP2615", 400, MILLISECOND, 54, .refusal = EOPNOTSUPP },
	{ "a tiny buffer", 400, 0, 4, .refusal = EOPNOTSUPP },
	{ "two bytes", 100, 0, 2, EOPNOTSUPP, .lacks_joining = true },
	{ "MCP2221", 400, .latency = 4 * MILLISECOND },
	{ "piix4", 100, .smbus = SMBUS },
	{ "a fast SMBus", 400, .smbus = SMBUS },
	{ "i801", 100, .smbus = SMBUS | I2C_FUNC_SMBUS_I2C_BLOCK },
	{ 0 },
};

static const struct {
	const struct harness *harness;
	const char *name;
	int most_bits; /* for a 20x4 */
} expanders[] = {
	{ &backpack, "pcf8574", 11 + 9 * (1 + 4 * 80) }, /* one byte raises RS */
	{ &pca9554, "pca9554", 3000 },
	{ &mcp23008, "mcp23008", 3600 },
	{ &plate, "mcp23017", 3600 },
};

enum { ON_PCF8574, ON_PCA9554, ON_MCP23008, ON_MCP23017 };

static const struct mock_host *host_named(const char *name)
{
	const struct mock_host *host = hosts;

	while (strcmp(host->name, name) != 0)
		host++;
	return host;
}

static struct mock *start(int expander, const struct mock_host *host, const char *module)
{
	struct mock *mock =
		mock_of(expanders[expander].harness,
			settings_of(fmt("display d { module = %s  i2c { expander = %s } }", module,
					expanders[expander].name)));

	mock->host = *host;
	return mock_open(mock_simulate(mock));
}

TEST(backpack_at_the_address_of_an_oled_gets_a_warning)
{
	static const struct {
		int address;
		bool is_doubted;
	} cases[] = { { 0x3b, false }, { 0x3c, true }, { 0x3d, true }, { 0x3e, false } };

	for (int i = 0; i < COUNT_OF(cases); i++) {
		const char *config =
			fmt("display d { module = 16x2  i2c { address = %#x } }", cases[i].address);
		struct mock *mock = mock_of(expanders[ON_PCF8574].harness, settings_of(config));
		const char *warning = mock_open(mock_simulate(mock))->panel.bus.warning;

		mock_free(mock);
		assert_int_equal(warning && strstr(warning, "an OLED's"), cases[i].is_doubted);
	}
}

TEST(expander_that_is_named_as_another_gets_a_warning)
{
	static const int cases[][2] = {
		{ ON_MCP23008, ON_PCF8574 },  { ON_MCP23017, ON_PCF8574 },
		{ ON_MCP23008, ON_MCP23017 }, { ON_PCF8574, ON_MCP23008 },
		{ ON_PCF8574, ON_MCP23017 },  { ON_PCF8574, ON_PCA9554 },
	};

	for (int i = 0; i < COUNT_OF(cases); i++) {
		const char *config = fmt("display d { module = 16x2  i2c { expander = %s } }",
					 expanders[cases[i][1]].name);
		struct mock *mock = mock_of(expanders[cases[i][0]].harness, settings_of(config));
		const char *warning = mock_open(mock_simulate(mock))->panel.bus.warning;

		mock_free(mock);
		assert_contains(warning ? warning : fmt("none in case %d", i), "like another chip");
	}
	for (const struct mock_host *host = hosts; host->name; host++)
		for (int i = 0; i < COUNT_OF(expanders); i++) {
			struct mock *mock = start(i, host, "16x2");

			assert_null(mock->panel.bus.warning);
			mock_free(mock);
		}
}

TEST(every_expander_works_on_every_host_with_no_setting)
{
	for (const struct mock_host *host = hosts; host->name; host++)
		for (int i = 0; i < COUNT_OF(expanders); i++) {
			struct mock *mock = start(i, host, "AND721");

			show_random_frames(mock, i, 5);
			mock->key = expanders[i].harness == &plate ? 3 : 0;
			assert_true(!mock->key || pins_scan(&mock->panel.bus) == 3);
			assert_true(bus_probe(mock->panel.bus.config, &(struct error){ 0 }));
			mock_free(mock);
		}
}

static long bits_for_a_repaint(struct mock *mock)
{
	assert_shows(mock);
	mock->calls = mock->wire_bits = 0;
	write_text(mock->frame, 0, 0, repeated(mock->frame->cells[0].value == '#' ? "*" : "#", 80));
	assert_shows(mock);
	return mock->wire_bits;
}

TEST(repaint_on_a_pi_is_one_stream_without_padding)
{
	for (int i = 0; i < COUNT_OF(expanders); i++) {
		struct mock *mock = start(i, hosts, "20x4");

		assert_in_range(bits_for_a_repaint(mock), 80 * 4 * 9, expanders[i].most_bits);
		assert_int_equal(mock->calls, 1);
		mock_free(mock);
	}
}

TEST(limit_of_a_host_is_found_to_the_byte_and_its_latency_costs_no_padding)
{
	struct mock *mock = start(ON_PCF8574, host_named("CP2112"), "20x4");

	for (int i = 0; i < 3; i++)
		bits_for_a_repaint(mock);
	assert_int_equal(bits_for_a_repaint(mock), 6 * 11 + 9 * 320);
	assert_int_equal(mock->calls, howmany(320, 61));
	mock_free(mock);
}

TEST(given_speed_is_believed)
{
	struct mock *mock = mock_of(
		&backpack, settings_of("display d { module = 20x4  i2c { speed-khz = 400 } }"));

	assert_true(bits_for_a_repaint(mock_open(mock_simulate(mock))) >= 80 * 6 * 9);
	mock_free(mock);
}

TEST(fast_clock_adds_only_the_bytes_that_fill_an_instructions_time)
{
	for (int i = 0; i < COUNT_OF(expanders); i++) {
		struct mock *mock = start(i, host_named("a fast Pi"), "20x4");

		assert_in_range(bits_for_a_repaint(mock), 80 * 6 * 9, 80 * 6 * 9 + 100);
		mock_free(mock);
	}
}

static long bits_for(struct mock *mock, int x, const char *text)
{
	mock->wire_bits = 0;
	write_text(mock->frame, x, 0, text);
	assert_shows(mock);
	return mock->wire_bits;
}

TEST(small_change_on_an_mcp_costs_no_more_than_a_register_write_for_each_step)
{
	const int register_write = 11 + 2 * 9;

	for (int i = ON_MCP23008; i <= ON_MCP23017; i++)
		for (const struct mock_host *host = hosts; host->name; host++) {
			if (host->khz != 100)
				continue;

			struct mock *mock = start(i, host, "20x4");

			assert_shows(mock);
			bits_for(mock, 5, "a");
			assert_in_range(bits_for(mock, 6, "b"), 4 * 9, 4 * register_write);
			assert_in_range(bits_for(mock, 15, "c"), 10 * 9, 10 * register_write);
			mock->frame->backlight = false;
			assert_in_range(bits_for(mock, 0, ""), 9, 2 * register_write);
			mock_free(mock);
		}
}

TEST(module_may_have_e_on_one_port_of_an_mcp23017_and_its_data_on_the_other)
{
	for (const struct mock_host *host = hosts; host->name; host++) {
		struct mock *mock = mock_new(&split_plate, "module = 20x4");

		mock->host = *host;
		show_random_frames(mock_open(mock_simulate(mock)), 1, 5);
		mock_free(mock);
	}
}

/* Returns how many bytes went astray, or -1 if the repaint was over before that call. */
static long cut_the_power_in_a_repaint(int expander, const struct mock_host *host, int call)
{
	struct mock *mock = start(expander, host, "8x2");

	assert_shows(mock);
	mock->cut_before_call = mock->calls + call;
	write_text(mock->frame, 0, 0, repeated("#", 16));
	assert_true(panel_show(&mock->panel, mock->frame));

	long strays = mock->calls < mock->cut_before_call ? -1 : mock->stray_writes;

	mock->cut_before_call = 0;
	mock->skew += SECOND;
	panel_reset(&mock->panel, false);
	mock->model->bad_edges = mock->model->too_soon = 0; /* its pins floated */
	assert_shows(mock);
	mock->key = 3;
	assert_true(expander != ON_MCP23017 || pins_scan(&mock->panel.bus) == 3);
	mock_free(mock);
	return strays;
}

TEST(power_cut_between_any_two_transfers_leaves_the_other_registers_alone)
{
	static const char *const names[] = { "a Pi", "CP2615", "a tiny buffer", "two bytes",
					     "piix4" };

	for (int i = ON_MCP23008; i <= ON_MCP23017; i++)
		for (int n = 0; n < COUNT_OF(names); n++) {
			int call = 1;

			while (cut_the_power_in_a_repaint(i, host_named(names[n]), call) == 0)
				call++;
			assert_true(call > 1);
			assert_int_equal(cut_the_power_in_a_repaint(i, host_named(names[n]), call),
					 -1);
		}
}

TEST(where_writes_cannot_be_joined_a_power_cut_spoils_one_transfer_and_a_repair_mends_it)
{
	static const char *const names[] = { "CP2112", "i801" };

	for (int i = ON_MCP23008; i <= ON_MCP23017; i++)
		for (int n = 0; n < COUNT_OF(names); n++) {
			const struct mock_host *host = host_named(names[n]);
			long strays = cut_the_power_in_a_repaint(i, host, 1);

			assert_int_equal(strays, 0);
			for (int call = 2; strays >= 0; call++) {
				strays = cut_the_power_in_a_repaint(i, host, call);
				assert_true(strays <
					    (host->smbus ? I2C_SMBUS_BLOCK_MAX : host->longest));
			}
		}
}

TEST(backpack_at_an_oleds_address_gets_a_warning)
{
	for (int address = 0x3d; address <= 0x3e; address++) {
		struct mock *mock =
			mock_of(&backpack,
				settings_of(fmt("display d { module = 16x2  i2c { address = %d } }",
						address)));

		assert_int_equal(mock_open(mock_simulate(mock))->panel.bus.warning != NULL,
				 address == 0x3d);
		mock_free(mock);
	}
}

TEST(silence_on_i2c_lists_the_usual_addresses)
{
	struct mock *mock = mock_new(&backpack, "module = 8x2");
	struct error error;

	mock->failure = EREMOTEIO;
	assert_false(bus_probe(&mock->settings->displays[0].bus, &error));
	assert_contains(error.text, "nothing answers at 0x27 on /dev/i2c-1");
	assert_contains(error.text, "0x27 and 0x3f");
	mock_free(mock);
}
