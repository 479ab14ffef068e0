#include "tests/programs/fixture.h"

static const char *glyphctl(const struct server *server, const char *arguments, int expected_status)
{
	int status;
	const char *output =
		capture(fmt("./glyphctl -s 127.0.0.1 -p %d %s", server->port, arguments), &status);

	assert_int_equal(status, expected_status);
	return output;
}

TEST(show_stays_until_it_is_replaced_or_cleared)
{
	struct server *server = server_start("display d { module = 12x3 }");

	glyphctl(server, "show -t Note first second", 0);
	assert_string_equal(glyphctl(server, "snapshot", 0),
			    "██ Note ████\nfirst       \nsecond      \n");
	glyphctl(server, "show -5°C", 0);
	await_glass(server, "-5°C|||");
	glyphctl(server, "show --name other --priority foreground 'a line that has to scroll'", 0);
	await_glass(server, "to scroll");
	assert_contains(glyphctl(server, "status", 0), "screens=2");
	glyphctl(server, "clear other", 0);
	glyphctl(server, "clear", 0);
	assert_contains(glyphctl(server, "status", 0), "screens=0");
}

TEST(argument_is_always_text)
{
	struct server *server = server_start(QUIET "display d { module = 20x2 }");

	glyphctl(server, "show -n '\" x' -- '\"}{ %s \\n \\' '\"\nscreen_add evil\r'", 0);
	assert_string_equal(glyphctl(server, "snapshot", 0),
			    "\"}{ %s \\n \\         \n\" screen_add evil   \n");
	assert_contains(glyphctl(server, "status", 0), "screens=1");
}

TEST(alert_takes_over_for_its_lifetime)
{
	struct server *server = server_start(QUIET);
	int client = client_of(server);

	show(client, "usual");
	glyphctl(server, "alert -l forever Fire", 0);
	await_glass(server, "Fire|");
	glyphctl(server, "alert -l 1 Smoke", 0);
	await_glass(server, "usual|");
}

TEST(bar_has_a_label_a_figure_and_a_gauge)
{
	struct server *server = server_start(QUIET "display d { module = 12x2 }");

	glyphctl(server, "bar Backup 50%", 0);
	await_glass(server, "Backup   50%|[█████     ]|");
	glyphctl(server, "bar Backup 49.46", 0);
	await_glass(server, "Backup   49%|");
	glyphctl(server, "bar -- Backup -0", 0);
	await_glass(server, "Backup    0%|");
	assert_contains(glyphctl(server, "bar Backup 101", 1), "not a percentage");
}

TEST(tail_scrolls_lines_up_as_they_come)
{
	struct server *server = server_start(QUIET "display d { module = 8x2 }");
	int input = open_keys(server), status;

	in_background(fmt("exec ./glyphctl -s 127.0.0.1 -p %d tail <%s", server->port,
			  path_in(server, "keys")));
	need(dprintf(input, "one\r\nét\xc3") > 0);
	await_glass(server, "one|ét|");
	need(dprintf(input, "\xa9\n\"three\n10%%\r50%%\r") > 0);
	await_glass(server, "\"three|50%|");
	capture(fmt("(seq 3000000; printf %%030000d 0; printf '\\nend') | ./glyphctl -s 127.0.0.1 "
		    "-p "
		    "%d tail -P alert",
		    server->port),
		&status);
	assert_int_equal(status, 0);
	await_glass(server, "|end|");
}

TEST(watch_follows_the_display_until_the_daemon_goes)
{
	struct server *server = server_start(QUIET "display d { module = 8x1 }");
	pid_t watch = spawn(fmt("exec ./glyphctl -s 127.0.0.1 -p %d watch >%s 2>&1", server->port,
				path_in(server, "seen")));

	await_text(contents(server, "seen"), "│        │");
	show(client_of(server), "news");
	await_text(contents(server, "seen"), "│news    │");
	server_stop(server);
	assert_int_equal(reap(watch), 1);
}

TEST(failures_give_their_cause_and_a_status)
{
	struct server *server = server_start(QUIET);

	glyphctl(server, "show -n later x", 0);
	assert_contains(glyphctl(server, "clear nothing later x", 1),
			"unknown screen \"nothing\", \"x\";");
	assert_contains(glyphctl(server, "clear $(seq 200)", 1), "\" and more; only clear --all");
	assert_contains(glyphctl(server, "status", 0), "screens=0");
	assert_contains(glyphctl(server, "tail <&-", 2), "cannot read standard input");
	assert_contains(glyphctl(server, "show -l soon x", 2), "forever, or in seconds");
	assert_contains(glyphctl(server, fmt("show %s", repeated("x", 17000)), 1),
			"limit of 16 KiB");
	assert_contains(glyphctl(server, "show -P urgent x", 2),
			"--priority: \"urgent\" is not one of");
	assert_contains(glyphctl(server, "show", 2), "usage: glyphctl show LINE...");
	assert_contains(glyphctl(server, "--help >/dev/full", 1), "cannot write the output");
	assert_contains(glyphctl(server, "shout", 2), "shout is not a command");
	server_stop(server);
	assert_contains(glyphctl(server, "status", 1), "Connection refused");
}

TEST(tail_follows_the_size_that_a_reload_brings)
{
	struct server *server = server_start(QUIET);
	int input = open_keys(server);

	in_background(fmt("exec ./glyphctl -s 127.0.0.1 -p %d tail -t T <%s", server->port,
			  path_in(server, "keys")));
	need(write(input, "a\nb\nc\n", 6) == 6);
	await_glass(server, "█|a|b|c|");
	server_reload(server, QUIET "display d { module = 16x1 }", "reloaded");
	await_true(strcmp(glass_in(server, "glass"), "c|") == 0);
	server_reload(server, QUIET "display d { module = 8x3 }", "reloaded");
	await_glass(server, "██ T ███|b|c|");
}

TEST(server_that_is_none_is_named_as_such)
{
	const char *const cases[][2] = {
		{ "220 mail ready\n", "not an LCDproc server" },
		{ repeated("x", 5000), "a line that is too long" },
		{ "connect wid 8 hgt 2 cellwid 5\nsuccess\nsuccess\n", "answer is no snapshot" },
		{ "connect wid 8 hgt 2 cellwid 5\nsuccess\nsnapshot 8 99\n", "more than 16 rows" },
	};
	struct server *server = server_prepare("");

	for (int i = 0, status; i < COUNT_OF(cases); i++) {
		const char *path = path_in(server, fmt("socket%d", i));

		write_file(path_in(server, "answer"), cases[i][0]);
		in_background(
			fmt("exec nc -klU %s <%s >/dev/null", path, path_in(server, "answer")));
		await_text(capture(fmt("./glyphctl -s %s snapshot", path), &status), cases[i][1]);
		assert_int_equal(status, 1);
	}
}

TEST(tail_takes_its_input_as_a_terminal_would)
{
	static const char *const cases[][2] = {
		{ "\033[32mOK \033[0m\n", "OK" },
		{ "\033[1;38;5;196mred\033(B\033[m\033[?25l", "red" },
		{ "\033]0;title\aa\033]8;;http://x\033\\b\033]8;;\033\\", "ab" },
		{ "old\nlines\n\033[H\033[2J", "" },
		{ "Zoe\u0308 10%\rZoë 20%", "Zoë 20%" },
		{ "👨\u200d👩\u200d👧 50%\rdone", "done%" },
		{ "ガ\tx", "ｶﾞ      x" },
		{ "ガx\r1", "1 x" },
		{ "e\u0301e\u0301\tx", "éé      x" },
		{ "\xf0\x80\x80\xb0\xb0", "ð  °°" },
		{ "caf\xe9", "café" },
		{ "100%\r5%", "5%0%" },
		{ "100%\r5%\033[K", "5%" },
		{ "old\033[2K\033[Gn\033[2Cw\033[3De", "ne w" },
		{ "abcd\b\b\033[1K", "   d" },
		{ "é€x\b\b-\b\b\b\b\bE", "E-x" },
		{ "a\tb\a\x01\x7f\x10", "a       b" },
		{ "5\xb0\xe9\rx", "x°é" },
		{ "\033]never ends\nback", "back" },
		{ "a long line of text\rok                 ", "ok" },
	};
	struct server *server = server_start(QUIET "display d { module = 10x1 }");

	for (int i = 0; i < COUNT_OF(cases); i++) {
		write_file(path_in(server, "input"), cases[i][0]);
		glyphctl(server, fmt("tail <%s", path_in(server, "input")), 0);
		assert_string_equal(glyphctl(server, "snapshot | sed 's/ *$//'", 0),
				    fmt("%s\n", cases[i][1]));
	}
}

TEST(tail_follows_the_cursor_over_several_lines)
{
	const char *const cases[][2] = {
		{ "a\nb\nc\n\033[1A\033[2K\rc1\r\033[1B\033[2A\033[2K\rb2\r\033[2B", "a|b2|c1|" },
		{ "1%\nb\n\033[2A9\n", "9%|b||" },
		{ "a\nb\n\033[2Fx\033[Ey", "x|y||" },
		{ "a\nb\nc\n\033[2A\033[Jx\n", "a|x||" },
		{ "a\nb\n\033[Hx\033[2;3Hy\033[999;999H", "x|b y||" },
		{ fmt("%s\033[H\033[Jnew", repeated("old\n", 40)), "new|||" },
		{ fmt("%s1\n2\n3\n\033[99A\033[16Bx", repeated("old\n", 40)), "1|2|x|" },
		{ "1\n2\n3\n4\n5\n6\n\033[Htop\033[K", "top|5|6|" },
		{ "a\n\0337\033[999;999H\033[6n\0338b\033[s1\033[u2", "a|b2||" },
		{ "1\n2\n3\n4\n\033[?u\033[>1u\033[<u\033[2 Anew\n", "3|4|new|" },
		{ fmt("%s1\n2\n3\n\033[ux", repeated("old\n", 40)), "x|2|3|" },
		{ fmt("1\n2\n\0337%s\0338\033[Jend\n", repeated("\0338\033[Ja\nb\nc\n", 3)),
		  "end|||" },
		{ "a\033[20Bx\033[2dy\033[1;2fz", "az|  y| x|" },
		{ "a\n\033(c\033[3Jb", "a|b||" },
		{ "a\nb\n\033cx", "x|||" },
		{ "a\nb\n\0337\033cxy\0338z", "zy|||" },
		{ "1\n2\n3\n4\n5\n6\n\033[H\0337\033[2J\0338x", "x|||" },
		{ "a\nb\nc\n\033[K", "a|b|c|" },
	};
	struct server *server = server_start(QUIET "display d { module = 8x3 }");

	for (int i = 0; i < COUNT_OF(cases); i++) {
		write_file(path_in(server, "input"), cases[i][0]);
		glyphctl(server, fmt("tail <%s", path_in(server, "input")), 0);
		assert_string_equal(glyphctl(server, "snapshot | sed 's/ *$//' | tr '\\n' '|'", 0),
				    cases[i][1]);
	}
}

TEST(message_that_is_refused_leaves_the_old_one)
{
	struct server *server = server_start(QUIET "display d { module = 8x2 }");
	char *endless = defer(free, strdup(repeated("x", 17000)));

	glyphctl(server, "show old", 0);
	glyphctl(server, fmt("show new %s", endless), 1);
	glyphctl(server, fmt("tail -t %s </dev/null", endless), 1);
	glyphctl(server, "show $(seq 5000)", 1);
	glyphctl(server, "bar 200", 1);
	assert_string_equal(glyphctl(server, "snapshot", 0), "old     \n        \n");
	assert_contains(glyphctl(server, "status", 0), "screens=1");
}

TEST(list_finds_a_forgotten_alert_and_clear_all_removes_it)
{
	struct server *server = server_start(QUIET);
	int client = client_of(server);

	show(client, "usual");
	ask(client, "client_set -name \"tty\xc2\x9b\"");
	for (int i = 0; i < 250; i++)
		ask(client, fmt("screen_add \033%d", i));
	glyphctl(server, "show -n job-4711 -P alert stuck", 0);
	glyphctl(server, "show -l 7199 note", 0);

	const char *list = glyphctl(server, "list | sed -n '1p; 252,$p' | tr -s ' '", 0);

	assert_contains(list, "SCREEN OWNER PRIORITY STATE TIME LEFT\n"
			      "?249 tty? info connected forever\n"
			      "job-4711 glyphctl alert kept forever\n"
			      "message glyphctl info kept 1:5");
	assert_contains(glyphctl(server, "clear --all x", 2), "--all goes only with clear");
	glyphctl(server, "clear --all", 0);
	assert_contains(glyphctl(server, "status", 0), "screens=251");
}

TEST(light_outlasts_glyphctl)
{
	struct server *server =
		server_start(QUIET "display d { module = 8x1  terminal { picture = characters } }");

	glyphctl(server, "light off", 0);
	show(client_of(server), "unlit");
	await_text(contents(server, "glass"), "48;5;65m unlit");
	assert_contains(glyphctl(server, "light 101", 2), "on, off, auto or a percentage");
}

TEST(bash_completes_commands_options_and_kept_screens)
{
	static const char *const cases[][2] = {
		{ "li", "light list" },	       { "light ''", "on off auto" },
		{ "show -P f", "foreground" }, { "show --priority = a", "alert" },
		{ "-t light sh", "show" },     { "clear --a", "--all" },
		{ "clear ''", "my\\ job" },    { "show text ''", "" },
	};
	struct server *server = server_start(QUIET);
	const char *help =
		glyphctl(server, "--help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p' | xargs", 0);

	glyphctl(server, "show -n 'my job' x", 0);
	for (int i = 0, status; i <= COUNT_OF(cases); i++) {
		bool is_last = i == COUNT_OF(cases);

		write_file(path_in(server, "try"),
			   fmt(". " SOURCE_DIR "/clients/glyphctl/completion/glyphctl\n"
			       "COMP_WORDS=(./glyphctl -s 127.0.0.1 -p %d %s)\n"
			       "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
			       "_glyphctl; echo \"${COMPREPLY[*]}\"",
			       server->port, is_last ? "''" : cases[i][0]));
		assert_string_equal(capture(fmt("bash %s", path_in(server, "try")), &status),
				    is_last ? help : fmt("%s\n", cases[i][1]));
	}
}
