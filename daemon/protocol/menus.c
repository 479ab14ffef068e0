/* The five menu commands. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/protocol/commands.h"

#define FOR(type) (1U << ITEM_##type)
#define FOR_ALL	  (~0U)
#define FOR_RANGE (FOR(SLIDER) | FOR(NUMERIC))

enum option_kind { OPTION_TEXT, OPTION_ID, OPTION_NUMBER, OPTION_LENGTH, OPTION_WORD };

#define TEXT(which)	   .kind = OPTION_TEXT, .slot = (which)
#define ID(which)	   .kind = OPTION_ID, .slot = (which)
#define VALUE(how, field)  .kind = (how), .slot = offsetof(struct item_values, field)
#define CHOICE(field, ...) VALUE(OPTION_WORD, field), .words = WORDS(__VA_ARGS__)
#define FLAG(field)	   CHOICE(field, "false", "true")

static const struct item_option {
	const char *name;
	unsigned types;
	enum option_kind kind;
	size_t slot; /* an item_text, or an offset in item_values */
	const char *const *words;
} options[] = {
	{ "text", FOR_ALL, TEXT(TEXT_LABEL) },
	{ "is_hidden", FOR_ALL, FLAG(hidden) },
	{ "prev", FOR_ALL, ID(TEXT_PREV) },
	{ "next", FOR_ALL, ID(TEXT_NEXT) },
	{ "menu_result", FOR(ACTION), CHOICE(result, "none", "close", "quit") },
	{ "value", FOR(CHECKBOX), CHOICE(number, "off", "on", "gray") },
	{ "value", FOR(RING) | FOR_RANGE, VALUE(OPTION_NUMBER, number) },
	{ "value", FOR(ALPHA) | FOR(IP), TEXT(TEXT_VALUE) },
	{ "allow_gray", FOR(CHECKBOX), FLAG(allow_gray) },
	{ "strings", FOR(RING), TEXT(TEXT_STRINGS) },
	{ "minvalue", FOR_RANGE, VALUE(OPTION_NUMBER, min) },
	{ "maxvalue", FOR_RANGE, VALUE(OPTION_NUMBER, max) },
	{ "stepsize", FOR(SLIDER), VALUE(OPTION_NUMBER, step) },
	{ "mintext", FOR(SLIDER), TEXT(TEXT_MIN) },
	{ "maxtext", FOR(SLIDER), TEXT(TEXT_MAX) },
	{ "minlength", FOR(ALPHA), VALUE(OPTION_LENGTH, min_length) },
	{ "maxlength", FOR(ALPHA), VALUE(OPTION_LENGTH, max_length) },
	{ "password_char", FOR(ALPHA), TEXT(TEXT_PASSWORD) },
	{ "allow_caps", FOR(ALPHA), FLAG(allow_caps) },
	{ "allow_noncaps", FOR(ALPHA), FLAG(allow_noncaps) },
	{ "allow_numbers", FOR(ALPHA), FLAG(allow_numbers) },
	{ "allowed_extra", FOR(ALPHA), TEXT(TEXT_EXTRA) },
	{ "v6", FOR(IP), FLAG(v6) },
};

static const char *const *const type_names =
	WORDS("menu", "action", "checkbox", "ring", "slider", "numeric", "alpha", "ip");

/* All of a command's options, gathered before any of them takes effect. */
struct draft {
	enum item_type type;
	bool is_new;
	struct item_values values;
	char *texts[ITEM_TEXTS];
};

static const struct item_option *find_option(const char *name, unsigned types)
{
	for (int i = 0; i < COUNT_OF(options); i++)
		if (options[i].types & types && strcmp(options[i].name, token_option(name)) == 0)
			return &options[i];
	return NULL;
}

static struct item *find_item(const struct request *request, const char *id, bool anywhere)
{
	struct item *item = *id ? item_find(request->client, id, anywhere)
				: item_root(request->client, request->error);

	if (!item && *id)
		error_set(request->error, EINVAL, "unknown menu item \"%.40s\"", id);
	return item;
}

static struct item *find_own_item(const struct request *request, const char *id)
{
	struct item *item = find_item(request, id, false);

	if (!item || item->client == request->client)
		return item;
	error_set(request->error, EINVAL, "\"%.40s\" belongs to the server", id);
	return NULL;
}

static struct item *find_destination(const struct request *request, const char *id)
{
	return find_item(request, id, request->client->scene->policy->permissive_goto);
}

static bool is_link(const struct request *request, const char *id)
{
	return word_index(WORDS("_none_", "_close_", "_quit_"), id) >= 0 ||
	       find_destination(request, id);
}

static bool draft_text(const struct request *request, struct draft *draft, size_t slot, char *text)
{
	if (!text)
		return fail_memory(request->error);
	free(draft->texts[slot]);
	draft->texts[slot] = text;
	/* The analyser loses track of what is stored at an index that varies. */
	return true; // NOLINT(clang-analyzer-unix.Malloc)
}

static bool draft_option(struct request *request, struct draft *draft,
			 const struct item_option *option, const char *value)
{
	int *field = (int *)((char *)&draft->values +
			     (option->kind >= OPTION_NUMBER ? option->slot : 0));

	switch (option->kind) {
	case OPTION_TEXT:
		return draft_text(request, draft, option->slot, decode(request, value));
	case OPTION_ID: /* a wizard's pages are added in order, each naming one that is still to
			   come */
		return (draft->is_new || is_link(request, value)) &&
		       draft_text(request, draft, option->slot, strdup(value));
	case OPTION_WORD:
		return parse_word(value, option->words, field, request->error);
	default:
		return token_number(value, "the value",
				    option->kind == OPTION_LENGTH ? MAX_EDIT_LENGTH : INT_MAX,
				    field, request->error);
	}
}

static bool draft_options(struct request *request, struct draft *draft)
{
	for (const char *name; (name = take(request));) {
		const struct item_option *option = find_option(name, 1U << draft->type);

		if (!option)
			return fail(request->error, "%s items have no option \"%.40s\"",
				    type_names[draft->type], name);
		if (!request->count)
			return fail(request->error, "-%s needs a value", option->name);
		if (!draft_option(request, draft, option, take(request)))
			return fail_within(request->error, "-%s", option->name);
	}
	return true;
}

static bool discard(struct draft *draft)
{
	for (int i = 0; i < ITEM_TEXTS; i++)
		free(draft->texts[i]);
	return false;
}

static bool apply(struct request *request, struct draft *draft, struct item *item)
{
	struct menu *menu = &request->client->scene->menu;

	if (!client_swap_texts(request->client, item->texts, draft->texts, ITEM_TEXTS,
			       request->error))
		return false;
	item->values = draft->values;
	if (menu->open == item)
		editor_start(&menu->editor, item);
	return true;
}

/* Options come in pairs, so an odd one out is the text, unless it is an option without its value.
 */
static bool starts_with_text(const struct request *request)
{
	return request->count % 2 &&
	       !(request->arguments[0][0] == '-' && find_option(request->arguments[0], FOR_ALL));
}

bool cmd_menu_add_item(struct request *request)
{
	struct item *parent = find_own_item(request, take(request)), *item = NULL;
	const char *id = take(request), *type_name = take(request);
	int type = word_index(type_names, type_name);

	if (!parent)
		return false;
	if (type < 0)
		return fail(request->error, "unknown menu item type \"%.40s\"", type_name);

	struct draft draft = { .type = type, .is_new = true, .values = item_defaults(type) };

	if ((!starts_with_text(request) ||
	     draft_text(request, &draft, TEXT_LABEL, decode(request, take(request)))) &&
	    draft_options(request, &draft))
		item = item_add(parent, id, type, request->error);
	if (!item)
		return discard(&draft);
	if (apply(request, &draft, item))
		return true;
	item_delete(item);
	return false;
}

/* Ids are unique within a client, so the menu that is named before one adds nothing. */
static struct item *take_item(struct request *request)
{
	take(request);
	return find_own_item(request, take(request));
}

bool cmd_menu_set_item(struct request *request)
{
	struct item *item = take_item(request);

	if (!item)
		return false;

	struct draft draft = { .type = item->type, .values = item->values };

	return draft_options(request, &draft) ? apply(request, &draft, item) : discard(&draft);
}

bool cmd_menu_del_item(struct request *request)
{
	struct item *item = take_item(request);

	if (item)
		item_delete(item);
	return item;
}

bool cmd_menu_goto(struct request *request)
{
	const char *id = take(request), *predecessor = take(request);
	struct item *item = NULL;

	if (strcmp(id, "_quit_") != 0 && !(item = find_destination(request, id)))
		return false;
	if (predecessor && !is_link(request, predecessor))
		return false;
	if (predecessor && item && item->client &&
	    !client_swap_text(item->client, &item->texts[TEXT_PREV], strdup(predecessor),
			      request->error))
		return false;
	menu_open(&request->client->scene->menu, item);
	return true;
}

bool cmd_menu_set_main(struct request *request)
{
	struct item *item = find_destination(request, take(request));

	if (item)
		request->client->scene->menu.main = item;
	return item;
}
