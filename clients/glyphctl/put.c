/* The commands that change what the display shows. */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clients/glyphctl/commands.h"
#include "clients/glyphctl/scrollback.h"
#include "common/parse.h"

#define SCROLL_SPEED  2
#define DRAW_INTERVAL (100 * MILLISECOND) /* while input keeps coming */
#define SIZE_INTERVAL (2 * SECOND)	  /* between two looks at it, while none comes */

#define RUN(job, ...) connection_run(&(job)->connection, &(job)->error, __VA_ARGS__)

/* The rows above the text. A single row has no room for a title. */
static int top_of(const struct job *job)
{
	return job->title && job->connection.rows > 1 ? 1 : 0;
}

static bool add_title(struct job *job)
{
	return RUN(job, "widget_add %s title title", job->name) &&
	       RUN(job, "widget_set %s title %s", job->name, job->title);
}

static bool add_lines(struct job *job, int count)
{
	for (int line = 0; line < count; line++)
		if (!RUN(job, "widget_add %s %d scroller", job->name, line))
			return false;
	return !top_of(job) || add_title(job);
}

static bool build(struct job *job, command_fn *draw)
{
	const char *id = job->name;

	return RUN(job, "screen_add %s\nscreen_set %s -priority %s", id, id, job->priority) &&
	       RUN(job, "screen_set %s -heartbeat off", id) && draw(job);
}

/* On a hidden screen, since a real one that the server refused would have cost the old message. */
static bool rehearse(struct job *job, command_fn *draw)
{
	const char *name = job->name, *priority = job->priority;
	char *scratch;

	if (asprintf(&scratch, "%s\a", name) < 0)
		return fail_memory(&job->error);
	job->name = scratch;
	job->priority = "hidden";

	bool well = build(job, draw) && RUN(job, "screen_del %s", scratch);

	job->name = name;
	job->priority = priority;
	free(scratch);
	return well;
}

static bool put_up(struct job *job, command_fn *draw)
{
	if (!rehearse(job, draw))
		return false;
	if (!build(job, draw))
		return false;
	return RUN(job, "screen_set %s -keep %s", job->name, job->lifetime);
}

static bool set_line(struct job *job, int line, int width, const char *text)
{
	int y = top_of(job) + line + 1;

	return RUN(job, "widget_set %s %d 1 %d %d %d m %d %s", job->name, line, y, width, y,
		   SCROLL_SPEED, text);
}

static bool draw_message(struct job *job)
{
	if (!RUN(job, "screen_set %s -hgt %d", job->name, top_of(job) + job->count) ||
	    !add_lines(job, job->count))
		return false;
	for (int line = 0; line < job->count; line++)
		if (!set_line(job, line, job->connection.columns, job->arguments[line]))
			return false;
	return true;
}

bool run_show(struct job *job)
{
	return put_up(job, draw_message);
}

/* With one row for both, the bar takes the place of the label. */
static bool draw_bar(struct job *job)
{
	const char *number = job->arguments[job->count - 1];
	const char *label = job->count > 1 ? job->arguments[0] : "";
	char figure[8];
	double percent;

	/* Not with the other arguments, since scripts know this slip by its status of 1. */
	if (!parse_percent(number, &percent, &job->error))
		return false;

	int y = top_of(job) + 1, width = job->connection.columns;
	int room = width - (int)strlen(" 100%");
	bool two_rows = y < job->connection.rows;

	snprintf(figure, sizeof figure, "%3.0f%%", percent);
	if (!add_lines(job, 1))
		return false;
	if (!set_line(job, 0, room, two_rows ? label : ""))
		return false;
	if (!RUN(job, "widget_add %s figure string", job->name))
		return false;
	if (!RUN(job, "widget_set %s figure %d %d %s", job->name, room + 2, y, figure))
		return false;
	if (!RUN(job, "widget_add %s bar pbar", job->name))
		return false;
	return RUN(job, "widget_set %s bar 1 %d %d %d", job->name, two_rows ? y + 1 : y,
		   two_rows ? width : room, (int)(percent * 10));
}

bool run_bar(struct job *job)
{
	return put_up(job, draw_bar);
}

static int text_rows(const struct job *job)
{
	return MIN(job->connection.rows - top_of(job), SCROLLBACK_ROWS);
}

static bool draw_blank_lines(struct job *job)
{
	return add_lines(job, SCROLLBACK_ROWS);
}

static bool read_input(struct job *job, struct scrollback *scrollback, bool *ended)
{
	char bytes[65536];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);

	if (count < 0)
		return errno == EAGAIN || fail_errno(&job->error, "cannot read standard input");
	scrollback_feed(scrollback, bytes, count);
	*ended = count == 0;
	if (*ended)
		scrollback_finish(scrollback);
	return true;
}

/* A reload may have changed the size, and with it the room for a title. */
static bool show_tail(struct job *job, struct scrollback *scrollback, bool has_news)
{
	struct connection *connection = &job->connection;
	int columns = connection->columns, rows = connection->rows, top = top_of(job);
	char text[SCROLLBACK_TEXT_SIZE];

	if (!connection_measure(connection, &job->error))
		return false;
	if (!has_news && columns == connection->columns && rows == connection->rows)
		return true;
	if (top_of(job) > top && !add_title(job))
		return false;
	if (top_of(job) < top && !RUN(job, "widget_del %s title", job->name))
		return false;
	scrollback->rows = text_rows(job);
	for (int row = 0; row < scrollback->rows; row++) {
		scrollback_row(scrollback, row, text);
		if (!set_line(job, row, connection->columns, text))
			return false;
	}
	return true;
}

/* Input is taken as fast as it comes, and of a burst only the last lines are ever shown. */
bool run_tail(struct job *job)
{
	struct scrollback scrollback = { .rows = text_rows(job) };
	bool ended = false, has_news = true;

	if (!put_up(job, draw_blank_lines))
		return false;
	for (nanos shown_at = 0; !ended;) {
		nanos due_at = shown_at + (has_news ? DRAW_INTERVAL : SIZE_INTERVAL);

		if (!connection_idle(&job->connection, due_at, STDIN_FILENO, &job->error))
			return false;

		bool has_input = poll(&(struct pollfd){ STDIN_FILENO, POLLIN, 0 }, 1, 0) > 0;

		if (has_input && !read_input(job, &scrollback, &ended))
			return false;
		has_news |= has_input;
		if (!ended && clock_now() < due_at)
			continue;
		if (!show_tail(job, &scrollback, has_news))
			return false;
		shown_at = clock_now();
		has_news = false;
	}
	return true;
}

/* One that is not there does not cost the others. */
static bool clear_named(struct job *job, const char *name, struct error *miss)
{
	if (RUN(job, "screen_del %s", name))
		return true;
	if (job->error.code != EPROTO)
		return false;
	if (strlen(miss->text) < sizeof miss->text / 2) /* the rest is for the advice */
		error_append(miss, "%s \"%.40s\"", miss->code ? "," : "unknown screen", name);
	else if (miss->text[strlen(miss->text) - 1] == '"')
		error_append(miss, " and more");
	miss->code = ENOENT;
	return true;
}

bool run_clear(struct job *job)
{
	struct error miss = { 0 };

	if (job->all)
		return RUN(job, "clear");
	if (!job->count && !job->name)
		return clear_named(job, MESSAGE_SCREEN, &miss) &&
		       clear_named(job, ALERT_SCREEN, &miss);
	for (int i = 0; i < job->count; i++)
		if (!clear_named(job, job->arguments[i], &miss))
			return false;
	if (job->name && !clear_named(job, job->name, &miss))
		return false;
	return !miss.code ||
	       fail(&job->error, "%s; only clear --all removes those of other clients", miss.text);
}

bool run_light(struct job *job)
{
	return RUN(job, "light %s", job->arguments[0]);
}
