/* SPDX-License-Identifier: MIT */
#include "daemon/fields.h"

#include <inttypes.h>

#include "protocol/protocol.h"
#include "util/text.h"
#include "util/utf8.h"

static void punctuate(struct fields *fields, const char *mark, bool opens)
{
	if (fields->json)
		buffer_printf(fields->out, "%s", mark);
	fields->is_first = opens;
}

static void separate(struct fields *fields)
{
	punctuate(fields, fields->is_first ? "" : ",", false);
}

static void json_string(struct buffer *out, const char *text)
{
	buffer_printf(out, "\"");
	while (*text) {
		const uint32_t character = utf8_next(&text);
		char bytes[UTF8_CHAR_MAX];

		if (character == '"' || character == '\\')
			buffer_printf(out, "\\%c", (int)character);
		else if (character < ' ')
			buffer_printf(out, "\\u%04" PRIx32, character);
		else
			buffer_append(out, bytes, utf8_encode(bytes, character));
	}
	buffer_printf(out, "\"");
}

/* VALUE is written as it is. */
static void field(struct fields *fields, const char *name, const char *value)
{
	separate(fields);
	if (fields->json)
		buffer_printf(fields->out, "\"%s\":%s", name, value);
	else
		reply_add(fields->out, REPLY_DATA, "%s:%s%s", name, value[0] ? " " : "", value);
}

void fields_begin(struct fields *fields, struct buffer *out, bool json)
{
	*fields = (struct fields){ .out = out, .json = json };
	punctuate(fields, reply_word(REPLY_DATA), true);
	punctuate(fields, " {", true);
}

void fields_end(struct fields *fields)
{
	punctuate(fields, "}\n", false);
}

void fields_begin_list(struct fields *fields, const char *name)
{
	if (fields->json)
		field(fields, name, "[");
	fields->is_first = true;
}

void fields_end_list(struct fields *fields)
{
	punctuate(fields, "]", false);
}

void fields_begin_object(struct fields *fields)
{
	separate(fields);
	punctuate(fields, "{", true);
	if (!fields->json)
		reply_add(fields->out, REPLY_DATA, "%s", "");
}

void fields_end_object(struct fields *fields)
{
	punctuate(fields, "}", false);
}

void fields_text(struct fields *fields, const char *name, const char *value)
{
	if (fields->json)
		field(fields, name, value ? "" : "null");
	if (fields->json && value)
		json_string(fields->out, value);
	else if (value)
		field(fields, name, value);
}

void fields_number(struct fields *fields, const char *name, uint64_t value)
{
	char digits[24];

	text_format(digits, sizeof(digits), "%" PRIu64, value);
	field(fields, name, digits);
}

void fields_bool(struct fields *fields, const char *name, bool value)
{
	static const char *const words[2][2] = { { "no", "yes" }, { "false", "true" } };

	field(fields, name, words[fields->json][value]);
}

void fields_words(struct fields *fields, const char *name, char *words)
{
	const char *word;

	if (!fields->json) {
		field(fields, name, text_trim(words));
		return;
	}
	fields_begin_list(fields, name);
	while ((word = text_next_word(&words, " "))) {
		separate(fields);
		json_string(fields->out, word);
	}
	fields_end_list(fields);
}
