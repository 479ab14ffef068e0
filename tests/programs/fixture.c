#include "tests/programs/fixture.h"

#include <fcntl.h>
#include <linux/input.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define ROUND	    (5 * MILLISECOND)
#define MOST_ROUNDS 12000

bool still_patient(int *rounds)
{
	clock_wait_until(clock_now() + ROUND);
	return ++*rounds < MOST_ROUNDS;
}

const char *path_in(const struct server *server, const char *name)
{
	return fmt("%s/%s", server->folder, name);
}

const char *contents(const struct server *server, const char *name)
{
	char *text =
		access(path_in(server, name), F_OK) == 0 ? read_file(path_in(server, name)) : NULL;
	size_t length = text ? strlen(text) : 0;
	const char *tail = fmt("%s", text ? text + length - MIN(length, 16384) : "");

	free(text);
	return tail;
}

const char *glass_in(const struct server *server, const char *name)
{
	char *rest = (char *)contents(server, name);
	const char *whole = "", *rows = "";

	for (char *line; (line = strsep(&rest, "\n"));) {
		size_t length = strlen(line);

		if (*line == '+') {
			whole = *rows ? rows : whole;
			rows = "";
		} else if (*line == '|' && length > 1) {
			for (length--; line[length - 1] == ' ';)
				length--;
			rows = fmt("%s%.*s|", rows, (int)length - 1, line + 1);
		}
	}
	return whole;
}

void server_configure(struct server *server, const char *config)
{
	write_file(path_in(server, "conf"), with_folder(config, server->folder));
}

static void release_server(void *object)
{
	struct server *server = object;
	int status = server->pid && kill(server->pid, SIGTERM) == 0 ? reap(server->pid) : 0;
	const char *log = contents(server, "log");

	remove_folder(server->folder);
	free(server);
	if (!status)
		return;
	/* This is also how a sanitizer's findings come out. */
	print_error("the daemon ended with status %d:\n%s", status, log);
	fail_release();
}

struct server *server_prepare(const char *config)
{
	struct server *server = calloc(1, sizeof *server);

	need(server);
	server->folder = make_folder();
	server->port = free_port();
	server_configure(server, config);
	return defer(release_server, server);
}

/* A socket accepts before the start is complete, but only the running loop hangs up. */
static bool is_serving(const struct server *server)
{
	int fd = access(path_in(server, "socket"), F_OK) == 0 ? dial(path_in(server, "socket"), 0)
							      : dial("127.0.0.1", server->port);

	if (fd < 0)
		return false;

	bool has_hung_up = shutdown(fd, SHUT_WR) == 0 && recv(fd, &(char){ 0 }, 1, 0) == 0;

	return close(fd) == 0 && has_hung_up;
}

/* It stays root if it is: a process that changes its user cannot be checked for leaks. */
void server_launch(struct server *server, const char *prefix, const char *flags)
{
	server->pid = spawn(fmt("%s ./glyphd -f -u root -r 4 -c %s %s >%s 2>%s", prefix,
				path_in(server, "conf"), flags, path_in(server, "glass"),
				path_in(server, "log")));
	for (int rounds = 0; !is_serving(server) && still_patient(&rounds);)
		if (waitpid(server->pid, NULL, WNOHANG)) {
			server->pid = 0;
			assert_string_equal(contents(server, "log"), "a daemon that runs");
		}
}

struct server *server_start(const char *config)
{
	struct server *server = server_prepare(config);

	server_launch(server, "exec", fmt("-p %d", server->port));
	return server;
}

void server_stop(struct server *server)
{
	pid_t pid = server->pid;

	server->pid = 0;
	need(kill(pid, SIGTERM) == 0);
	assert_int_equal(reap(pid), 0);
}

void server_reload(struct server *server, const char *config, const char *outcome)
{
	size_t logged = strlen(contents(server, "log"));

	server_configure(server, config);
	need(kill(server->pid, SIGHUP) == 0);
	await_text(contents(server, "log") + logged, outcome);
}

static int *boxed(int number)
{
	int *box = malloc(sizeof *box);

	need(box && number >= 0);
	*box = number;
	return box;
}

int client_of(const struct server *server)
{
	int fd = defer_close(dial("127.0.0.1", server->port));

	assert_contains(ask(fd, "hello"), "connect LCDproc");
	return fd;
}

void show(int client, const char *text)
{
	ask(client, "screen_add s");
	assert_string_equal(ask(client, "widget_add s w string"), "success");
	assert_string_equal(ask(client, fmt("widget_set s w 1 1 {%s}", text)), "success");
}

static void end_program(void *pid)
{
	need(kill(*(int *)pid, SIGKILL) == 0);
	reap(*(int *)pid);
	free(pid);
}

void in_background(const char *command)
{
	defer(end_program, boxed(spawn(command)));
}

int open_keys(const struct server *server)
{
	need(mkfifo(path_in(server, "keys"), 0666) == 0);
	return defer_close(open(path_in(server, "keys"), O_RDWR | O_CLOEXEC));
}

void press_keys(int fifo, const int *codes)
{
	for (; *codes; codes++) {
		const struct input_event events[] = {
			{ .type = EV_KEY, .code = *codes, .value = 1 },
			{ .type = EV_SYN },
			{ .type = EV_KEY, .code = *codes, .value = 0 },
		};

		need(write(fifo, events, sizeof events) == sizeof events);
	}
}
