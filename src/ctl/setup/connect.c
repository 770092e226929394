/* SPDX-License-Identifier: MIT */
/* Which chip, and on which lines. */
#include <stdio.h>
#include <string.h>

#include "config/module.h"
#include "ctl/setup/wizard.h"
#include "util/textfile.h"

#define LIST_WIDTH 78

/* Prints the words of a list as they come, wrapped. */
static void list_word(size_t *column, const char *word)
{
	if (*column + strlen(word) >= LIST_WIDTH)
		*column = (size_t)printf("\n ") - 1;
	*column += (size_t)printf(" %s", word);
}

static void list_chips_and_modules(void)
{
	struct module_list modules;
	size_t column = LIST_WIDTH;

	module_list(&modules);
	printf("\nModules, whose wiring is known ('ledkeyctl modules' describes them):");
	for (size_t i = 0; i < modules.count; i++)
		list_word(&column, modules.names[i]);
	printf("\nChips:");
	column = LIST_WIDTH;
	for (size_t i = 0; i < chip_type_count; i++)
		list_word(&column, chip_types[i].name);
	putchar('\n');
}

static bool choose_module(struct wizard *wizard, const char *name)
{
	struct report report = { 0 };
	struct error error;
	struct document *module = module_load(name, &report, &error);

	wizard->draft.chip = module ? chip_find(module_setting(module, "chip"), &error) : NULL;
	if (wizard->draft.chip) {
		text_copy(wizard->draft.module, sizeof(wizard->draft.module), name);
		for (const struct section *section = module->sections; section;
		     section = section->next)
			wizard->module_has_keys |= section->kind == SECTION_KEY;
	}
	document_free(module);
	report_clear(&report);
	return wizard->draft.chip;
}

int wizard_ask_chip(struct wizard *wizard)
{
	const char *answer;
	struct error error;

	wizard->module_has_keys = false;
	if (dialog_is_live(&wizard->dialog))
		list_chips_and_modules();
	while ((answer = dialog_ask(
			&wizard->dialog, NULL,
			"Which module or chip is it? (A chip's name is printed on it.)"))) {
		wizard->draft.chip = chip_find(answer, &error);
		if (wizard->draft.chip || choose_module(wizard, answer))
			return 0;
		dialog_reject(&wizard->dialog, error.text);
	}
	return -1;
}

/* ROWS are "CONTROLLER:OFFSET<tab>NAME<tab>free"; anything else is ledkeyd's complaint. */
static void list_free_lines(char *rows)
{
	char controller[LINE_SPEC_SIZE] = "", *row;
	size_t column = 0;

	printf("\nFree GPIO lines, as OFFSET or OFFSET=NAME:");
	while ((row = textfile_next_line(&rows))) {
		char *place = text_next_word(&row, "\t"),
		     *colon = place ? strrchr(place, ':') : NULL;
		const char *name = text_next_word(&row, "\t");
		char word[LINE_SPEC_SIZE];

		if (!name || !colon)
			printf("\n%s", place ? place : "");
		if (!name || !colon || strcmp(row, "free") != 0)
			continue;
		*colon = '\0';
		if (strcmp(place, controller) != 0)
			column = (size_t)printf("\n%s:", place) - 1;
		text_copy(controller, sizeof(controller), place);
		text_format(word, sizeof(word), strcmp(name, "-") == 0 ? "%s" : "%s=%s", colon + 1,
			    name);
		list_word(&column, word);
	}
	puts("\nOnly the lines that you name are driven.\nA wrong one may belong to other hardware.");
}

static void introduce_lines(struct wizard *wizard)
{
	struct buffer rows;

	probe_stop(&wizard->probe);
	if (wizard->probe.simulate) {
		puts("\nThis is a simulation, so any line names will do.");
		return;
	}
	buffer_init(&rows, TEXTFILE_SIZE_MAX);
	probe_list_lines(&wizard->probe, &rows);
	if (rows.data)
		list_free_lines(rows.data);
	buffer_clear(&rows);
}

static int parse_line(const struct draft *draft, enum bus_pin pin, const char *answer,
		      struct line_spec *spec, struct error *error)
{
	if (line_spec_parse(spec, answer, error) < 0)
		return -1;
	for (enum bus_pin other = BUS_CLK; other < pin; other++)
		if (text_equal(draft->lines[other], spec->text))
			return error_set(error, "each pin needs a line of its own");
	return 0;
}

static int ask_line(struct wizard *wizard, enum bus_pin pin)
{
	static const char *const pins[BUS_PIN_COUNT] = { "CLK (or SCL)", "DIO (or DAT, DIN, SDA)",
							 "STB" };
	struct line_spec spec;
	const char *answer;
	struct error error;

	while ((answer = dialog_ask(&wizard->dialog, NULL,
				    "Which line goes to %s? Give its name, or CONTROLLER:OFFSET.",
				    pins[pin]))) {
		if (parse_line(&wizard->draft, pin, answer, &spec, &error) == 0) {
			text_copy(wizard->draft.lines[pin], LINE_SPEC_SIZE, spec.text);
			return 0;
		}
		dialog_reject(&wizard->dialog, error.text);
	}
	return -1;
}

/* Gives a simulated chip a plainly wired display, so that "watch" has something to draw. */
static void fit_display(struct draft *draft)
{
	const struct chip_mode *mode = draft->mode ? draft->mode : &draft->chip->modes[0];
	size_t count = 0;

	draft->font = FONT_SEVEN;
	for (; draft->digit_count < mode->grids; draft->digit_count++)
		draft->digits[draft->digit_count] = (uint8_t)(draft->digit_count + 1);
	for (uint8_t pin = 1; pin <= IMAGE_SEGMENTS && count <= FONT_SEVEN; pin++)
		if (mode->segments & BIT(pin - 1))
			draft->segments[count++] = pin;
}

int wizard_run_bare(struct wizard *wizard)
{
	const struct draft *draft = &wizard->draft;
	struct draft bare = { .chip = draft->chip,
			      .mode = draft->mode,
			      .push_pull = draft->push_pull };

	memcpy(bare.lines, draft->lines, sizeof(bare.lines));
	if (wizard->probe.simulate)
		fit_display(&bare);
	return probe_run(&wizard->probe, &bare);
}

int wizard_light(struct wizard *wizard, const struct image *image)
{
	while (dialog_is_live(&wizard->dialog)) {
		int again;

		if (wizard_run_bare(wizard) == 0 &&
		    probe_light(&wizard->probe, image, wizard->draft.mode) == 0)
			break;
		probe_stop(&wizard->probe);
		again = dialog_ask_aside(&wizard->dialog, true, "The panel was lost. Try again?");
		if (again == 0)
			wizard->dialog.state = DIALOG_ENDED;
		if (again <= 0)
			return -1;
	}
	return 0;
}

/* Returns whether the chip can be reached on the lines, if only with DIO driven both ways. */
static int try_lines(struct wizard *wizard)
{
	int agreed;

	wizard->needs_push_pull = false;
	if (wizard_run_bare(wizard) < 0)
		return 0;
	if (connection_call(&wizard->probe.connection, "clear") == EXIT_OK)
		return 1;
	if (wizard->draft.chip->protocol->ack != BUS_ACK_NONE)
		return 0;
	agreed = dialog_ask_aside(
		&wizard->dialog, false,
		"If you are sure of the lines, the board may just lack a pull-up.\nGo on, without keys?");
	wizard->needs_push_pull = agreed > 0;
	return agreed;
}

int wizard_ask_lines(struct wizard *wizard)
{
	const size_t first_answer = wizard->dialog.next;

	if (dialog_is_live(&wizard->dialog))
		introduce_lines(wizard);
	for (enum bus_pin pin = BUS_CLK;
	     pin <= (wizard->draft.chip->protocol->strobe ? BUS_STB : BUS_DIO); pin++) {
		wizard->lines_work = wizard->lines_work && !dialog_is_live(&wizard->dialog);
		if (ask_line(wizard, pin) < 0)
			return -1;
	}
	if (!wizard->lines_work) {
		const int works = try_lines(wizard);

		if (works <= 0)
			return works < 0 ? -1 : dialog_go_back(&wizard->dialog, first_answer);
	}
	wizard->lines_work = true;
	wizard->draft.push_pull = wizard->needs_push_pull;
	return 0;
}
