#include "tests/config/fixture.h"
#include "tests/support/judge.h"
#include "tests/support/mock.h"
#include "tests/support/process.h"

#define HD44780 "[server]\nDriver=hd44780\n[hd44780]\n"
#define BACKPACK \
	"ConnectionType=i2c\nDevice=/dev/i2c-1\ni2c_line_RS=1\ni2c_line_RW=2\ni2c_line_EN=4\n" \
	"i2c_line_D4=0x10\ni2c_line_D5=0x20\ni2c_line_D6=0x40\ni2c_line_D7=0x80\n"

TEST(server_and_menu_sections_are_read)
{
	static const char *const cases[][2] = {
		{ "BIND = ::1 ; any case\nport=0x3562", "listen = {\"[::1]:13666\"}" },
		{ "WaitTime=2.5\nWaitTime=9", "wait-time = 2.5" },
		{ "User=\"lcd\" # quoted\nForeground=Y\nReportToSyslog=on\nReportLevel=3",
		  "user = \"lcd\" foreground = true syslog = true log-level = 3" },
		{ "ServerScreen=no\nHeartbeat=0\nBacklight=true",
		  "server-screen = \"off\" heartbeat = \"off\" backlight = \"on\"" },
		{ "AutoRotate=off\nTitleSpeed=3\nFrameInterval=50000",
		  "auto-rotate = false title-speed = 3 tick-us = 50000" },
		{ "Hello=\"a#b\\t\\\"\"c\nhello=two words  \nGoodBye=",
		  "hello = {\"a#b\\x09\\\"c\", \"two words\"} goodbye = {\"\"}" },
		{ "ToggleRotateKey=T\nScrollUpKey=U",
		  "pause = \"T\" previous = \"Left\" next = \"Right\" scroll-up = \"U\"" },
		{ "[ Menu ]\nMenuKey=M\nDownKey=D\nPermissiveGoto=true",
		  "escape = \"M\" enter = \"\" up = \"\" down = \"D\" left = \"\" right = \"\" "
		  "permissive-goto = true" },
		{ "Unknown=1\n[CFontz]\nbroken line\nSize=\"open\n[text]\nSize=16x2",
		  "size = \"16x2\"" },
		{ "Driver=my panel\n[My Panel]\nFile=\"t6963.so\"\nSize=240x64\nbidirectional=no",
		  "display \"my-panel\" { controller = \"t6963c\" size = \"240x64\"" },
		{ "Driver=t6963\n[t6963]\nbidirectional=no\nPort=0x278",
		  "write-only = true write-delay-us = 10 parport { address = 0x278 }" },
		{ "Driver=linux_input\n[linux_input]\nkey=1,Escape\nKey=0x1c,Enter",
		  "keys = {\"1,Escape\", \"0x1c,Enter\"}" },
	};

	check_outcomes("[server]\nDriver=text\n", cases);
	assert_contains(outcome_of("[server]\nReportToSyslog = yes\n"), "display \"curses\"");
}

TEST(hd44780_section_is_read)
{
	static const char *const cases[][2] = {
		{ "Device=/dev/ttyS0\npin_RS=x", "parport { address = 0x378 wiring = \"4bit\" }" },
		{ "Backlight=yes", "wiring = \"4bit\" backlight = \"D5\"" },
		{ "Size=20x6\nvspan=4, 2",
		  "row-addresses = {0x00, 0x40, 0x14, 0x54, 0x00, 0x40} controller-rows = {4, 2}" },
		{ "ExtendedMode=yes", "row-addresses = {0x00, 0x20, 0x40, 0x60} controller-rows = "
				      "{4} variant = \"ks0073\"" },
		{ "Size=16x3\nModel=extended\nLineAddress=0x10",
		  "row-addresses = {0x00, 0x10, 0x20}" },
		{ "LineAddress=0x10", "row-addresses = {0x00, 0x40, 0x14, 0x54}" },
		{ "Model=winstar_oled\nCharMap=hd44780_euro",
		  "variant = \"ws0010\" rom = \"A02\"" },
		{ "CharMap=hd44780_cp1251\n[server]\nHello=\xc6\xf3\xea",
		  "charset = \"cp1251\" hello = {\"Жук\"}" },
		{ "CharMap=none\n[server]\nHello=\xdf", "charset = \"raw\" hello = {\"ß\"}" },
		{ "Lastline=no", "last-dot-row = false" },
		{ "DelayMult=4\nRefreshDisplay=5", "repair-every = 5 delay-factor = 4" },
		{ "RefreshDisplay=0\nKeepAliveDisplay=60", "repair-every = 60" },
		{ "ConnectionType=winamp\nKeypad=yes\nKeyDirect_2=Up\nKeyMatrix_4_1=Enter",
		  "direct = {\"A\", \"Up\", \"C\", \"D\", \"E\"} row1 = {\"1\", \"2\", \"3\", "
		  "\"Enter\", \"E\"}" },
		{ "ConnectionType=i2c\nPort=0x3F\nBacklight=yes",
		  "address = 0x3f expander = \"pcf8574\" data = {\"0\", \"1\", \"2\", \"3\"} rs = "
		  "\"4\" rw = \"5\" e = \"6\" backlight = \"7\" backlight-on = \"low\"" },
		{ "ConnectionType=i2c\nPort=0xA0", "address = 0x20 expander = \"pca9554\"" },
		{ BACKPACK "Backlight=yes", "backlight = \"none\"" },
		{ "ConnectionType=piplate\nKeypad=yes\nKeyDirect_1=Enter",
		  "address = 0x20 expander = \"mcp23017\" } keypad { direct = {\"Enter\"," },
		{ "ConnectionType=raspberrypi\nPort=0x378\npin_RS=4",
		  "gpio { data = {\"25\", \"24\", \"23\", \"18\"} rs = \"4\" e = \"8\" }" },
		{ "ConnectionType=raspberrypi\nSize=40x4\nBacklight=external",
		  "e2 = \"22\" backlight = \"17\"" },
	};

	check_outcomes(HD44780, cases);
}

TEST(mistakes_in_lcdd_conf_name_file_line_and_cause)
{
	static const char *const cases[][2] = {
		{ "ConnectionType=lcd2usb", "test.conf:4: ConnectionType: \"lcd2usb\" is not one "
					    "of 4bit, 8bit, winamp, i2c," },
		{ "[server]\nDriver=CFontz", "test.conf:5: Driver: glyphd has no such driver: "
					     "\"CFontz\" is not one of hd44780, t6963," },
		{ "Size=20", "test.conf:4: Size: \"20\" is not a size such as 20x4" },
		{ "Size 20x4",
		  "test.conf:4: [hd44780]: this line is neither Key=value nor a comment" },
		{ "Size=\"20x4", "test.conf:4: Size: this quote is never closed" },
		{ "Backlight=dim", "test.conf:4: Backlight: \"dim\" is not yes or no" },
		{ "vspan=2,1", "add up to 3, but the size has 4 rows" },
		{ "vspan=2,1,1", "test.conf:4: vspan: more than 2 entries" },
		{ "ConnectionType=i2c\ni2c_line_RS=3",
		  "test.conf:5: i2c_line_RS: 0x03 is not a single bit" },
		{ "ConnectionType=i2c\ni2c_line_RS=1", "pin 0 is used twice, for DB4 and for RS" },
		{ "ConnectionType=gpiod", "pin_D4 is missing" },
		{ "[server]\nWaitTime=2,5",
		  "test.conf:5: WaitTime: \"2,5\" is not a number of seconds" },
		{ "[server]\nHello=5\x80",
		  "test.conf:5: Hello: byte 0x80 is neither UTF-8 nor Latin-1" },
		{ "[server]\nHello=\xcf\xf0\xe8\xe2\xe5\xf2",
		  "test.conf:5: Hello: this looks like neither UTF-8 nor Latin-1" },
		{ "[menu", "test.conf:4: [menu]: this [ is never closed" },
	};

	check_outcomes(HD44780, cases);
	assert_contains(outcome_of("[[["), "there is no display");
}

TEST(backlight_conventions_of_lcdd_reach_the_pin)
{
	static const struct {
		const char *keys;
		bool high_when_on, high_when_off;
	} cases[] = {
		{ "Backlight=yes\nBacklightInvert=yes", true, false },
		{ "Backlight=yes", false, true },
		{ "Backlight=no", true, true },
		{ "Backlight=no\nBacklightInvert=yes", true, true },
	};

	for (int i = 0; i < COUNT_OF(cases); i++) {
		struct mock *mock = mock_open(mock_of(
			&backpack,
			settings_of(fmt(HD44780 BACKPACK "i2c_line_BL=8\n%s", cases[i].keys))));

		for (int on = 1; on >= 0; on--) {
			scramble_frame(mock->frame, &(uint64_t){ on }, 4);
			mock->frame->backlight = on;
			assert_string_equal(mock_show(mock), "");
			assert_int_equal(mock->outputs >> 3 & 1,
					 on ? cases[i].high_when_on : cases[i].high_when_off);
		}
		mock_free(mock);
	}
}

static const char *debian_sample(const char *filter)
{
	int status;
	const char *text =
		capture(fmt("set -e; sample=${LCDD_SAMPLE:-/usr/share/doc/lcdproc/LCDd.conf.gz}; "
			    "test -f $sample; zcat $sample | %s",
			    filter),
			&status);

	if (status)
		skip();
	return text;
}

TEST(debians_annotated_sample_loads_with_each_driver)
{
	for (const char *const *driver = WORDS("curses", "text", "hd44780", "t6963"); *driver;
	     driver++)
		assert_contains(
			outcome_of(debian_sample(fmt(
				"sed 's/^Driver=.*/Driver=%s\\nDriver=linux_input/'", *driver))),
			fmt("display \"%s\"", *driver));
}

TEST(every_key_of_debians_sample_is_on_the_migration_page)
{
	char *keys = (char *)debian_sample(
		"sed -nE '/^\\[(server|menu|hd44780|t6963|linux_input|text|curses)\\]/,/^## /"
		"s/^#?([A-Za-z]+)(_[0-9_]+)?=.*/\\1/p'");
	const char *page = defer(free, read_file(SOURCE_DIR "/docs/migration.md"));

	assert_contains(keys, "ClearGraphic");
	for (const char *key; (key = strtok_r(NULL, "\n", &keys));)
		assert_contains(page, fmt("`%s", key));
}
