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
		  "write-only = true write-delay-us = 150 parport { address = 0x278 }" },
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
		{ "Model=weh00xxyya\nCharMap=weh001602a_1", "rom = \"ws0010\" font-bank = 1" },
		{ "Model=winstar_oled\nFontBank=2", "rom = \"cyrillic\" font-bank = 2" },
		{ "FontBank=3\nCharMap=sed1278f_0b", "rom = \"sed1278\" font-bank = 3" },
		{ "ConnectionType=ezio\nKeypad=yes\nKeyMatrix_4_2=Up\nDelayMult=2",
		  "delay-factor = 1" },
		{ "ConnectionType=ezio\nKeypad=yes\nKeyMatrix_4_2=Up",
		  "\"/dev/lcd\" baud = 2400 adapter = \"ezio\" } keypad { direct = {\"A\", \"Up\", "
		  "\"C\", \"D\"} }" },
		{ "ConnectionType=ezio", "read-keys = false" },
		{ "ConnectionType=los-panel\nSpeed=57600\nBrightness=x\nDevice=/dev/ttyS1",
		  "\"/dev/ttyS1\" baud = 57600 adapter = \"los-panel\" } }" },
		{ "ConnectionType=lcd2usb\nContrast=825\nBrightness=4\nKeypad=yes",
		  "brightness = 0.4 off-brightness = 30 contrast = 82.5 read-keys = true" },
		{ "[server]\nDriver=lirc", "display \"hd44780\"" },
		{ "[server]\nDriver=xosd\nDriver=debug\nDriver=HD44780", "display \"hd44780\"" },
		{ "FontBank=4", "rom = \"A00\" instruction-us" },
		{ "Model=winstar_oled\nBacklight=internal", "switch-backlight = true" },
		{ "Model=winstar_oled\nBacklight=internal", "wiring = \"4bit\" } }" },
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

TEST(sections_of_panels_are_read_with_lcdds_defaults)
{
	static const char *const cases[][2] = {
		{ "MtxOrb", "brightness = 100 off-brightness = 0 contrast = 48 read-keys = true "
			    "variant = \"lcd\" rom = \"A00\" dimmable = true serial { device = "
			    "\"/dev/lcd\" baud = 19200 }" },
		{ "mtxorb\n[MtxOrb]\nType=vkd\nContrast=1\nhasAdjustableBacklight=no\nBrightness=5",
		  "switch-backlight = true read-keys = true variant = \"vkd\"" },
		{ "MtxOrb\n[MtxOrb]\nKeyMap_B=Up\nKeyMap_Y=Down\nSpeed=115200",
		  "baud = 19200 } keypad { row1 = {\"\", \"Up\"} row5 = {\"\", \"\", \"\", \"\", "
		  "\"Down\"} }" },
		{ "CFontz", "contrast = 56 read-keys = true variant = \"v1\" serial { device = "
			    "\"/dev/lcd\" baud = 9600 }" },
		{ "CFontz\n[CFontz]\nNewFirmware=yes\nSpeed=19200",
		  "\"v2\" serial { device = \"/dev/lcd\" baud = 19200 }" },
		{ "CFontzPacket", "contrast = 56 read-keys = true variant = \"633\" serial { "
				  "device = \"/dev/lcd\" baud = 19200 }" },
		{ "CFontzPacket\n[CFontzPacket]\nModel=631", "size = \"20x2\"" },
		{ "CFontzPacket\n[CFontzPacket]\nOldFirmware=yes", "variant = \"633-old\"" },
		{ "CFontzPacket\n[CFontzPacket]\nOldFirmware=yes\nModel=635",
		  "\"635\" serial { device = \"/dev/lcd\" baud = 115200 }" },
		{ "icp_a106", "controller = \"qnap\" size = \"16x2\"" },
		{ "sdeclcd", "size = \"20x2\" repair-every = 30 delay-factor = 1 switch-backlight "
			     "= true backlight-timeout = 30" },
		{ "sdeclcd", "address = 0x378 wiring = \"sdec\" } keypad { direct = {\"Up\"," },
		{ "imon", "rom = \"A02\" node { device = \"/dev/usb/lcd\" }" },
		{ "imonlcd", "contrast = 20 read-keys = true variant = \"ffdc\" on-exit = "
			     "\"clock\" full-disc = false node { device = \"/dev/lcd0\" }" },
		{ "imonlcd\n[imonlcd]\nProtocol=1\nOnExit=2\nDiscMode=1",
		  "variant = \"0038\" on-exit = \"dark\" full-disc = true" },
		{ "lirc", "there is no display" },
	};

	check_outcomes("[server]\nDriver=", cases);
}

TEST(mistakes_in_lcdd_conf_name_file_line_and_cause)
{
	static const char *const cases[][2] = {
		{ "ConnectionType=i3c",
		  "test.conf:4: ConnectionType: glyphd has no such connection: "
		  "\"i3c\" is not one of 4bit, 8bit," },
		{ "ConnectionType=usb4all",
		  "test.conf:4: ConnectionType: LCDd has this, and glyphd does not yet" },
		{ "[server]\nDriver=CFonts", "test.conf:5: Driver: glyphd has no such driver: "
					     "\"CFonts\" is not one of hd44780, t6963," },
		{ "[server]\nDriver=glcd",
		  "test.conf:5: Driver: LCDd has this, and glyphd does not yet" },
		{ "ConnectionType=lcd2usb\nContrast=1001",
		  "test.conf:5: Contrast: \"1001\" is not a whole number from 0 to 1000" },
		{ "ExtendedMode=yes\nLineAddress=0x40",
		  "test.conf:5: LineAddress: \"0x40\" is not a whole number from 1 to 42" },
		{ "ConnectionType=ezio\nSpeed=2500", "2500 baud is not one of 300, 600," },
		{ "ConnectionType=vdr-wakeup\nSize=40x4",
		  "drives one controller on a serial adapter" },
		{ "Size=20", "test.conf:4: Size: \"20\" is not a size such as 20x4" },
		{ "Size 20x4",
		  "test.conf:4: [hd44780]: this line is neither Key=value nor a comment" },
		{ "Size=\"20x4", "test.conf:4: Size: this quote is never closed" },
		{ "Backlight=dim", "test.conf:4: Backlight: \"dim\" is not yes or no" },
		{ "ConnectionType=i2c\nSize=40x4", "second enable line, which the ConnectionType" },
		{ "ConnectionType=8bit\nSize=40x4",
		  "second enable line, which the ConnectionType" },
		{ "Model=ks0073\nLineAddress=4", "LineAddress: the rows at 0x00 and 0x04 overlap" },
		{ "vspan=2,1", "the rows of vspan add up to 3, but the size has 4 rows" },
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
		{ "CharMap=hd44780_8859_5\n[server]\nHello=\x93\xd0\x94",
		  "test.conf:6: Hello: byte 0x93 is neither UTF-8 nor a letter of the charset" },
		{ "Grö ße=1", "test.conf:4: Grö ße: a key is one word of ASCII" },
		{ "[server] x", "only a comment may follow the ]" },
		{ "Keypad=yes\nKeyDirect_1=a_name_that_is_much_too_long_for_a_key",
		  "test.conf:5: KeyDirect_1: the name is longer" },
		{ "[menu", "test.conf:4: [menu]: this [ is never closed" },
	};

	check_outcomes(HD44780, cases);
	assert_contains(outcome_of("[[["), "there is no display");
}

TEST(key_without_a_value_has_its_default)
{
	static const char *const keys[] = { "Port",
					    "Size",
					    "ConnectionType",
					    "CharMap",
					    "Keypad",
					    "Backlight",
					    "DelayMult",
					    "[server]\nPort",
					    "[server]\nBind",
					    "[server]\nWaitTime",
					    "[server]\nHeartbeat",
					    "[server]\nUser",
					    "[server]\nDriver" };
	const char *usual = outcome_of(HD44780);

	for (int i = 0; i < COUNT_OF(keys); i++)
		assert_string_equal(outcome_of(fmt(HD44780 "%s=", keys[i])), usual);
}

TEST(backlight_lines_add_up_and_cyrillic_maps_are_for_rom_a02)
{
	static const char *const cases[][2] = {
		{ "Backlight=internal\nBacklight=external", "switch-backlight = true" },
		{ "Backlight=none\nBacklight=yes", "switch-backlight = true" },
		{ "Backlight=none\nBacklight=dim", "switch-backlight = false" },
		{ "Model=winstar_oled\nBacklight=none\nBacklight=internal",
		  "switch-backlight = true" },
		{ "Model=winstar_oled\nBacklight=internal\nOffBrightness=300",
		  "switch-backlight = false" },
		{ "ConnectionType=i2c\nDevice=", "device = \"/dev/i2c-0\"" },
		{ "[server]\nGoodBye=\"\xff bye \x7f\"", "goodbye = {\"█ bye ←\"}" },
		{ "CharMap=hd44780_koi8_r", "rom = \"A02\"" },
		{ "CharMap=hd44780_cp1251", "rom = \"A02\"" },
		{ "CharMap=hd44780_8859_5", "rom = \"A02\"" },
	};

	check_outcomes(HD44780, cases);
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
	for (const char *const *driver =
		     WORDS("curses", "text", "hd44780", "t6963", "MtxOrb", "CFontz", "CFontzPacket",
			   "icp_a106", "sdeclcd", "imon", "imonlcd");
	     *driver; driver++)
		assert_contains(
			outcome_of(debian_sample(fmt(
				"sed 's/^Driver=.*/Driver=%s\\nDriver=linux_input/'", *driver))),
			fmt("display \"%s\"", *driver));
}

TEST(every_key_of_debians_sample_is_on_the_migration_page)
{
	char *keys =
		(char *)debian_sample("sed -nE "
				      "'/"
				      "^\\[(server|menu|hd44780|t6963|linux_input|text|curses|"
				      "MtxOrb|CFontz|CFontzPacket|icp_a106|imon|imonlcd)\\]/,/^## /"
				      "s/^#?([A-Za-z]+)(_[0-9A-Za-z_]+)?=.*/\\1/p'");
	const char *page = defer(free, read_file(SOURCE_DIR "/docs/migration.md"));

	assert_contains(keys, "ClearGraphic");
	for (const char *key; (key = strtok_r(NULL, "\n", &keys));)
		assert_contains(page, fmt("`%s", key));
}
