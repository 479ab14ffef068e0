#include <fcntl.h>
#include <linux/input.h>
#include <pty.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include "tests/programs/fixture.h"

TEST(with_no_configuration_it_draws_a_20x4_module)
{
	struct server *server = server_start("");

	await_glass(server, "|Clients: 0|Screens: 0|");
	show(client_of(server), "Grüße\033[2J");
	await_glass(server, "Grüße←[2J");
	assert_contains(contents(server, "glass"), "+--------------------+\n");
	assert_lacks(contents(server, "glass"), "\033");
	assert_lacks(contents(server, "log"), "no authentication");
}

TEST(it_listens_on_ipv4_ipv6_and_a_unix_socket_left_from_a_crash)
{
	struct server *server = server_prepare("");
	int probe = socket(AF_INET6, SOCK_STREAM, 0);
	bool has_ipv6 = probe >= 0 && close(probe) == 0 && dial("::1", server->port) < 0 &&
			errno == ECONNREFUSED;

	server_configure(server,
			 fmt("listen = {%s \"127.0.0.1:%d\", \"unix:@/socket\"}",
			     has_ipv6 ? fmt("\"[::1]:%d\",", server->port) : "", server->port));
	server_launch(server, "exec", "");
	need(kill(server->pid, SIGKILL) == 0 && reap(server->pid));
	server_launch(server, "exec", "");
	for (const char *const *host =
		     WORDS(path_in(server, "socket"), "127.0.0.1", has_ipv6 ? "::1" : NULL);
	     *host; host++) {
		int fd = dial(*host, server->port);

		assert_contains(ask(fd, "hello"), "connect LCDproc 0.5.9");
		close(fd);
	}
	server_stop(server);
	assert_int_equal(access(path_in(server, "socket"), F_OK), -1);
}

TEST(port_in_use_names_the_cure)
{
	struct server *server = server_start("");
	int status;

	assert_contains(capture(fmt("./glyphd -f -c /dev/null -p %d", server->port), &status),
			"Address already in use; stop LCDd or the other glyphd");
	assert_int_equal(status, 1);
}

TEST(socket_that_cannot_be_made_names_the_cure_for_a_path)
{
	static const char *const cases[][2] = {
		{ "conf", "in use; a file or a live socket is there: pick another path\n" },
		{ "absent/socket", "No such file or directory; make its folder first\n" },
	};
	struct server *server = server_prepare("");

	for (int i = 0, status; i < COUNT_OF(cases); i++) {
		const char *path = path_in(server, cases[i][0]);

		assert_contains(capture(fmt("./glyphd -f -c /dev/null -a unix:%s", path), &status),
				cases[i][1]);
		assert_int_equal(status, 1);
	}
}

TEST(start_in_a_deleted_folder_warns_that_a_reload_may_fail)
{
	struct server *server = server_prepare("");
	const char *gone = path_in(server, "gone");
	int status;

	/* It gets as far as the socket, which ends the run. */
	const char *log = capture(fmt("glyphd=$PWD/glyphd; mkdir %s && cd %s && rmdir %s && "
				      "$glyphd -f -c ../conf -a unix:/nowhere/socket",
				      gone, gone, gone),
				  &status);

	assert_contains(log, "a reload may not find ../conf: No such file");
	assert_contains(log, "cannot listen on unix:/nowhere/socket");
}

TEST(ignore_comes_before_the_success_of_screen_del)
{
	int client = client_of(server_start(QUIET));

	send_text(client, "screen_add s\n");
	assert_string_equal(receive_line(client), "success");
	assert_string_equal(receive_line(client), "listen s");
	send_text(client, "screen_del s\n");
	assert_string_equal(receive_line(client), "ignore s");
	assert_string_equal(receive_line(client), "success");
}

TEST(listen_reaches_a_client_that_is_never_quiet)
{
	int client = client_of(server_start(QUIET));

	send_text(client, "screen_add s\n");
	while (strcmp(receive_line(client), "listen s") != 0)
		send_text(client, "noop\n");
	assert_string_equal(receive_line(client), "noop complete");
}

TEST(at_end_of_input_everything_runs_and_is_answered)
{
	int client = client_of(server_start(QUIET)), replies = 0;

	send_text(client, fmt("%snoop", repeated("noop\n", 9999)));
	need(shutdown(client, SHUT_WR) == 0);
	while (strcmp(receive_line(client), "noop complete") == 0)
		replies++;
	assert_int_equal(replies, 10000);
}

/* A busy machine can only make this slower. */
TEST(looping_client_is_answered_no_faster_than_frames_are_made)
{
	int client = client_of(server_start(QUIET));
	nanos begin = clock_now();

	show(client, "");
	for (int i = 0; i < 14; i++)
		assert_string_equal(ask(client, fmt("widget_set s w 1 1 %d", i)), "success");
	assert_true(clock_now() - begin > 5 * SECOND / 30);
}

TEST(bye_and_http_close_the_connection)
{
	struct server *server = server_start(QUIET);
	int browser = dial("127.0.0.1", server->port);

	assert_string_equal(ask(client_of(server), "bye"), "EOF");
	assert_string_equal(ask(browser, "POST / HTTP/1.1\r\n\r\nhello"), "EOF");
	close(browser);
}

TEST(several_displays_show_the_same_screens)
{
	struct server *server = server_prepare(
		QUIET "display a { module = 16x2 }\n"
		      "display b { module = 128x64  terminal { device = \"@/b\" } }");

	write_file(path_in(server, "b"), "");
	server_launch(server, "exec", fmt("-p %d", server->port));

	int client = client_of(server);

	assert_contains(ask(client, "hello"), "wid 16 hgt 2 cellwid 5");
	show(client, "on both");
	ask(client, "widget_add s h hbar");
	ask(client, "widget_set s h 1 2 10");
	await_glass(server, "on both|██|");
	await_text(glass_in(server, "b"), "on both|██|||||||");
	await_text(ask(client, "status"), "b.state=ok");
}

TEST(sigterm_leaves_the_goodbye_lines)
{
	struct server *server = server_start("hello = {Morning}  goodbye = {\"Good\", \"night\"}");

	await_glass(server, "Morning|");
	server_stop(server);
	assert_string_equal(glass_in(server, "glass"), "Good|night|||");
}

TEST(each_new_cause_for_which_keys_fail_is_logged)
{
	struct server *server = server_start("evdev { device = \"@/keys\" }");

	await_log(server, "/keys: No such file");
	write_file(path_in(server, "keys"), "");
	await_log(server, "/keys is not a device that can be waited on");
}

TEST(device_that_appears_late_is_logged_once_and_then_used)
{
	struct server *server =
		server_start(QUIET "display d { module = 8x2  terminal { device = \"@/late\" } }\n"
				   "evdev { device = \"@/keys\" }");
	int client = client_of(server);

	show(client, "late");
	await_text(ask(client, "status"), "d.state=fault");
	await_true(!strstr(ask(client, "status"), "d.errors=1"));
	write_file(path_in(server, "late"), "");
	await_text(glass_in(server, "late"), "late|");
	await_log(server, "display d works again");
	assert_lacks(strstr(contents(server, "log"), "/late: No such file") + 1,
		     "/late: No such file");
	PRESS(open_keys(server), KEY_ESC);
	await_text(glass_in(server, "late"), ">Optio");
}

TEST(stuck_display_holds_up_neither_clients_nor_other_displays_nor_the_end)
{
	struct server *server = server_prepare(
		QUIET "display stuck { module = 8x2  terminal { device = \"@/keys\" } }\n"
		      "display well { module = 8x2 }");
	int pipe = open_keys(server);

	need(fcntl(pipe, F_SETFL, O_NONBLOCK) == 0);
	while (write(pipe, "x", 1) == 1)
		;
	server_launch(server, "exec", fmt("-p %d", server->port));

	int client = client_of(server);

	show(client, "moving");
	await_glass(server, "moving|");
	await_text(ask(client, "status"), "stuck.state=stuck");
	server_stop(server);
	assert_contains(contents(server, "log"), "a display is stuck");
}

TEST(keys_come_from_an_lcdd_conf_linux_input)
{
	struct server *server =
		server_prepare("[server]\nDriver=text\nDriver=linux_input\nServerScreen=blank\n"
			       "[linux_input]\nDevice=@/keys\nkey=59,F1\nkey=0x1c,Enter\n");
	int keys = open_keys(server);

	server_launch(server, "exec", fmt("-p %d", server->port));

	int client = client_of(server);

	assert_string_equal(ask(client, "client_add_key -exclusively F1 Enter Up"), "success");
	PRESS(keys, KEY_UP, KEY_F1, KEY_ENTER);
	assert_string_equal(receive_line(client), "key F1");
	assert_string_equal(receive_line(client), "key Enter");
}

static const char *read_terminal(int fd, char *seen, size_t size)
{
	size_t used = strlen(seen);
	ssize_t count = read(fd, seen + used, size - used - 1);

	seen[used + MAX(count, 0)] = '\0';
	return seen;
}

static int launch_on_tty(struct server *server)
{
	int terminal;

	server->pid =
		forkpty(&terminal, NULL, NULL, &(struct winsize){ .ws_row = 24, .ws_col = 80 });
	need(server->pid >= 0);
	if (!server->pid) {
		execl("./glyphd", "glyphd", "-u", "root", "-c", path_in(server, "conf"), "-p",
		      fmt("%d", server->port), (char *)NULL);
		_exit(127);
	}
	need(fcntl(terminal, F_SETFL, O_NONBLOCK) == 0);
	return terminal;
}

TEST(it_ends_when_its_terminal_is_closed)
{
	struct server *server = server_prepare(QUIET);
	int terminal = launch_on_tty(server);
	pid_t pid = server->pid;
	char seen[4096] = "";

	await_text(read_terminal(terminal, seen, sizeof seen), "\0338");
	server->pid = 0;
	need(close(terminal) == 0);
	assert_in_range(reap(pid), 0, 1);
}

TEST(on_a_tty_it_draws_to_fit_and_takes_keys)
{
	struct server *server = server_prepare(QUIET);
	int terminal = launch_on_tty(server);
	static char seen[1 << 16];
	struct termios after;
	await_text(read_terminal(terminal, seen, sizeof seen), "\0338");
	need(write(terminal, "\033", 1) == 1);
	await_text(read_terminal(terminal, seen, sizeof seen), ">Options");
	need(write(terminal, "\r\033[B", 4) == 4);
	await_text(read_terminal(terminal, seen, sizeof seen), ">Backlight");
	need(ioctl(terminal, TIOCSWINSZ, &(struct winsize){ .ws_row = 40, .ws_col = 132 }) == 0);
	await_text(read_terminal(terminal, seen, sizeof seen), "\033[21H\0337");
	await_text(read_terminal(terminal, seen, sizeof seen), "▄▀▀▀▄");
	need(kill(server->pid, SIGTERM) == 0);
	await_text(read_terminal(terminal, seen, sizeof seen), "\033[r");
	server_stop(server);
	need(tcgetattr(terminal, &after) == 0 && close(terminal) == 0);
	assert_true(after.c_lflag & ECHO);
}

TEST(started_as_root_it_becomes_nobody_with_the_groups_of_its_devices)
{
	if (geteuid() != 0 || getenv("FAKEROOTKEY"))
		skip();

	struct server *server =
		server_prepare("display d { module = 8x2  terminal { device = \"@/node\" } }");

	write_file(path_in(server, "node"), "");
	need(chown(path_in(server, "node"), 0, 4242) == 0);
	server_launch(server, "exec", fmt("-u nobody -p %d", server->port));
	client_of(server);

	const char *status = defer(free, read_file(fmt("/proc/%d/status", server->pid)));

	need(kill(server->pid, SIGKILL) == 0 && reap(server->pid));
	server->pid = 0;
	assert_contains(status, "Uid:\t65534\t65534\t65534");
	assert_contains(status, "Gid:\t65534\t65534\t65534");
	assert_contains(status, "Groups:\t4242 65534");
}

TEST(without_f_it_detaches_and_reports_a_failed_start)
{
	struct server *server =
		server_prepare("listen = {\"unix:@/socket\"}\n"
			       "display d { module = 8x2  terminal { picture = none } }");
	const char *command = fmt("./glyphd -u root -c %s", path_in(server, "conf"));
	struct ucred peer;
	int first, second;

	capture(command, &first);

	int client = dial(path_in(server, "socket"), 0);
	const char *refusal = capture(command, &second);

	need(getsockopt(client, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){ sizeof peer }) == 0);
	need(kill(peer.pid, SIGTERM) == 0);
	assert_string_equal(receive_line(client), "EOF");
	close(client);
	assert_int_equal(first, 0);
	assert_int_equal(second, 1);
	assert_contains(refusal, "Address already in use");
}

#ifdef HAVE_LIBSYSTEMD
static int bound_socket(const char *path, int type)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, type, 0);

	copy_text(address.sun_path, sizeof address.sun_path, path);
	need(fd >= 0 && bind(fd, (struct sockaddr *)&address, sizeof address) == 0);
	return fd;
}

static const char *next_notice(int fd)
{
	char text[64] = "";

	need(recv(fd, text, sizeof text - 1, 0) > 0);
	return fmt("%s", text);
}

TEST(under_systemd_it_takes_its_socket_notifies_and_stays_quiet)
{
	struct server *server = server_prepare("");
	int notices = bound_socket(path_in(server, "notify"), SOCK_DGRAM | SOCK_CLOEXEC);
	int listener = bound_socket(path_in(server, "socket"), SOCK_STREAM), status;

	need(listen(listener, 8) == 0);
	server_launch(server,
		      fmt("NOTIFY_SOCKET=%s WATCHDOG_USEC=100000 LISTEN_PID=$$ LISTEN_FDS=1 exec "
			  "bash -c 'exec \"$@\" 3<&%d' -",
			  path_in(server, "notify"), listener),
		      "");
	assert_string_equal(next_notice(notices), "READY=1");
	assert_string_equal(next_notice(notices), "WATCHDOG=1");
	assert_contains(
		capture(fmt("./glyphctl -s %s snapshot", path_in(server, "socket")), &status),
		"Clients: 1");
	close(notices);
	close(listener);
	server_stop(server);
	assert_string_equal(contents(server, "glass"), "");
}

TEST(configured_addresses_are_opened_beside_those_of_systemd)
{
	struct server *server = server_prepare("");
	const char *usual =
		fmt("\"unix:@/socket\", \"127.0.0.1:%d\", \"unix:@/no/folder\"", server->port);
	int listener = defer_close(bound_socket(path_in(server, "socket"), SOCK_STREAM));

	usual = defer(free, strdup(usual));
	need(listen(listener, 8) == 0);
	server_configure(server, fmt("listen = {%s}", usual));
	server_launch(
		server,
		fmt("LISTEN_PID=$$ LISTEN_FDS=1 exec bash -c 'exec \"$@\" 3<&%d' -", listener), "");
	await_log(server, "/no/folder: No such file or directory; make its folder first; a reload "
			  "tries again");
	assert_contains(ask(defer_close(dial("127.0.0.1", server->port)), "hello"), "connect");
	server_reload(server, fmt("listen = {%s}", usual), "reloaded");
	server_reload(server, fmt("listen = {%s, \"unix:@/nor/this\"}", usual),
		      "the old settings stay");
	server_reload(server, "", "reloaded");
	assert_lacks(contents(server, "log"), "13666");
	assert_int_equal(dial("127.0.0.1", server->port), -1);
	server_stop(server);
	assert_int_equal(access(path_in(server, "socket"), F_OK), 0);
}
#endif

TEST(log_lines_carry_their_level_into_the_journal)
{
	struct server *server = server_prepare("bad = \"\033\"");
	int status;

	write_file(path_in(server, "journal"), "");
	capture(fmt("cd %s; JOURNAL_STREAM=$(stat -c %%d:%%i journal) \"$OLDPWD\"/glyphd -c conf "
		    "2>>journal",
		    server->folder),
		&status);
	assert_non_null(after_prefix(contents(server, "journal"), "<2>"));
}

TEST(test_pattern_shows_marks_then_bars_and_ends_with_the_goodbye)
{
	struct server *server = server_prepare("goodbye = {Bye}  display d { module = 16x2 }");

	server->pid = spawn(fmt("exec ./glyphd -u root --test-pattern -c %s >%s",
				path_in(server, "conf"), path_in(server, "glass")));
	await_text(contents(server, "glass"), "|A23456789012345A|\n|B23456789012345B|");
	await_text(contents(server, "glass"), "|███▋        ▂▄▆█|\n|███████▋▂▄▆█████|");
	server_stop(server);
	assert_string_equal(glass_in(server, "glass"), "Bye||");
}

TEST(driver_flag_picks_among_the_displays_of_a_glyphd_conf)
{
	static const char *const cases[][2] = {
		{ "--print-config -d t6963", "display \"b\" {\n" },
		{ "--print-config -d text", "terminal {" },
		{ "--print-config -d oled", "no display has that controller" },
		{ "--check -d imon-vfd", "/dev/null/lcd: Not a directory" },
	};
	struct server *server = server_prepare(
		"display a { module = CFA635  serial { device = x } }\n"
		"display b { module = 240x64  parport { } }\n"
		"display c { module = iMON-VFD  node { device = \"/dev/null/lcd\" } }");

	for (int i = 0, status; i < COUNT_OF(cases); i++) {
		const char *output = capture(
			fmt("./glyphd -c %s %s", path_in(server, "conf"), cases[i][0]), &status);

		assert_contains(output, cases[i][1]);
		assert_lacks(output, "serial {");
	}
}

TEST(flags_that_end_at_once_give_their_output_and_status)
{
	static const struct {
		const char *flags, *output;
		int status;
	} cases[] = {
		{ "--version", PACKAGE_STRING "\n", 0 },
		{ "-h", "--print-config", 0 },
		{ "--list-modules", "AND1391          t6963c               21x16 (128x128 dots)",
		  0 },
		{ "--check -c /dev/null", "The configuration is valid.", 0 },
		{ "--check -c /nowhere", "cannot read /nowhere: No such file", 1 },
		{ "--check -c /dev/zero", "limit of 1 MiB", 1 },
		{ "--print-config -c /dev/null -a ::1 -p 99", "listen = {\"[::1]:99\"}", 0 },
		{ "--print-config -c /dev/null -i 0 -w 9", "server-screen = \"off\"", 0 },
		{ "--print-config -c /dev/null -d hd44780", "wiring = \"4bit\"", 0 },
		{ "--print-config -c /dev/null -d CFonts", "is not one of hd44780, t6963", 1 },
		{ "--print-config -c /dev/null -r 6", "-r: \"6\" is not a whole number from 0 to 5",
		  1 },
		{ "--print-config -c /dev/null >/dev/full", "cannot write the output", 1 },
		{ "glyphd.conf", "a configuration file comes after -c", 2 },
		{ "-f -c /dev/null -a unix:/nowhere/socket",
		  "cannot listen on unix:/nowhere/socket", 1 },
		{ "--detect /dev/null", "/dev/null is no I2C bus", 1 },
		{ "--detect=/dev/null", "/dev/null is no I2C bus", 1 },
		{ "--detect /dev/null -c /nowhere", "may be printed again", 1 },
		{ "--detect /nowhere/i2c-1", "--detect alone lists the buses", 1 },
		{ "--detect /nowhere/i2c-1 /nowhere/i2c-2", "unexpected", 2 },
		{ "-xf", "-x is not an option", 2 },
		{ "--bogus", "--bogus is not an option", 2 },
	};

	for (int i = 0, status; i < COUNT_OF(cases); i++) {
		assert_contains(capture(fmt("./glyphd %s", cases[i].flags), &status),
				cases[i].output);
		assert_int_equal(status, cases[i].status);
	}
}

TEST(kept_screens_outlive_a_stop_and_a_kill_in_the_services_folder)
{
	struct server *server = server_prepare(QUIET);
	const char *service =
		fmt("NOTIFY_SOCKET=/nowhere RUNTIME_DIRECTORY=%s:/other exec", server->folder);
	const char *flags = fmt("-p %d -d text", server->port);

	service = defer(free, strdup(service));
	flags = defer(free, strdup(flags));
	for (int round = 0; round < 3; round++) {
		server_launch(server, service, flags);

		int client = client_of(server);

		assert_contains(ask(client, "status"), round ? "screens=1" : "screens=0");
		if (round)
			await_glass(server, fmt("round %d", round - 1));
		show(client, fmt("round %d", round));
		ask(client, "screen_set s -keep 600");
		if (round == 1) {
			await_text(contents(server, "screens"), "round 1");
			need(kill(server->pid, SIGKILL) == 0);
			assert_int_equal(reap(server->pid), 128 + SIGKILL);
		} else {
			server_stop(server);
		}
	}
}

TEST(log_says_how_to_take_over_a_display_that_only_lcdd_knows)
{
	static const char *const cases[][3] = {
		{ "", "Driver=hd44780", "LCDd.conf --print-config >" },
		{ "", "Driver=picolcd", "cannot take it over as it is: " },
		{ "display d { module = 8x2 }", "Driver=hd44780", NULL },
		{ "", "Driver=curses", NULL },
	};

	for (int i = 0; i < COUNT_OF(cases); i++) {
		struct server *server = server_prepare(cases[i][0]);

		write_file(path_in(server, "LCDd.conf"), fmt("[server]\n%s\n", cases[i][1]));
		server_launch(server, "exec", fmt("-p %d", server->port));
		client_of(server);
		if (cases[i][2])
			assert_contains(contents(server, "log"), cases[i][2]);
		else
			assert_lacks(contents(server, "log"), path_in(server, "LCDd.conf"));
	}
}

TEST(nodes_are_listed_by_their_own_paths_if_they_are_devices_and_there)
{
	struct server *server =
		server_prepare("display a { module = CFA635  serial { device = \"@/link\" } }\n"
			       "display b { module = 8x2  i2c { device = \"@/conf\" } }\n"
			       "display c { module = iMON-VFD  node { device = \"@/absent\" } }\n"
			       "display d { module = 8x2  parport { device = \"/dev/full\" } }\n"
			       "display e { module = 8x2 }  evdev { device = \"/dev/zero\" }");
	int status;

	need(symlink("/dev/null", path_in(server, "link")) == 0);
	assert_string_equal(
		capture(fmt("./glyphd --list-nodes -c %s/conf", server->folder), &status),
		"rw /dev/null\nrw /dev/full\nr /dev/zero\n");
}

TEST(lcdproc_service_is_displaced_only_where_it_is_lcdd)
{
	static const char *const cases[][3] = {
		{ "lib/systemd/system", "ExecStart=/usr/sbin/LCDd -s 1 -f", "2" },
		{ "usr/lib/systemd/system", "After=LCDd.service\nExecStart=/usr/bin/lcdproc -f",
		  "0" },
		{ "etc/systemd/system", "ExecStart=-/usr/local/sbin/LCDd", "2" },
		{ "nowhere", "ExecStart=/usr/sbin/LCDd", "0" },
	};

	for (int i = 0, status; i < COUNT_OF(cases); i++) {
		const char *root = server_prepare("")->folder;

		capture(fmt("mkdir -p %s/%s", root, cases[i][0]), &status);
		write_file(fmt("%s/%s/lcdproc.service", root, cases[i][0]), cases[i][1]);
		assert_string_equal(
			capture(fmt("GLYPHD_ROOT=%s " SOURCE_DIR "/systemd/glyphd-generator %s/out"
				    " && grep -rs Conflicts=lcdproc.service %s/out | wc -l",
				    root, root, root),
				&status),
			fmt("%s\n", cases[i][2]));
	}
}
