/* SPDX-License-Identifier: MIT */
#include "display/timefmt.h"

#include <stdbool.h>
#include <string.h>

#include "util/text.h"

static bool add_number(char *out, int value, char padding)
{
	if (value < 10 && padding && !text_append(out, TEXT_SIZE, "%c", padding))
		return false;
	return text_append(out, TEXT_SIZE, "%d", value);
}

static bool add_name(char *out, const char *names, size_t width, int index)
{
	return text_append(out, TEXT_SIZE, "%.*s", (int)width, names + width * (size_t)index);
}

/* Returns false for an unknown conversion, and when OUT is full. */
static bool convert(char *out, char conversion, bool padded, const struct tm *time)
{
	const int hour12 = (time->tm_hour + 11) % 12 + 1;
	const struct {
		int value;
		char conversion, padding;
	} numbers[] = {
		{ time->tm_hour, 'H', '0' },
		{ time->tm_hour, 'k', ' ' },
		{ hour12, 'I', '0' },
		{ hour12, 'l', ' ' },
		{ time->tm_min, 'M', '0' },
		{ time->tm_sec, 'S', '0' },
		{ time->tm_mday, 'd', '0' },
		{ time->tm_mday, 'e', ' ' },
		{ time->tm_mon + 1, 'm', '0' },
		{ time->tm_year % 100, 'y', '0' },
		{ time->tm_year + 1900, 'Y', '0' },
	};

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (numbers[i].conversion == conversion)
			return add_number(out, numbers[i].value,
					  (char)(padded ? numbers[i].padding : 0));
	switch (conversion) {
	case 'a':
		return add_name(out, "SunMonTueWedThuFriSat", 3, time->tm_wday);
	case 'b':
		return add_name(out, "JanFebMarAprMayJunJulAugSepOctNovDec", 3, time->tm_mon);
	case 'p':
		return add_name(out, "AMPM", 2, time->tm_hour >= 12);
	case '%':
		return text_append(out, TEXT_SIZE, "%%");
	default:
		return false;
	}
}

static const char *expand_shorthand(const char *format)
{
	if (strcmp(format, "12") == 0)
		return "%l:%M";
	if (strcmp(format, "24") == 0 || strcmp(format, "%R") == 0)
		return TIMEFMT_DEFAULT;
	return strcmp(format, "%T") == 0 ? "%H:%M:%S" : format;
}

int timefmt_render(char *out, const char *format, const struct tm *time, struct error *error)
{
	bool fine = strchr(expand_shorthand(format), '%');

	out[0] = '\0';
	for (const char *c = expand_shorthand(format); *c && fine; c++) {
		if (*c != '%') {
			fine = text_append(out, TEXT_SIZE, "%c", *c);
		} else {
			const bool padded = c[1] != '-';

			c += padded ? 1 : 2;
			fine = convert(out, *c, padded, time);
			if (!*c)
				break;
		}
	}
	if (fine)
		return 0;
	return error_set(
		error,
		"'%.40s' is not a clock format; use 12, 24, or a short text with any of %%H %%k %%I %%l %%M %%S %%p %%d %%e %%m %%y %%Y %%a %%b",
		format);
}

int timefmt_check(const char *format, struct error *error)
{
	const struct tm widest = { .tm_year = 126,
				   .tm_mon = 11,
				   .tm_mday = 31,
				   .tm_hour = 23,
				   .tm_min = 59,
				   .tm_sec = 59 };
	char text[TEXT_SIZE];

	return timefmt_render(text, format, &widest, error);
}
