#pragma once

#include "common/utf8.h"
#include "tests/support/judge.h"
#include "tests/support/mock.h"
#include "tests/test.h"

#define assert_shows(mock) assert_string_equal(mock_show(mock), "")

static inline void write_text(struct frame *frame, int x, int y, const char *text)
{
	while (*text)
		frame->cells[y * frame->geometry.columns + x++] = text_cell(utf8_next(&text));
}

/* The bytes that it takes to show the frame. */
static inline int cost_of_showing(struct mock *mock)
{
	uint64_t before = mock->model->writes;

	assert_shows(mock);
	return (int)(mock->model->writes - before);
}

static inline void show_random_frames(struct mock *mock, uint64_t seed, int count)
{
	for (int i = 0; i < count; i++) {
		scramble_frame(mock->frame, &seed, random_below(&seed, 30));
		assert_shows(mock);
	}
}
