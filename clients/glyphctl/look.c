/* The commands that look at the display. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clients/glyphctl/commands.h"
#include "common/parse.h"

#define WATCH_INTERVAL (125 * MILLISECOND)

struct snapshot {
	int columns, rows;
	char lines[16][4 * 80 + 1];
};

static bool take_snapshot(struct job *job, struct snapshot *snapshot)
{
	const char *header = connection_ask(&job->connection, "snapshot", &job->error);
	const char *size = header ? after_prefix(header, "snapshot ") : NULL;
	char *end;

	if (!size)
		return header && fail(&job->error, "the server's answer is no snapshot");
	memset(snapshot, 0, sizeof *snapshot);
	snapshot->columns = (int)strtol(size, &end, 10);
	snapshot->rows = (int)strtol(end, NULL, 10);
	if (snapshot->rows > COUNT_OF(snapshot->lines))
		return fail(&job->error, "the display has more than %d rows",
			    COUNT_OF(snapshot->lines));
	for (int y = 0; y < snapshot->rows; y++) {
		const char *line = connection_line(&job->connection, &job->error);

		if (!line)
			return false;
		copy_text(snapshot->lines[y], sizeof snapshot->lines[y], line);
	}
	return true;
}

bool run_snapshot(struct job *job)
{
	struct snapshot snapshot;

	if (!take_snapshot(job, &snapshot))
		return false;
	for (int y = 0; y < snapshot.rows; y++)
		puts(snapshot.lines[y]);
	return true;
}

static void print_rule(const char *left, int columns, const char *right)
{
	fputs(left, stdout);
	for (int x = 0; x < columns; x++)
		fputs("─", stdout);
	puts(right);
}

bool run_watch(struct job *job)
{
	struct snapshot shown = { 0 }, snapshot;

	while (take_snapshot(job, &snapshot)) {
		if (memcmp(&snapshot, &shown, sizeof shown) != 0) {
			if (shown.rows && isatty(STDOUT_FILENO))
				printf("\033[%dA\033[J", shown.rows + 2);
			print_rule("┌", snapshot.columns, "┐");
			for (int y = 0; y < snapshot.rows; y++)
				printf("│%s│\n", snapshot.lines[y]);
			print_rule("└", snapshot.columns, "┘");
			if (fflush(stdout) != 0)
				return fail_errno(&job->error, "cannot write the output");
			shown = snapshot;
		}
		if (!connection_idle(&job->connection, clock_now() + WATCH_INTERVAL, -1,
				     &job->error))
			break;
	}
	return false;
}

bool run_status(struct job *job)
{
	const char *line = connection_ask(&job->connection, "status", &job->error);

	if (line)
		puts(line);
	return line;
}
