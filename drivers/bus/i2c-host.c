#include "drivers/bus/i2c-host.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/macros.h"

#define LONGEST_TRANSFER 1280 /* room for a whole OLED */

/* SMBus writes are plain bytes on the wire: a command, and then so many more. */
static const struct smbus_form {
	unsigned long ability;
	int size, least_bytes, most_bytes;
} forms[] = {
	{ I2C_FUNC_SMBUS_WRITE_BYTE, I2C_SMBUS_BYTE, 1, 1 },
	{ I2C_FUNC_SMBUS_WRITE_BYTE_DATA, I2C_SMBUS_BYTE_DATA, 2, 2 },
	{ I2C_FUNC_SMBUS_WRITE_WORD_DATA, I2C_SMBUS_WORD_DATA, 3, 3 },
	{ I2C_FUNC_SMBUS_WRITE_I2C_BLOCK, I2C_SMBUS_I2C_BLOCK_DATA, 2, 1 + I2C_SMBUS_BLOCK_MAX },
};

void i2c_host_init(struct i2c_host *host, int fd)
{
	*host = (struct i2c_host){ .fd = fd };
	/* Only what is no I2C bus refuses this, and i2c_host_address() then has the error. */
	if (ioctl(fd, I2C_FUNCS, &host->abilities) < 0)
		host->abilities = I2C_FUNC_I2C;
}

bool i2c_host_is_smbus(const struct i2c_host *host)
{
	return !(host->abilities & I2C_FUNC_I2C);
}

bool i2c_host_address(struct i2c_host *host, int address)
{
	host->address = address;
	return ioctl(host->fd, I2C_SLAVE, (unsigned long)address) == 0;
}

static const struct smbus_form *form_for(const struct i2c_host *host, int count)
{
	for (const struct smbus_form *form = forms; form < forms + COUNT_OF(forms); form++)
		if (host->abilities & form->ability && count >= form->least_bytes &&
		    count <= form->most_bytes)
			return form;
	return NULL;
}

static bool write_smbus(const struct i2c_host *host, const uint8_t *bytes, int count)
{
	const struct smbus_form *form = form_for(host, count);

	if (!form) {
		errno = EOPNOTSUPP;
		return false;
	}

	union i2c_smbus_data data = { 0 };
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, bytes[0], form->size, &data };

	if (form->size == I2C_SMBUS_BYTE_DATA) {
		data.byte = bytes[1];
	} else if (form->size == I2C_SMBUS_WORD_DATA) {
		data.word = bytes[1] | bytes[2] << 8;
	} else if (form->size == I2C_SMBUS_I2C_BLOCK_DATA) {
		data.block[0] = count - 1;
		memcpy(data.block + 1, bytes + 1, count - 1);
	}
	return ioctl(host->fd, I2C_SMBUS, &call) == 0;
}

static bool write_alone(const struct i2c_host *host, const uint8_t *bytes, int count)
{
	errno = EIO; /* for a short write */
	return i2c_host_is_smbus(host) ? write_smbus(host, bytes, count)
				       : write(host->fd, bytes, count) == count;
}

/* With repeated starts, so that the bus is never let go in between. */
static bool write_joined(const struct i2c_host *host, const struct i2c_guard *guard,
			 const uint8_t *bytes, int count)
{
	struct i2c_msg writes[] = {
		{ host->address, 0, sizeof guard->before, (uint8_t *)guard->before },
		{ host->address, 0, count, (uint8_t *)bytes },
		{ host->address, 0, sizeof guard->after, (uint8_t *)guard->after },
	};
	struct i2c_rdwr_ioctl_data call = { writes, guard->has_after ? 3 : 2 };

	errno = EIO;
	return ioctl(host->fd, I2C_RDWR, &call) == (int)call.nmsgs;
}

void i2c_host_try_joining(struct i2c_host *host, const uint8_t harmless[2])
{
	struct i2c_guard guard = { .before = { harmless[0], harmless[1] },
				   .after = { harmless[0], harmless[1] },
				   .has_after = true };

	host->joins = !i2c_host_is_smbus(host) && write_joined(host, &guard, harmless, 2);
	host->clock = (struct i2c_clock){ 0 };
}

/* An adapter may add its latency to each write that it joins, so only like is timed with like. */
static bool transfer(struct i2c_host *host, const struct i2c_guard *joined, const uint8_t *bytes,
		     int count)
{
	nanos start = clock_now();
	bool sent =
		joined ? write_joined(host, joined, bytes, count) : write_alone(host, bytes, count);

	if (!sent)
		return false;
	if (joined || !host->joins)
		i2c_clock_note(&host->clock, count, clock_now() - start);
	return true;
}

static bool write_after(const struct i2c_host *host, const struct i2c_guard *guard)
{
	return !guard || !guard->has_after || write_alone(host, guard->after, sizeof guard->after);
}

static bool transfer_guarded(struct i2c_host *host, const struct i2c_guard *guard,
			     const uint8_t *bytes, int count)
{
	if (!guard || host->joins)
		return transfer(host, guard, bytes, count);
	if (!write_alone(host, guard->before, sizeof guard->before))
		return false;
	if (!transfer(host, NULL, bytes, count))
		return false;
	return write_after(host, guard);
}

/* A refusal costs nothing on the wire, so the limit is found by halving the doubt. */
static int length_to_try(const struct i2c_host *host)
{
	if (!host->shortest_refused)
		return LONGEST_TRANSFER;
	return (host->longest_taken + host->shortest_refused) / 2;
}

static int head_size_of(struct i2c_message message)
{
	return message.head == NO_HEAD ? 0 : 1;
}

int i2c_host_piece(const struct i2c_host *host, struct i2c_message message)
{
	int room = length_to_try(host) - head_size_of(message);
	int count = MIN(message.count, MAX(room, 1));

	if (message.guard && count < message.guard->least_guarded)
		return MIN(count, message.guard->most_bare);
	return count;
}

bool i2c_host_send(struct i2c_host *host, struct i2c_message message)
{
	uint8_t bytes[LONGEST_TRANSFER];
	int head_size = head_size_of(message);

	do {
		int count = i2c_host_piece(host, message), length = head_size + count;
		const struct i2c_guard *guard =
			message.guard && count > message.guard->most_bare ? message.guard : NULL;

		bytes[0] = guard ? guard->head : message.head;
		memcpy(bytes + head_size, message.body, count);
		if (transfer_guarded(host, guard, bytes, length)) {
			host->longest_taken = MAX(host->longest_taken, length);
			message.body += count;
			message.count -= count;
			continue;
		}

		bool is_too_long = (errno == EINVAL || errno == EOPNOTSUPP) && count > 1 &&
				   length > host->longest_taken;

		/* The guard's first write may have gone through. */
		if (!is_too_long || !write_after(host, guard))
			return false;
		host->shortest_refused = length;
	} while (message.count);
	return true;
}

bool i2c_host_receive(const struct i2c_host *host, uint8_t *byte)
{
	union i2c_smbus_data data = { 0 };
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	errno = EIO;
	if (!i2c_host_is_smbus(host))
		return read(host->fd, byte, 1) == 1;
	if (ioctl(host->fd, I2C_SMBUS, &call) < 0)
		return false;
	*byte = data.byte;
	return true;
}

bool i2c_host_knock(const struct i2c_host *host)
{
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL };

	if (host->abilities & I2C_FUNC_SMBUS_QUICK) {
		if (ioctl(host->fd, I2C_SMBUS, &call) == 0)
			return true;
		if (errno != EOPNOTSUPP)
			return false;
	}
	return write_alone(host, &(uint8_t){ 0 }, 1);
}
