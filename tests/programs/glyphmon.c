#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/stat.h>

#include "tests/glyphmon/fixture.h"

static void monitor(const struct server *server, const struct box *box, const char *arguments)
{
	in_background(fmt("exec ./glyphmon -s 127.0.0.1 -p %d --root %s --full 0 %s 2>%s",
			  server->port, box->folder, arguments, path_in(server, "errors")));
}

TEST(glyphmon_raises_its_alert_and_comes_back_with_the_daemon)
{
	struct server *server = server_start(QUIET);

	monitor(server, box_new(true), "");
	await_glass(server, "md1         DEGRADED");
	assert_lacks(contents(server, "log"), "huh?");
	server_stop(server);
	await_text(contents(server, "errors"), "trying again");
	server_launch(server, "exec", fmt("-p %d", server->port));
	await_glass(server, "md1         DEGRADED");
}

TEST(glyphmon_reads_commands_though_its_parent_ignores_children)
{
	struct server *server = server_start(QUIET);
	struct box *box = box_new(false);

	box_command(box, "systemctl", "backup.service loaded failed failed\\n");
	in_background(fmt("exec env --ignore-signal=CHLD "
			  "./glyphmon -s 127.0.0.1 -p %d --root %s alert",
			  server->port, box->folder));
	await_glass(server, "backup");
}

TEST(glyphmon_lays_out_for_the_size_that_a_reload_brings)
{
	struct server *server = server_start(QUIET);

	monitor(server, box_new(true), "host");
	await_glass(server, "Up            12d 4h|");
	server_reload(server, QUIET "display d { module = 16x2 }", "reloaded");
	await_glass(server, "attic     12d 4h|IP    192.0.2.20|");
}

/* Until glyphmon has learnt that its alert is up, a key does nothing. */
static bool is_aside_after_a_key(const struct server *server, int keys)
{
	PRESS(keys, KEY_F1);
	return strstr(capture(fmt("./glyphctl -s 127.0.0.1 -p %d list | tr -s ' '", server->port),
			      &(int){ 0 }),
		      "alert glyphmon hidden");
}

TEST(key_puts_the_alert_aside)
{
	struct server *server =
		server_prepare(QUIET "evdev { device = \"@/keys\"  keys = {\"59,OK\"} }");
	int keys = open_keys(server);

	server_launch(server, "exec", fmt("-p %d", server->port));
	monitor(server, box_new(true), "--key OK alert overview");
	await_glass(server, "DEGRADED");
	await_true(is_aside_after_a_key(server, keys));
	await_glass(server, "192.0.2.20");
}

TEST(only_what_a_wanted_page_needs_is_read_and_a_sensor_that_hangs_stops_nothing)
{
	struct server *server = server_start(QUIET "wait-time = 0.2");
	struct box *box = box_new(true);
	const char *sensor = fmt("%s/sys/class/hwmon/hwmon2/temp1_input", box->folder);
	int watch = defer_close(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
	struct pollfd opened = { watch, POLLIN, 0 };

	need(unlink(sensor) == 0 && mkfifo(sensor, 0600) == 0);
	defer_close(open(sensor, O_RDWR | O_CLOEXEC));
	need(inotify_add_watch(watch, sensor, IN_OPEN) >= 0);
	monitor(server, box, "clock overview raid");
	await_glass(server, "54°C");
	await_glass(server, "RAID");
	assert_int_equal(poll(&opened, 1, 0), 0);
	monitor(server, box, "temperatures alert");
	await_glass(server, "DEGRADED");
	await_true(poll(&opened, 1, 0) == 1);
}

TEST(bad_options_of_glyphmon_say_what_is_allowed)
{
	static const char *const cases[][2] = {
		{ "--skip ''", "* is any text" },
		{ "--skip 'sd[a'", "is not a pattern" },
		{ "--skip 'a\\'", "is not a pattern" },
		{ "--full 101%", "\"101\" is not a whole number from 0 to 100" },
		{ "--root /nowhere", "--root /nowhere: No such file" },
		{ "--skip '\\[[]a]' weather", "is not one of overview, host" },
	};

	for (int i = 0, status; i < COUNT_OF(cases); i++) {
		assert_contains(capture(fmt("./glyphmon -s /nowhere %s", cases[i][0]), &status),
				cases[i][1]);
		assert_int_equal(status, 2);
	}
}
