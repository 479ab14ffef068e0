#include "daemon/config/schema.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/config/settings.h"
#include "drivers/backends.h"

#define MOST_KEYS 64

#define NAMED_BLOCKS (CFGF_MULTI | CFGF_TITLE | CFGF_NO_TITLE_DUPES)

/* The keys of one kind of block. */
struct schema {
	int count;
	cfg_opt_t keys[MOST_KEYS];
};

struct schemas {
	struct schema top, keys, menu, night, module, display, keypad, button, evdev,
		buses[BUS_COUNT];
};

struct reading {
	struct error *error;
	void *keys_set; /* a tree; each block has keys of its own */
};

/* libconfuse's callbacks have no context, so it is in each block's first key, which has no name. */
static struct reading *reading_of(const cfg_t *block)
{
	return (struct reading *)block->opts[0].simple_value.ptr;
}

static int compare_addresses(const void *a, const void *b)
{
	return (a > b) - (a < b);
}

static int keep_value(cfg_t *block, cfg_opt_t *key, const char *text, void *result)
{
	void **keys_set = &reading_of(block)->keys_set;

	/* libconfuse would let the last one win without a word. */
	if (key->nvalues == 1 && tfind(key, keys_set, compare_addresses)) {
		cfg_error(block, "%s is set twice; remove one", key->name);
		return -1;
	}

	struct value *value = malloc(sizeof *value + strlen(text) + 1);

	if (!value || !tsearch(key, keys_set, compare_addresses)) {
		free(value);
		cfg_error(block, "out of memory");
		return -1;
	}
	value->line = block->line;
	memcpy(value->text, text, strlen(text) + 1);
	*(struct value **)result = value;
	return 0;
}

static void add(struct schema *schema, cfg_opt_t key)
{
	assert(schema->count < MOST_KEYS - 1);
	for (int i = 0; i < schema->count; i++)
		if (strcmp(schema->keys[i].name, key.name) == 0)
			return;
	schema->keys[schema->count++] = key;
}

static void add_key(struct schema *schema, const char *name, bool list)
{
	add(schema, (cfg_opt_t){ .name = name,
				 .type = CFGT_PTR,
				 .flags = CFGF_NODEFAULT | (list ? CFGF_LIST : 0),
				 .parsecb = keep_value,
				 .freecb = free });
}

static struct schema *add_table(struct schema *schema, const struct setting *table,
				struct reading *reading)
{
	add(schema,
	    (cfg_opt_t){ .name = "", .type = CFGT_PTR, .simple_value.ptr = (void **)reading });
	for (; table->name; table++)
		add_key(schema, table->name, table->capacity);
	return schema;
}

static void add_block(struct schema *schema, const char *name, struct schema *inner,
		      cfg_flag_t flags)
{
	add(schema,
	    (cfg_opt_t){ .name = name, .type = CFGT_SEC, .flags = flags, .subopts = inner->keys });
}

static struct schema *add_module_keys(struct schema *schema, struct reading *reading)
{
	add_table(schema, display_settings, reading);
	add_key(schema, "controller", false);
	for (int i = 0; backends[i].controller; i++)
		add_table(schema, backends[i].controller->settings, reading);
	return schema;
}

static void build(struct schemas *all, struct reading *reading)
{
	add_key(add_module_keys(&all->display, reading), "module", false);
	for (int i = 0; buses[i]; i++) {
		add_table(&all->buses[i], buses[i]->settings, reading);
		if (buses[i]->has_wiring)
			add_table(&all->buses[i], wiring_settings, reading);
		add_block(&all->display, buses[i]->name, &all->buses[i], CFGF_MULTI);
	}
	add_block(&all->display, "keypad", add_table(&all->keypad, keypad_settings, reading),
		  CFGF_MULTI);

	add_table(&all->top, top_settings, reading);
	add_block(&all->top, "display", &all->display, NAMED_BLOCKS);
	add_block(&all->top, "module", add_module_keys(&all->module, reading), NAMED_BLOCKS);
	add_block(&all->top, "button", add_table(&all->button, button_settings, reading),
		  NAMED_BLOCKS);
	add_block(&all->top, "evdev", add_table(&all->evdev, evdev_settings, reading), CFGF_MULTI);
	add_block(&all->top, "keys", add_table(&all->keys, key_settings, reading), CFGF_MULTI);
	add_block(&all->top, "night", add_table(&all->night, night_settings, reading), CFGF_MULTI);
	add_block(&all->top, "menu", add_table(&all->menu, menu_settings, reading), CFGF_MULTI);
}

__attribute__((format(printf, 2, 0))) static void on_error(cfg_t *block, const char *format,
							   va_list arguments)
{
	struct error *error = reading_of(block)->error;
	char message[160];

	vsnprintf(message, sizeof message, format, arguments);
	error_set(error, EINVAL, "%d: %s", block->line, message);
	if (!strstr(format, "no such option"))
		return;
	error_append(error, "; allowed here:");
	for (const cfg_opt_t *key = block->opts + 1; key->name; key++)
		error_append(error, " %s%s", key->name, key[1].name ? "," : "");
}

static void keep_key(void *key UNUSED)
{
}

cfg_t *schema_parse(const char *text, struct error *error)
{
	struct reading reading = { .error = error };
	struct schemas *schemas = calloc(1, sizeof *schemas);
	cfg_t *document = NULL;

	if (schemas) {
		build(schemas, &reading);
		document = cfg_init(schemas->top.keys, CFGF_NONE);
	}
	free(schemas);
	if (!document) {
		error_set(error, ENOMEM, "1: out of memory");
		return NULL;
	}
	cfg_set_error_function(document, on_error);
	/* The one fault that libconfuse does not report. */
	error_set(error, EINVAL, " a key without a name");

	bool parsed = !*text || cfg_parse_buf(document, text) == CFG_SUCCESS;

	tdestroy(reading.keys_set, keep_key);
	if (parsed)
		return document;
	cfg_free(document);
	return NULL;
}

const struct value *schema_value(cfg_t *block, const char *key)
{
	return block && cfg_size(block, key) ? cfg_getptr(block, key) : NULL;
}

int schema_line_of(cfg_t *block)
{
	int line = block->line;

	for (cfg_opt_t *key = block->opts + 1; key->name; key++)
		if (key->type == CFGT_PTR && key->nvalues)
			line = MIN(line, ((const struct value *)cfg_opt_getnptr(key, 0))->line);
	return line;
}
