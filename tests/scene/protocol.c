#include "tests/scene/fixture.h"

#define GREETING	      "connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8"
#define SAY_RAW(actor, bytes) say_bytes(actor, bytes, sizeof(bytes) - 1)

TEST(greeting_is_exact_and_can_be_repeated)
{
	struct actor *client = screen_on("20x4");

	put(client, "w", "string", "1 1 kept");
	assert_string_equal(say(client, "hello"), GREETING);
	assert_glass(client, "kept");
	assert_contains(say(client_on("AND1391", ""), "hello"),
			"wid 21 hgt 16 cellwid 6 cellhgt 8");
}

TEST(commands_need_a_hello_first)
{
	struct actor *client = stage_connect(screen_on("20x4")->stage, 1);

	assert_string_equal(say(client, "screen_add s"), "huh? say hello first");
	assert_string_equal(say(client, "hello\nscreen_add s"), GREETING "|success");
}

TEST(lines_end_at_lf_cr_or_nul_and_empty_ones_get_no_reply)
{
	assert_string_equal(SAY_RAW(screen_on("20x4"), "noop\r\nnoop\0noop\r\n\n \t \nnoop"),
			    "noop complete|noop complete|noop complete");
}

TEST(split_line_is_joined)
{
	struct actor *client = screen_on("20x4");

	run(client, "widget_add s w string");
	for (const char *byte = "widget_set s w 1 1 slöw"; *byte; byte++)
		assert_string_equal(say_bytes(client, byte, 1), "");
	assert_string_equal(say(client, ""), "success");
	assert_glass(client, "slöw");
}

TEST(last_line_runs_without_its_terminator)
{
	struct actor *client = screen_on("20x4");

	run(client, "screen_set s -keep forever\nwidget_add s w string");
	SAY_RAW(client, "widget_set s w 1 1 last");
	hang_up(client);
	assert_glass(client, "last");
}

TEST(telnet_negotiation_is_skipped_only_at_the_start)
{
	struct actor *client = stage_connect(screen_on("20x4")->stage, 1);

	SAY_RAW(client, "\xff\xfd\x03\xff\xfa\x1f\x00\x0a\xff");
	assert_string_equal(SAY_RAW(client, "\xf0\xff\xfb\x18hello\r\n"), GREETING);
	assert_contains(SAY_RAW(client, "\xff\xfd\x03noop\n"), "huh? unknown command");
}

TEST(http_request_ends_the_session_unanswered)
{
	struct stage *stage = screen_on("20x4")->stage;
	const char *requests[] = { "POST / HTTP/1.1", "GET http://x/ HTTP/1.0",
				   fmt("POST /%s HTTP/1.1", repeated("a", 20000)) };

	for (int i = 0; i < COUNT_OF(requests); i++) {
		struct actor *browser = stage_connect(stage, 1);

		assert_string_equal(say(browser, fmt("%s\r\n\r\nhello\nscreen_add s", requests[i])),
				    "");
		assert_true(browser->session.over);
	}
}

TEST(quotes_and_braces_group_words_and_a_backslash_escapes)
{
	static const char *const cases[][2] = {
		{ "\"a b\"", "a b" },	  { "{a \"b\"}", "a \"b\"" },
		{ "a\\ b\\/c", "a b/c" }, { "{a\\}b}", "a}b" },
		{ "\"a\\\\b\"", "a\\b" }, { "a\\tb\\nc", "a b c" },
		{ "-109dBm", "-109dBm" }, { "\"\"", "" },
		{ "it's", "it's" },	  { "a}b", "a}b" },
		{ "\"{x}\"", "{x}" },
	};
	struct actor *client = screen_on("20x4");

	for (int i = 0; i < COUNT_OF(cases); i++) {
		put(client, "w", "string", fmt("\"1\" {1} %s", cases[i][0]));
		assert_glass(client, cases[i][1]);
	}
}

TEST(each_command_has_its_number_of_replies)
{
	static const char *const cases[][2] = {
		{ "screen_set s -name x wid 20 -duration 0", "success|success|success" },
		{ "screen_set s -name x -bogus 1 -hgt 4",
		  "success|huh? unknown screen option \"-bogus\"|success" },
		{ "client_add_key A B C", "success" },
		{ "client_set name {two words}", "success" },
		{ "info", PACKAGE_STRING ", 20x4 character display" },
		{ "sleep 1", "success" },
		{ "output 0x3\noutput on", "success|success" },
		{ "bye\nnoop", "" },
	};
	struct actor *client = screen_on("20x4");

	for (int i = 0; i < COUNT_OF(cases); i++)
		assert_string_equal(say(client, cases[i][0]), cases[i][1]);
}

TEST(careless_commands_succeed_and_draw_nothing)
{
	struct actor *client = screen_on("20x4");

	put(client, "a", "string", "0 0 hidden");
	put(client, "a", "string", "99 99 far");
	put(client, "b", "hbar", "1 2 -5");
	put(client, "c", "num", "1 11");
	put(client, "d", "vbar", "1 1 0.4");
	put(client, "e", "scroller", "9 1 2 1 h -2147483648 backwards");
	put(client, "f", "hbar", "99999999999999999999 1 99999999999999999999");
	run(client, "screen_set s -wid 0 -hgt 0 -timeout 0 -heartbeat slash");
	assert_string_equal(film(client, 2), ",");
	assert_true(client->stage->next == NEVER);
}

TEST(hopeless_command_gets_one_short_ascii_refusal_and_changes_nothing)
{
	const char *const cases[][2] = {
		{ "nonsense", "unknown command \"nonsense\"" },
		{ "screen_add", "usage: screen_add <screen>" },
		{ "screen_add s", "exists already" },
		{ "screen_del t", "unknown screen \"t\"" },
		{ "screen_set s -priority nope", "-priority: use hidden" },
		{ "screen_set s -cursor_x 21", "outside the screen" },
		{ "screen_set s -keep soon", "forever" },
		{ "screen_set s -name", "needs a value" },
		{ "widget_add s x nope", "unknown widget type" },
		{ "widget_add s x string -in w", "is not a frame" },
		{ "widget_set s w 2 2 two words", "a string takes x y text" },
		{ "widget_set s w 2 y text", "y must be a number" },
		{ "widget_add s x string -in", "needs a frame" },
		{ "widget_set s w -1 1 text", "must not be negative" },
		{ "widget_set s w 2 2 \"open", "closing \" is missing" },
		{ "widget_set s w 2 2 a\\", "backslash" },
		{ "widget_set s m 1 2 9 2 x 1 other", "the direction is h|v|m" },
		{ "widget_set s i 5 3 NOPE", "unknown icon" },
		{ "widget_set s g 1 4 9 4 100 much", "must be a number" },
		{ "glyph_set g 1 2 3 4 5 6 7 32", "row 8" },
		{ "screen_set s -backlight dim", "is not one of off, on" },
		{ fmt("\033[2J%s", repeated("ü", 200)), "unknown command \"?[2J??" },
		{ fmt("widget_set s w 2 2 %s", repeated("x", 17000)), "limit of 16 KiB" },
	};
	struct actor *client = screen_on("20x4");

	put(client, "w", "string", "1 1 text");
	put(client, "m", "scroller", "1 2 9 2 h 1 still");
	put(client, "i", "icon", "1 3 PLAY");
	put(client, "g", "graph", "1 4 1 4 1000");
	for (int i = 0; i < COUNT_OF(cases); i++) {
		const char *reply = say(client, cases[i][0]);

		assert_contains(reply, cases[i][1]);
		assert_true(after_prefix(reply, "huh? ") && !strstr(reply + 1, "huh?") &&
			    strlen(reply) < 99);
		client->stage->next = client->stage->now;
		assert_glass(client, "text|still|▶|█");
	}
}

TEST(text_is_utf8_or_latin1_argument_by_argument)
{
	struct actor *client = screen_on("20x4");

	put(client, "a", "pbar", "1 1 8 0 ä \xe4");
	put(client, "b", "string",
	    "1 2 e\xcc\x81\xe2\x80\x8d\xef\xb8\x8fq\xcc\x81|"); /* marks and a joiner */
	put(client, "c", "string", "1 3 \a[2J\xc2\x9b!");
	assert_glass(client, "ä      ä|éq|| [2J !");
}

TEST(legacy_code_pages_are_decoded)
{
	static const char *const cases[][2] = { { "koi8-r", "\xf6\xd5\xcb" },
						{ "cp1251", "\xc6\xf3\xea" },
						{ "iso-8859-5", "\xb6\xe3\xda" },
						{ "koi8-r", "Жук" } };

	for (int i = 0; i < COUNT_OF(cases); i++) {
		struct actor *client = client_on("16x2", fmt("charset = \"%s\"", cases[i][0]));

		run(client, "screen_add s");
		put(client, "w", "string", fmt("1 1 %s", cases[i][1]));
		assert_glass(client, "Жук");
	}
}

TEST(snapshot_shows_what_was_just_set)
{
	struct actor *client = screen_on("8x2");

	assert_string_equal(say(client, "widget_add s w hbar\nwidget_set s w 2 2 13\nsnapshot"),
			    "success|success|snapshot 8 2|        | ██▋    ");
	assert_string_equal(say(client, "status"),
			    "version=" PACKAGE_VERSION " clients=1 screens=1");
}

TEST(output_sets_the_lamps_of_every_frame)
{
	static const struct {
		const char *value;
		struct lamps lamps;
	} steps[] = {
		{ "5", { 5, 5, 0 } },
		{ "0x90", { 0x90, 0x90, 0 } },
		{ "268435461", { 0x10000005, 0x90, 0x10000005 } },
		{ "536870913", { 0x20000001, 0x20000001, 0x10000005 } },
		{ "on", { UINT32_MAX, UINT32_MAX, UINT32_MAX } },
		{ "off", { 0, 0, 0 } },
	};
	struct actor *client = screen_on("16x2");

	for (int i = 0; i < COUNT_OF(steps); i++) {
		run(client, fmt("output %s", steps[i].value));
		glass(client->stage);
		assert_memory_equal(&client->stage->frame->lamps, &steps[i].lamps,
				    sizeof(struct lamps));
	}
}

TEST(each_kind_of_bad_argument_has_its_own_refusal)
{
	static const char *const cases[][2] = {
		{ "client_set -colour red", "unknown option \"-colour\"" },
		{ "output many", "must be a number, not \"many\"" },
		{ "menu_add_item {} a dial", "unknown menu item type \"dial\"" },
	};
	struct actor *client = screen_on("20x4");

	for (int i = 0; i < COUNT_OF(cases); i++)
		assert_contains(say(client, cases[i][0]), cases[i][1]);
	assert_contains(say(client, fmt("client_add_key%s", repeated(" A", 300))),
			"limit of 256 keys");
}
