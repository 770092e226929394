/* SPDX-License-Identifier: MIT */
/* Both kinds of file that users bring: ledkey's own, and OpenVFD's. Nothing in them is run. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "config/config.h"
#include "ctl/import/vfd.h"
#include "fuzz/target.h"
#include "util/textfile.h"

/* An accepted layout lights only LEDs that the chip has. */
static void check_panel(const struct panel_config *panel)
{
	struct picture everything = { .colon = true, .bar = UINT32_MAX };
	struct image image;

	memset(everything.digits, 0xff, sizeof(everything.digits));
	layout_draw(&panel->layout, &everything, &image);
	for (size_t led = 0; led < panel->led_count; led++)
		image_merge(&image, &panel->leds[led].at);
	for (size_t grid = 0; grid < IMAGE_GRIDS; grid++)
		assert(!(image.grids[grid] &
			 ~(grid < panel->mode->grids ? panel->mode->segments : 0)));
}

static bool is_accepted(const char *bytes, size_t length)
{
	struct report report = { 0 };
	struct config *config = config_parse("fuzz", bytes, length, &report);
	const bool accepted = config != NULL;

	assert(accepted == (report.error_count == 0));
	for (size_t i = 0; config && i < config->panel_count; i++)
		check_panel(config->panels[i]);
	config_free(config);
	report_clear(&report);
	return accepted;
}

/* Whatever import prints has to pass the check. */
static void import(const char *bytes, size_t length)
{
	struct error error;
	char *text = textfile_decode(bytes, length, &error);
	struct buffer warnings, out;
	struct vfd_file file;
	struct draft draft;

	buffer_init(&warnings, TEXTFILE_SIZE_MAX);
	buffer_init(&out, TEXTFILE_SIZE_MAX);
	if (text && vfd_parse(&file, text, &warnings, &error) == 0 &&
	    vfd_convert(&file, 0, &draft, &warnings, &error) == 0) {
		draft_write(&draft, &out);
		if (!is_accepted(buffer_text(&out), out.length))
			abort();
	}
	buffer_clear(&warnings);
	buffer_clear(&out);
	free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	is_accepted((const char *)data, size);
	import((const char *)data, size);
	return 0;
}
