#include "tests/support/mock.h"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/ppdev.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tests/support/judge.h"
#include "tests/support/mock-i2c.h"
#include "tests/support/wire.h"

#define NIBBLE_AT(a, b, c, d)		[a] = 0x10, [b] = 0x20, [c] = 0x40, [d] = 0x80
#define BYTE_AT(a, b, c, d, e, f, g, h) [a] = 1, [b] = 2, [c] = 4, [d] = 8, NIBBLE_AT(e, f, g, h)
#define DATA_REGISTER			BYTE_AT(2, 3, 4, 5, 6, 7, 8, 9)
#define GPIO_BYTE			BYTE_AT(5, 6, 12, 13, 25, 24, 23, 18)
#define BACKPACK \
	{ \
		PIN(RS), PIN(RW), PIN(E), PIN(BACKLIGHT), NIBBLE_AT(4, 5, 6, 7) \
	}

// clang-format off
const struct harness
direct = { "no bus", "terminal { }", { 0 }, 0 },
gpio4 = { "gpio, 4 bits", "gpio { chip = 0  rs = GPIO7  e = 8  rw = 27  backlight = 17  data = {25, 24, 23, 18} %s }",
	{ [7] = PIN(RS), [8] = PIN(E), [22] = PIN(E2), [27] = PIN(RW), [17] = PIN(BACKLIGHT), NIBBLE_AT(25, 24, 23, 18) }, 0 },
gpio8 = { "gpio, 8 bits", "gpio { chip = 0  rs = 7  e = 8  rw = 27  backlight = 17  data = {5, 6, 12, 13, 25, 24, 23, 18} %s }",
	{ [7] = PIN(RS), [8] = PIN(E), [22] = PIN(E2), [27] = PIN(RW), [17] = PIN(BACKLIGHT), GPIO_BYTE }, 0 },
gpio_t6963c = { "gpio", "gpio { chip = 0  cd = 7  wr = 8  rd = 27  ce = 22  reset = 17  data = {5, 6, 12, 13, 25, 24, 23, 18} }",
	{ [7] = PIN(CD), [8] = PIN(WR), [27] = PIN(RD), [22] = PIN(CE), [17] = PIN(RESET), GPIO_BYTE }, 0 },
parport_4bit = { "parport, 4bit", "parport { wiring = 4bit }",
	{ NIBBLE_AT(2, 3, 4, 5), [6] = PIN(RS), [7] = PIN(RW), [8] = PIN(E), [9] = PIN(E2) }, 0 },
parport_8bit = { "parport, 8bit", "parport { wiring = 8bit }",
	{ DATA_REGISTER, [1] = PIN(RS), [14] = PIN(RW), [16] = PIN(E), [17] = PIN(BACKLIGHT) }, PIN(BACKLIGHT) },
parport_winamp = { "parport, winamp", "parport { wiring = winamp }",
	{ DATA_REGISTER, [1] = PIN(E), [14] = PIN(RW), [16] = PIN(RS), [17] = PIN(E2) }, 0 },
parport_t6963c = { "parport", "parport { }",
	{ DATA_REGISTER, [1] = PIN(WR), [14] = PIN(CE), [16] = PIN(CD), [17] = PIN(RD) }, 0 },
parport_sdec = { "parport, sdec", "parport { wiring = sdec }",
	{ DATA_REGISTER, [1] = PIN(BACKLIGHT), [14] = PIN(E), [16] = PIN(RW), [17] = PIN(RS) }, 0 },
backpack = { "i2c, PCF8574", "i2c { speed-khz = 100 }", BACKPACK, 0 },
pca9554 = { "i2c, PCA9554", "i2c { expander = pca9554  speed-khz = 100 }", BACKPACK, 0 },
mcp23008 = { "i2c, MCP23008", "i2c { expander = mcp23008  speed-khz = 100 }",
	{ [1] = PIN(RS), [2] = PIN(E), NIBBLE_AT(3, 4, 5, 6), [7] = PIN(BACKLIGHT) }, 0 },
split_plate = { "i2c, MCP23017 on both ports", "i2c { expander = mcp23017  e = 5  rs = 6  backlight = 8 }",
	{ [5] = PIN(E), [6] = PIN(RS), [8] = PIN(BACKLIGHT), NIBBLE_AT(12, 11, 10, 9), [14] = PIN(RW) }, PIN(BACKLIGHT) },
native = { "i2c", "i2c { }", { 0 }, 0 },
plate = { "i2c, MCP23017", "i2c { expander = mcp23017  speed-khz = 100 }",
	{ [8] = PIN(BACKLIGHT), NIBBLE_AT(12, 11, 10, 9), [13] = PIN(E), [14] = PIN(RW), [15] = PIN(RS) }, PIN(BACKLIGHT) };
// clang-format on

static struct mock *the_mock; /* system calls have no room for a context */

nanos mock_now(const struct mock *mock)
{
	return mock->skew + (mock->harness == &direct || mock->is_simulated ? 0 : clock_now());
}

static void set_levels(struct mock *mock, pin_set levels)
{
	uint64_t writes = mock->model->writes;

	model_drive(mock->model, levels, mock_now(mock));
	if (mock->on_write && mock->model->writes != writes)
		mock->on_write(mock);
}

static uint8_t answer(const struct mock *mock)
{
	return mock->stuck_data >= 0 ? mock->stuck_data : model_sense(mock->model, mock_now(mock));
}

/* An expander's pins start as inputs. */
void mock_power_cycle(struct mock *mock)
{
	memset(mock->registers, 0, sizeof mock->registers);
	if (mock->harness == &pca9554)
		mock->registers[3] = 0xff;
	else
		mock->registers[0] = mock->registers[1] = 0xff;
	if (mock->model)
		model_power_cycle(mock->model, mock_now(mock));
	if (mock->device)
		device_power_cycle(mock->device);
	if (mock->light)
		device_power_cycle(mock->light);
}

struct mock *mock_simulate(struct mock *mock)
{
	mock->is_simulated = true;
	simulate_time(&mock->skew);
	mock_power_cycle(mock);
	return mock;
}

struct mock *mock_of(const struct harness *harness, struct settings *settings)
{
	struct mock *mock = the_mock = calloc(1, sizeof *mock);
	const struct display_config *config = &settings->displays[0];

	need(mock && pipe2(mock->edges, O_NONBLOCK) == 0);
	mock->chip_lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
	mock->harness = harness;
	mock->settings = settings;
	mock->model = harness == &native ? NULL : model_new(config);
	mock->frame = frame_new(config->geometry);
	mock->glass = frame_new(config->geometry);
	need((mock->model || harness == &native) && mock->frame && mock->glass);
	mock_power_cycle(mock);
	mock->stuck_data = -1;
	mock->fd = -1;
	mock->host.khz = 100;
	mock->address = 0x27;
	mock->inputs = UINT32_MAX;
	for (int i = 0; i < COUNT_OF(harness->nets); i++)
		mock->outputs |= (uint32_t)((harness->nets[i] & config->bus.needs.idle) != 0) << i;
	return mock;
}

struct mock *mock_new(const struct harness *harness, const char *display)
{
	bool two_chips = strstr(display, "40x4") || strstr(display, "AND791");

	return mock_of(harness, settings_of(fmt("display d { %s %s }", display,
						fmt(harness->block, two_chips ? "e2 = 22" : ""))));
}

/* A bus that hands its steps straight to the model and only counts their time. */

static bool direct_open(struct bus *bus UNUSED, struct error *error UNUSED)
{
	return true;
}

static void direct_close(struct bus *bus UNUSED)
{
}

static bool direct_play(struct bus *bus UNUSED, const struct step *steps, int count,
			struct error *error UNUSED)
{
	for (int i = 0; i < count; i++) {
		set_levels(the_mock, steps[i].levels);
		the_mock->skew += steps[i].hold;
	}
	return true;
}

static bool direct_sample(struct bus *bus UNUSED, uint8_t *data, struct error *error UNUSED)
{
	*data = answer(the_mock);
	return true;
}

struct mock *mock_start(const struct harness *harness, const char *display)
{
	return mock_open(mock_new(harness, display));
}

struct mock *mock_open(struct mock *mock)
{
	static const struct setting none[] = { { 0 } };
	static const struct bus_ops direct_bus = {
		.carries = CARRIES_PINS,
		.settings = none,
		.state_size = 1,
		.open = direct_open,
		.close = direct_close,
		.play = direct_play,
		.sample = direct_sample,
	};
	struct display_config *config = &mock->settings->displays[0];

	if (mock->harness == &direct)
		config->bus.ops = &direct_bus;
	need(panel_open(&mock->panel, config));
	panel_reset(&mock->panel, true);
	return mock;
}

void mock_free(struct mock *mock)
{
	panel_close(&mock->panel);
	need(!mock->requested); /* every line was given back */
	close(mock->edges[0]);
	close(mock->edges[1]);
	simulate_time(NULL);
	free(mock->device);
	free(mock->light);
	free(mock->model);
	free(mock->frame);
	free(mock->glass);
	free(mock->settings);
	free(mock);
	the_mock = NULL;
}

const char *mock_judge(struct mock *mock)
{
	const struct display_config *config = &mock->settings->displays[0];

	if (mock->device) {
		/* An OLED that is off, and is meant to be, has no picture to judge. */
		bool is_off =
			config->geometry.graphic && !mock->frame->backlight && !mock->device->lit;

		device_look(mock->device, config->typeface.rom, mock->glass);
		if (*mock->device->complaint || is_off)
			return mock->device->complaint;
		return judge_glass(config, mock->frame, mock->glass);
	}
	if (mock->model->too_soon || mock->model->bad_edges)
		return fmt("%d writes too soon and %d bad edges", (int)mock->model->too_soon,
			   (int)mock->model->bad_edges);
	model_look(mock->model, mock->glass);
	return judge_glass(config, mock->frame, mock->glass);
}

const char *mock_show(struct mock *mock)
{
	return panel_show(&mock->panel, mock->frame) ? mock_judge(mock)
						     : mock->panel.bus.error.text;
}

/* A strobe that is not wired is tied high. */
void mock_drive(struct mock *mock)
{
	pin_set levels = 0, wired = 0;

	for (int i = 0; i < COUNT_OF(mock->harness->nets); i++) {
		levels |= mock->outputs >> i & 1 ? mock->harness->nets[i] : 0;
		wired |= mock->harness->nets[i];
	}
	levels ^= mock->harness->inverted;
	levels |= (mock->model->config->bus.needs.idle | PIN(BACKLIGHT)) & ~wired;
	if (!(mock->model->config->bus.needs.required & PIN(E2)))
		levels &= ~PIN(E2);
	set_levels(mock, levels | (mock->released ? RELEASE_DATA : 0));
}

/* The level of every host pin: the module's answer on the data lines, and the inputs elsewhere. */
static uint32_t sense(const struct mock *mock)
{
	uint8_t data = answer(mock);
	uint32_t levels = mock->inputs;

	for (int i = 0; i < COUNT_OF(mock->harness->nets); i++)
		if (mock->harness->nets[i] & DATA_PINS & ~data)
			levels &= ~(1U << i);
	return levels;
}

static bool goes_through(void)
{
	the_mock->calls++;
	errno = the_mock->failure;
	return !errno;
}

/* GPIO */

struct lines {
	unsigned offsets[MAX_LINES];
	int count;
};

void mock_set_input(struct mock *mock, int line, bool high)
{
	pthread_mutex_lock(&mock->chip_lock);
	mock->inputs = (mock->inputs & ~(1U << line)) | (uint32_t)high << line;
	pthread_mutex_unlock(&mock->chip_lock);
	need(write(mock->edges[1], "", 1) == 1);
}

struct chip *chip_open(const char *path)
{
	errno = ENOENT;
	return the_mock && strcmp(path, "/dev/gpiochip0") == 0 ? (struct chip *)the_mock : NULL;
}

void chip_close(struct chip *chip UNUSED)
{
}

const char *chip_label(struct chip *chip UNUSED)
{
	return "modelled";
}

int chip_line_count(struct chip *chip UNUSED)
{
	return COUNT_OF(the_mock->harness->nets);
}

int chip_find_line(struct chip *chip UNUSED, const char *name)
{
	return after_prefix(name, "GPIO") ? (int)strtol(name + 4, NULL, 10) : -1;
}

bool chip_line_holder(struct chip *chip UNUSED, unsigned offset, char *holder, size_t size)
{
	copy_text(holder, size, "w1-gpio");
	return (the_mock->held_lines | the_mock->requested) >> offset & 1;
}

static struct lines *request(const unsigned *offsets, int count)
{
	struct lines *lines = calloc(1, sizeof *lines);

	need(lines);
	for (lines->count = 0; lines->count < count; lines->count++)
		the_mock->requested |= 1U << (lines->offsets[lines->count] = offsets[lines->count]);
	return lines;
}

struct lines *lines_request_outputs(struct chip *chip UNUSED, const unsigned *offsets, int count,
				    unsigned values)
{
	struct lines *lines = request(offsets, count);

	lines_set(lines, values);
	return lines;
}

struct lines *lines_request_edges(struct chip *chip UNUSED, unsigned offset, enum pull pull UNUSED)
{
	return request(&offset, 1);
}

void lines_release(struct lines *lines)
{
	while (lines->count)
		the_mock->requested &= ~(1U << lines->offsets[--lines->count]);
	free(lines);
}

bool lines_set(struct lines *lines, unsigned values)
{
	pthread_mutex_lock(&the_mock->chip_lock);

	bool went = goes_through();

	for (int i = 0; went && i < lines->count; i++)
		the_mock->outputs = (the_mock->outputs & ~(1U << lines->offsets[i])) |
				    (values >> i & 1) << lines->offsets[i];
	if (went)
		mock_drive(the_mock);
	pthread_mutex_unlock(&the_mock->chip_lock);
	return went;
}

bool lines_get(struct lines *lines, unsigned *values)
{
	pthread_mutex_lock(&the_mock->chip_lock);

	uint32_t levels = sense(the_mock);
	bool went = goes_through();

	pthread_mutex_unlock(&the_mock->chip_lock);
	*values = 0;
	for (int i = 0; i < lines->count; i++)
		*values |= (levels >> lines->offsets[i] & 1) << i;
	return went;
}

bool lines_turn(struct lines *lines, bool input, unsigned values)
{
	the_mock->released = input; /* only a display's thread looks at this */
	return lines_set(lines, values);
}

int lines_edge_fd(struct lines *lines UNUSED)
{
	return the_mock->edges[0];
}

bool lines_take_edges(struct lines *lines UNUSED)
{
	char edges[16];

	return read(the_mock->edges[0], edges, sizeof edges) > 0;
}

/* The parallel port */

/* ACK, BUSY, PAPEROUT, SELECT-IN and FAULT are pulled up, and the register inverts BUSY. */
static uint8_t port_status(const struct mock *mock)
{
	static const uint8_t columns[] = { 0x40, 0x80, 0x20, 0x10, 0x08 };
	int row = (mock->key - 1) / KEYPAD_COLUMNS;
	bool low = mock->key && (!row || !(mock->outputs >> (row + 1) & 1));

	return ((low ? ~columns[(mock->key - 1) % KEYPAD_COLUMNS] : 0xff) & ~mock->stuck_columns) ^
	       0x80;
}

static int port_ioctl(struct mock *mock, unsigned long request, uint8_t *argument)
{
	static const int control_pins[] = { 1, 14, 16, 17 };

	mock->skew += MICROSECOND; /* an access to a port on the LPC bus */
	if (request == PPWDATA)
		mock->outputs = (mock->outputs & ~(0xffU << 2)) | *argument << 2;
	for (int i = 0; request == PPWCONTROL && i < COUNT_OF(control_pins); i++)
		mock->outputs = (mock->outputs & ~(1U << control_pins[i])) |
				((*argument ^ 0x0bU) >> i & 1) << control_pins[i];
	if (request == PPDATADIR)
		mock->released = *(int *)argument;
	if (request == PPRDATA)
		*argument = (mock->is_one_way ? mock->outputs : sense(mock)) >> 2;
	if (request == PPRSTATUS)
		*argument = mock->status ? mock->status : port_status(mock);
	mock_drive(mock);
	return 0;
}

/* The calls that the linker sends here */

// NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
__typeof__(device_open) __real_device_open, __wrap_device_open;
int __real_ioctl(int fd, unsigned long request, ...),
	__wrap_ioctl(int fd, unsigned long request, ...);
__typeof__(read) __wrap_read;
__typeof__(write) __wrap_write;

static bool is_device(int fd)
{
	return the_mock && fd == the_mock->fd;
}

int __wrap_device_open(const char *path, int flags, const char *if_missing, struct error *error)
{
	if (!the_mock || the_mock->is_absent ||
	    (strcmp(basename(path), "i2c-1") != 0 && strcmp(path, "/dev/parport0") != 0))
		return __real_device_open(path, flags, if_missing, error);
	/* A number that nothing else will be given once this one has been closed. */
	the_mock->fd = fcntl(the_mock->edges[1], F_DUPFD_CLOEXEC, 900);
	return the_mock->fd;
}

int __wrap_ioctl(int fd, unsigned long request, ...)
{
	va_list arguments;

	va_start(arguments, request);

	void *argument = va_arg(arguments, void *);

	va_end(arguments);
	if (!is_device(fd))
		return __real_ioctl(fd, request, argument);
	if (request == I2C_SLAVE || request == I2C_FUNCS)
		return mock_i2c_ioctl(the_mock, request, argument);
	if (!goes_through())
		return -1;
	return request == I2C_SMBUS || request == I2C_RDWR
		       ? mock_i2c_ioctl(the_mock, request, argument)
		       : port_ioctl(the_mock, request, argument);
}

ssize_t __wrap_read(int fd, void *bytes, size_t count)
{
	if (!is_device(fd))
		return wire_read(fd, bytes, count);
	return goes_through() ? mock_i2c_read(the_mock, bytes) : -1;
}

ssize_t __wrap_write(int fd, const void *bytes, size_t count)
{
	if (!is_device(fd))
		return wire_write(fd, bytes, count);
	return goes_through() ? mock_i2c_write(the_mock, bytes, count) : -1;
}
// NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
