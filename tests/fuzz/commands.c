/*
 * The command stream, through the scene and the renderer to the glass of a modelled module.
 * The first byte picks the module. After that a byte below 8 is an event, and the rest is protocol.
 */
#include "daemon/scene/keys.h"
#include "tests/support/mock.h"
#include "tests/support/stage.h"

enum { OTHER_CLIENT = 1, RECONNECT, WAIT, KEY, LAST_EVENT = 7 };

#define MOST_FRAMES 12

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static struct mock *mock_for(uint8_t choice)
{
	static const char *const displays[] = {
		"module = 20x4",
		"module = 16x1",
		"module = 20x2  rom = A02",
		"module = 8x2",
		"controller = t6963c  size = 64x32  write-only = true",
	};
	static struct settings *settings[COUNT_OF(displays)];
	int index = choice % COUNT_OF(displays);
	struct settings *copy = malloc(sizeof *copy);

	if (!settings[index])
		settings[index] = settings_of(fmt("menu { %s } display d { %s  }",
						  index % 2 ? "left = Left  right = Right" : "",
						  displays[index]));
	need(copy);
	return mock_open(mock_of(&direct, memcpy(copy, settings[index], sizeof *copy)));
}

static void show(struct mock *mock, const struct frame *frame)
{
	frame_copy(mock->frame, frame);

	const char *fault = mock_show(mock);

	if (*fault)
		give_up(fault, __FILE__, __LINE__);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (!size)
		return 0;

	struct mock *mock = mock_for(*data);
	struct stage *stage = stage_new(mock->settings);
	const uint8_t *end = data + size;
	int actor = 0, frames = 0;

	for (int i = 0; i < 2; i++)
		say(stage_connect(stage, i), "hello");
	for (data++; data < end; data++) {
		const uint8_t *start = data;

		while (data < end && (!*data || *data > LAST_EVENT))
			data++;
		say_bytes(&stage->actors[actor], (const char *)start, data - start);
		if (data == end)
			break;
		if (*data == OTHER_CLIENT)
			actor = !actor;
		else if (*data == RECONNECT)
			say(stage_connect(stage, actor), "hello");
		else if (*data == KEY && ++data < end)
			keys_press(&stage->scene,
				   WORDS("Escape", "Enter", "Up", "Down", "Left", "Right", "A",
					 "B")[*data % 8],
				   stage->now);
		else if (data < end && frames++ < MOST_FRAMES) {
			stage->next = stage->now;
			stage_wait(stage, (nanos)(*data - WAIT) * 3 * TICK);
			show(mock, stage->frame);
		}
	}
	stage->next = stage->now;
	stage_wait(stage, 0);
	show(mock, stage->frame);
	stage_free(stage);
	mock_free(mock);
	return 0;
}
