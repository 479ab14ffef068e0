
#include "tests/config/fixture.h"

#define GPIO "gpio { rs = 7  e = 8  data = {25, 24, 23, 18} }"

TEST(glyphd_conf_is_read)
{
	static const char *const cases[][2] = {
		{ "", "listen = {\"127.0.0.1:13666\"}" },
		{ "display d { module = and721  i2c { } }",
		  "module = \"AND721\" controller = \"hd44780\" size = \"20x4\"" },
		{ "display d { module = AND721  i2c { } }",
		  "instruction-us = 120 clear-us = 4900" },
		{ "display d { module = AND721  instruction-us = 200 }",
		  "instruction-us = 200 clear-us = 4900" },
		{ "display d { module = \"20 X 4\" }", "instruction-us = 59 clear-us = 2160" },
		{ "display d { module = 8x2  i2c { } }",
		  "i2c { device = \"/dev/i2c-1\" address = 0x27" },
		{ "display d { module = 240X64 }", "controller = \"t6963c\" size = \"240x64\"" },
		{ "display d { module = mine }\nmodule mine { controller = t6963c  size = 192x64  "
		  "font-width = 8 }",
		  "font-width = 8" },
		{ "display d { module = 8x2  parport { rs = 17  e = INIT  data = {2, 3, 4, D3} } }",
		  "rs = \"17\" e = \"INIT\"" },
		{ "button Enter { line = 20 }", "button \"Enter\" { line = \"20\" pull = \"up\"" },
		{ "hello = {'$HOME \"#1\"', # why not\n \"a//b\" /* two */ }",
		  "hello = {\"\\$HOME \\\"#1\\\"\", \"a//b\"}" },
		{ "display d { terminal { } }", "size = \"20x4\"" },
		{ "display d { module = CFA635  brightness = 12.5%  serial { device = x } }",
		  "brightness = 12.5 off-brightness = 0 contrast = 35" },
		{ "display d { module = CFA635  serial { device = x } }",
		  "baud = 115200 } keypad { direct = {\"Up\"," },
		{ "display d { module = CFA635 }", "terminal { picture = \"auto\" } }" },
		{ "night { from = 0:00  to = 7:05  brightness = 0 }",
		  "from = \"00:00\" to = \"07:05\" brightness = 0" },
		{ "wait-time = 0.25", "wait-time = 0.25" },
	};

	check_outcomes("", cases);
}

TEST(mistakes_in_glyphd_conf_name_file_line_key_and_what_is_allowed)
{
	static const char *const cases[][2] = {
		{ "hartbeat = off",
		  "test.conf:4: no such option 'hartbeat'; allowed here: listen, user," },
		{ "keys { }\nkeys { }", "there is such a block already" },
		{ "display d { controller = hd4478 }", "\"hd4478\" is not one of hd44780, t6963c" },
		{ "display \"a b\" { module = 8x2 } display a-b { module = 8x2 }",
		  "two displays named a-b" },
		{ "evdev{device=a}evdev{device=b}evdev{device=c}evdev{device=d}evdev{device=e}",
		  "more than 4 input devices" },
		{ "listen = {\"unix:\"}", "the path of a Unix socket has 1 to" },
		{ "button A { line = 1  pull = down }", "its pull would keep it pressed" },
		{ "display d { module = 20x4  row-addresses = {0, 64} }",
		  "has 2 entries, but the size has 4 rows" },
		{ "display d { module = 20x2  row-addresses = {0, 0x60} }", "runs out of DDRAM" },
		{ "display d { module = 20x4  variant = ks0073  font-bank = 1 }",
		  "has no font banks" },
		{ "display d { module = SH1106-128x64  shift-every = 0.5 }", "a second at least" },
		{ "display d { module = iMON-VFD  size = 20x2 }",
		  "the size of an iMON VFD is 16x2" },
		{ "display d { module = 8x2  parport { device = x  address = 0x378 } }",
		  "keep one" },
		{ "heartbeat = maybe",
		  "test.conf:4: heartbeat: \"maybe\" is not one of off, on, open" },
		{ "heartbeat = on\nheartbeat = off", "test.conf:5: heartbeat is set twice" },
		{ "hello = {a}\nhello = {b}", "test.conf:5: hello is set twice" },
		{ "listen = {\"localhost\"}",
		  "test.conf:4: listen: \"localhost\" is not like 127.0.0.1:13666" },
		{ "user = \"open", "test.conf:4: this quote is never closed" },
		{ "display d {\nmodule = 8x2", "test.conf:4: this { is never closed" },
		{ "display d { module = AND7 }",
		  "test.conf:4: module: \"AND7\" is neither a size" },
		{ "display d { module = 80x25 }", "too much for an HD44780" },
		{ "display d { module = 8x2\nfont-width = 8 }",
		  "test.conf:5: font-width: this is a key of the t6963c" },
		{ "display d { module = AND1391  font-width = 7 }", "font-width is 6 or 8" },
		{ "display d { module = 16x2  row-addresses = {0, 8} }",
		  "the rows at 0x00 and 0x08 overlap" },
		{ "display d { module = 8x2\ni2c { address = 0x100 } }",
		  "test.conf:5: address: \"0x100\" is not a whole number from 3 to 239 (0x03 to "
		  "0xef)" },
		{ "display d { module = 8x2  i2c { address = 027 } }",
		  "could be octal or decimal" },
		{ "display d { module = 8x2  i2c { } terminal { } }", "a display has one bus" },
		{ "display d { module = 8x2  busy-flag = true  i2c { } }",
		  "the i2c bus cannot read" },
		{ "display d { module = 8x2  busy-flag = true  " GPIO " }",
		  "R/W has no pin; give it one with \"rw\", or set busy-flag = false" },
		{ "display d { module = 8x2  busy-flag = true  parport { } }",
		  "reading needs the data pins on D0-D7" },
		{ "display d { module = AND791  " GPIO " }",
		  "test.conf:4: display d: gpio: E2 has no pin" },
		{ "display d { module = AND1391  " GPIO " }", "rs: this module has no RS pin" },
		{ "display d { module = 8x2  gpio { rs = 7  e = 7  data = {1, 2, 3, 4} } }",
		  "pin 7 is used twice, for RS and for E" },
		{ "display d { module = 8x2  gpio { rs = 7  e = 8  data = {1, 2, 3} } }",
		  "give four (DB4-DB7) or eight" },
		{ "display d { module = 8x2  " GPIO " }\nbutton Up { line = 24 }",
		  "test.conf:5: button Up: line 24 is used twice: it is also DB5" },
		{ "display a { module = 8x2  i2c { } }\ndisplay b { module = 8x2  i2c { } }",
		  "the same device and address" },
		{ "display d { i2c { } }", "its size is not known" },
		{ "button Up { }", "it has no line" },
		{ "evdev { keys = {Enter} }", "a key code and a name" },
		{ "module unused { size = big }", "test.conf:4: size: \"big\" is not a size" },
	};

	check_outcomes("# Comments must not\n/* throw the count\nof lines */ // off\n", cases);
}

TEST(bad_times_and_percentages_name_what_is_allowed)
{
	static const char *const cases[][2] = {
		{ "night { from = \"25:00\" }",
		  "from: \"25:00\" is not a time from \"00:00\" to \"23:59\"" },
		{ "night { to = \"7:5\" }", "\"7:5\" is not a time" },
		{ "night { to = 7pm }", "\"7pm\" is not a time" },
		{ "night { from = 22:30 }", "test.conf:1: night: it needs two different times" },
		{ "night { from = 0:00  to = 24:00 }", "it needs two different times" },
		{ "night { brightness = 120 }", "is not a percentage from 0 to 100" },
		{ "sleep-after = -1", "sleep-after: \"-1\" is not" },
	};

	check_outcomes("", cases);
}

TEST(module_and_bus_that_do_not_go_together_name_what_would)
{
	static const char *const cases[][2] = {
		{ "display d { module = 8x2  i2c { address = 0x7e } }",
		  "as boards often print it; write 0x3f" },
		{ "display d { module = 128x64  i2c { address = 0x3c } }",
		  "an OLED is named like SSD1306-128x64" },
		{ "display d { module = 128x32  i2c { } }",
		  "--list-modules has the graphic panels and OLEDs" },
		{ "display d { module = SH1106-128x64  size = 128x128  i2c { } }",
		  "it is in dots: 128x64 or 128x32" },
		{ "display d { module = SH1106-128x64  i2c { address = 0x27 } }",
		  "cannot be at 0x27; its addresses are 0x3c and 0x3d" },
		{ "display d { module = SH1106-128x64  i2c { address = 0x78 } }", "write 0x3c" },
		{ "display d { module = SH1106-128x64  i2c { rs = 0 } }",
		  "remove the expander and the pins" },
		{ "display d { module = ST7032-16x2  font-bank = 1  i2c { } }",
		  "neither busy-flag nor font-bank" },
		{ "display d { module = SH1106-128x64  rotate = 90 }", "rotate is 0 or 180" },
		{ "display d { module = SH1106-128x64  gpio { } }",
		  "does not work on gpio, but on i2c or terminal" },
		{ "display d { module = ST7032-16x2  size = 20x4 }", "which has 2 rows" },
		{ "display d { module = US2066-20x4  usb { } }",
		  "does not work on usb, but on i2c or terminal" },
		{ "display d { module = CFA635  i2c { } }",
		  "the crystalfontz-packet does not work on i2c, but on serial or terminal" },
		{ "display d { module = 240x64  usb { } }",
		  "but on gpio, parport, i2c or terminal" },
		{ "display d { module = 8x2  serial { device = x } }",
		  "the adapter that this HD44780 is behind: ezio, lcdserializer," },
		{ "display d { module = 8x2  serial { device = x  adapter = ez } }",
		  "\"ez\" is not one of ezio," },
		{ "display d { module = 8x2  usb { adapter = ezio } }", "\"ezio\" is not lcd2usb" },
		{ "display d { module = 8x2  usb { port = usb1 } }", "\"usb1\" is not like 1-1.4" },
		{ "display d { module = 8x2  busy-flag = true  usb { } }",
		  "the usb bus cannot read" },
		{ "display d { module = CFA634  serial { device = x  adapter = ezio } }",
		  "this module needs none" },
		{ "display d { module = CFA634  serial { } }", "it has no device" },
		{ "display d { module = CFA634  size = 40x4 }", "which has 20x4 at most" },
		{ "display d { module = CFA634  keypad { direct = A }  serial { device = x } }",
		  "has no keys" },
		{ "display d { module = Asustor  contrast = 50 }", "has no contrast" },
		{ "display d { module = CFA634  contrast = 101 }",
		  "test.conf:1: contrast: \"101\" is not a percentage from 0 to 100" },
		{ "display a { module = CFA634  serial { device = x } }\ndisplay b { module = "
		  "CFA635  serial { device = x } }",
		  "display a has the same device;" },
	};

	check_outcomes("", cases);
}

static struct socket_address *resolved(const char *text)
{
	struct socket_address *address = defer(free, malloc(sizeof *address));
	struct error error;

	need(address && address_resolve(text, address, &error));
	return address;
}

/* The others earn the warning that the protocol has no authentication. */
TEST(only_loopback_and_unix_sockets_count_as_local)
{
	static const char *const local[] = { "127.0.0.1:1", "127.8.0.1:1", "[::1]:1", "unix:/x" };
	static const char *const remote[] = { "0.0.0.0:1", "192.0.2.1:1", "[::]:1",
					      "[2001:db8::1]:1" };

	for (int i = 0; i < COUNT_OF(local); i++)
		assert_true(address_is_local(resolved(local[i])));
	for (int i = 0; i < COUNT_OF(remote); i++)
		assert_false(address_is_local(resolved(remote[i])));
}

static bool covers(const char *wide, const char *narrow)
{
	return address_covers(resolved(wide), resolved(narrow));
}

TEST(address_covers_itself_and_a_wildcard_its_family_on_its_port)
{
	struct socket_address *dual = resolved("[::]:1");

	assert_true(covers("0.0.0.0:1", "127.0.0.1:1"));
	assert_true(covers("[::]:1", "[::1]:1"));
	assert_true(covers("127.0.0.1:1", "localhost:1"));
	assert_true(covers("unix:/a", "unix:/a"));
	assert_false(covers("127.0.0.1:1", "0.0.0.0:1"));
	assert_false(covers("0.0.0.0:1", "127.0.0.1:2"));
	assert_false(covers("[::]:1", "127.0.0.1:1"));
	assert_false(covers("[::1]:1", "[::]:1"));
	assert_false(covers("[::]:1", "[::1]:2"));
	assert_false(covers("unix:/a", "unix:/ab"));
	dual->is_dual = true;
	assert_true(address_covers(dual, resolved("127.0.0.1:1")));
}
