/* Debian's own clients, unchanged. scripts/check fetches them; without them these are skipped. */
#include <linux/input.h>

#include "tests/programs/fixture.h"

static void require(const char *probe)
{
	int status;

	capture(probe, &status);
	if (status)
		skip();
}

static void start_lcdproc(const struct server *server, const char *screens)
{
	const char *config = "";

	for (const char *const *name = WORDS("CPU", "Memory", "Load", "TimeDate", "About"); *name;
	     name++)
		config = fmt("%s[%s]\nActive=false\n", config, *name);
	write_file(path_in(server, "lcdproc.conf"), config);
	in_background(fmt("exec lcdproc -f -c %s -s 127.0.0.1 -p %d %s",
			  path_in(server, "lcdproc.conf"), server->port, screens));
}

TEST(lcdproc_shows_its_screens)
{
	static const char *const cases[][3] = {
		{ "20x4", "C", "|Usr " },  { "20x4", "M", " Free " }, { "16x2", "C", "CPU" },
		{ "20x4", "G", "██ CPU" }, { "20x4", "K", "◣" },      { "240x64", "C", " Idle " },
	};

	require("command -v lcdproc");
	for (int i = 0; i < COUNT_OF(cases); i++) {
		struct server *server =
			server_start(fmt(QUIET "display d { module = %s }", cases[i][0]));

		start_lcdproc(server, cases[i][1]);
		await_glass(server, cases[i][2]);
		assert_lacks(contents(server, "log"), "huh?");
	}
}

TEST(no_screen_of_lcdproc_is_refused)
{
	require("command -v lcdproc");

	struct server *server = server_start(QUIET "wait-time = 0.25");

	start_lcdproc(server, "C P G L M S D B T O U K N A");
	await_text(contents(server, "glass"), "LCDPROC 0.5");
	await_text(contents(server, "glass"), "Usr ");
	assert_lacks(contents(server, "log"), "huh?");
}

TEST(lcdexec_offers_its_parameters_and_runs_a_command)
{
	require("command -v lcdexec");

	struct server *server = server_prepare(QUIET "evdev { device = \"@/keys\" }");
	int keys = open_keys(server);

	server_launch(server, "exec", fmt("-p %d", server->port));
	write_file(path_in(server, "lcdexec.conf"),
		   fmt("[lcdexec]\nDisplayName=Run\nShell=/bin/"
		       "sh\n[MainMenu]\nEntry=Fan\nEntry=Touch\n"
		       "[Touch]\nExec=\"echo touched >%s\"\n"
		       "[Fan]\nDisplayName=Fan\nExec=true\n"
		       "Parameter=LEVEL\nParameter=MODE\nParameter=QUIET\nParameter="
		       "PORT\nParameter=NAME\nParameter=HOST\n"
		       "[LEVEL]\nType=Slider\nValue=5\nMinValue=0\nMaxValue=10\n[MODE]\nType="
		       "Ring\nString=one\nString=two\n"
		       "[QUIET]\nType=Checkbox\n[PORT]\nType=Numeric\nValue=7\nMaxValue=99\n[NAME]"
		       "\nType=Alpha\nValue=AB\n"
		       "[HOST]\nType=IP\nValue=192.0.2.1\n",
		       path_in(server, "ran")));
	in_background(fmt("exec lcdexec -f -c %s -a 127.0.0.1 -p %d",
			  path_in(server, "lcdexec.conf"), server->port));
	PRESS(keys, KEY_ESC);
	await_glass(server, " Run ");
	PRESS(keys, KEY_DOWN, KEY_ENTER, KEY_ENTER);
	await_glass(server, ">LEVEL");
	PRESS(keys, KEY_ENTER, KEY_UP, KEY_ENTER, KEY_DOWN, KEY_ENTER);
	await_glass(server, "| LEVEL            6|>MODE           two|");
	PRESS(keys, KEY_ESC, KEY_DOWN);
	await_glass(server, ">Touch");
	PRESS(keys, KEY_ENTER);
	await_text(contents(server, "ran"), "touched");
	assert_lacks(contents(server, "log"), "huh?");
}

TEST(perl_library_shows_its_widgets)
{
	require("perl -MIO::LCDproc -e1");

	struct server *server = server_start(QUIET);

	in_background(fmt(
		"exec perl -MIO::LCDproc -e '"
		"$c = IO::LCDproc::Client->new(name => q(perl), host => q(127.0.0.1), port => %d);"
		"$s = IO::LCDproc::Screen->new(name => q(screen));"
		"$t = IO::LCDproc::Widget->new(name => q(title), type => q(title));"
		"$w = IO::LCDproc::Widget->new(name => q(line), align => q(center), xPos => 1, "
		"yPos => 2);"
		"$c->add($s); $s->add($t, $w); $c->connect; $c->initialize;"
		"$w->set(data => q(from Perl)); sleep'",
		server->port));
	await_glass(server, "|     from Perl|");
	assert_lacks(contents(server, "log"), "huh?");
}

TEST(netcat_examples_do_what_they_say)
{
	static const char *const cases[][2] = {
		{ "message", "|██ Backup ██████████|\n|Done, 42 GB ✓" },
		{ "progress", "|Copying 100%        |\n|[██████████████]" },
		{ "battery", " UPS 50%           |\n|██▇▇▆▅▅▄" },
	};

	require("nc -h 2>&1 | grep -q -- -N");
	for (int i = 0, status; i < COUNT_OF(cases); i++) {
		struct server *server = server_start(QUIET);
		const char *command = fmt("GLYPHD_HOST=127.0.0.1 GLYPHD_PORT=%d sh " SOURCE_DIR
					  "/clients/examples/%s.sh",
					  server->port, cases[i][0]);

		/* The last frame of one that is not kept may pass unseen on a busy machine. */
		for (int rounds = 0;
		     !strstr(contents(server, "glass"), cases[i][1]) && rounds++ < 20;) {
			assert_lacks(capture(command, &status), "huh?");
			assert_int_equal(status, 0);
			clock_wait_until(clock_now() + 100 * MILLISECOND);
		}
		await_text(contents(server, "glass"), cases[i][1]);
	}
}
