/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "ctl/import/vfd-tables.h"
#include "ctl/import/vfd.h"

#define DIGITS 4
#define SLOTS (1 + DIGITS) /* the icons', then the digits' */
#define PIN_ABSENT 0xff
#define FLAG_TRANSPOSED 0x01
#define FLAG_SLOW 0x40
#define TYPE_WITH_COLON_ONLY 5

enum pin_field {
	PIN_BANK,
	PIN_OFFSET,
	PIN_FLAGS
};
enum type_field {
	TYPE_DISPLAY,
	TYPE_RESERVED,
	TYPE_FLAGS,
	TYPE_CONTROLLER
};

struct converter {
	const struct vfd_file *file;
	const unsigned int *type, *dot_bits;
	const struct vfd_controller *controller;
	struct vfd_display display;
	unsigned int slots[SLOTS];
	struct draft *draft;
	struct buffer *warnings;
};

int vfd_refuse_graphics(const struct vfd_file *file, struct error *error)
{
	const char *name =
		vfd_graphics_controller(file->lists[VFD_DISPLAY_TYPE].values[TYPE_CONTROLLER]);

	return name ? error_set(error,
				"its display is the %s; ledkey drives only segment LED panels",
				name)
		    : 0;
}

static int convert_line(const struct converter *converter, enum bus_pin pin, int shift,
			struct error *error)
{
	static const char *const banks[] = { "periphs-banks", "aobus-banks", "gpio0",
					     "gpio1",	      "gpio2",	     "gpio3" };
	static const char *const names[] = { "vfd_gpio_clk", "vfd_gpio_dat", "vfd_gpio_stb" };
	const unsigned int *fields = converter->file->lists[VFD_CLK + pin].values;
	const char *label = converter->file->controller_label;
	const int offset =
		(int)fields[PIN_OFFSET] + (!label[0] && fields[PIN_BANK] == 0 ? shift : 0);

	if (fields[PIN_FLAGS] == PIN_ABSENT)
		return error_set(error, "%s is marked absent, but the %s needs it", names[pin],
				 converter->draft->chip->name);
	if (!label[0] && fields[PIN_BANK] >= ARRAY_SIZE(banks))
		return error_set(
			error, "%s: bank %u is unknown; name the controller in vfd_gpio_chip_name",
			names[pin], fields[PIN_BANK]);
	if (offset < 0 || offset > UINT16_MAX)
		return error_set(error, "%s: --shift moves the offset out of range, to %d",
				 names[pin], offset);
	text_format(converter->draft->lines[pin], LINE_SPEC_SIZE, "%s:%d",
		    label[0] ? label : banks[fields[PIN_BANK]], offset);
	for (enum bus_pin other = BUS_CLK; other < pin; other++)
		if (strcmp(converter->draft->lines[other], converter->draft->lines[pin]) == 0)
			return error_set(error, "%s and %s are the same line", names[other],
					 names[pin]);
	return 0;
}

static int convert_bus(const struct converter *converter, int shift, struct error *error)
{
	struct draft *draft = converter->draft;
	const bool strobe = draft->chip->protocol->strobe;
	bool on_main_bank = false;

	for (enum bus_pin pin = BUS_CLK; pin <= (strobe ? BUS_STB : BUS_DIO); pin++) {
		if (convert_line(converter, pin, shift, error) < 0)
			return -1;
		on_main_bank = on_main_bank || text_after(draft->lines[pin], "periphs-banks:");
	}
	if (!strobe && converter->file->lists[VFD_STB].values[PIN_FLAGS] != PIN_ABSENT)
		buffer_printf(
			converter->warnings,
			"the file has a strobe pin, which the %s lacks; it is left out, as OpenVFD does\n",
			draft->chip->name);
	if (on_main_bank && !shift)
		buffer_printf(
			converter->warnings,
			"on the S905X2, S905X3 and S922X, the vendor kernel numbers periphs-banks one higher than mainline does; "
			"if this file is from the other kind of kernel, import it with --shift -1 (to mainline) or --shift 1\n");
	draft->push_pull = strobe;
	draft->speed = converter->type[TYPE_FLAGS] & FLAG_SLOW ? "20kHz" : NULL;
	return 0;
}

static void convert_mode(const struct converter *converter)
{
	const struct vfd_controller *controller = converter->controller;
	const bool wants_transposing = converter->type[TYPE_FLAGS] & FLAG_TRANSPOSED;
	struct draft *draft = converter->draft;

	draft->mode = &draft->chip->modes[converter->display.icons == VFD_COLON_ON_POINTS
						  ? controller->four_grid_mode
						  : controller->mode];
	draft->transposed = wants_transposing && controller->transposes;
	if (wants_transposing && !draft->transposed)
		buffer_printf(
			converter->warnings,
			"the transpose flag is ignored on the %s; if the digits are scrambled, run 'ledkeyctl setup'\n",
			draft->chip->name);
	if (converter->type[TYPE_DISPLAY] == TYPE_WITH_COLON_ONLY &&
	    text_equal(draft->chip->name, "tm1618"))
		buffer_printf(
			converter->warnings,
			"OpenVFD gives this display the 7x5 mode, which has too few segments; 5x7 is used instead\n");
}

static bool digit_has_slot(const struct converter *converter, unsigned int slot)
{
	for (size_t i = 1; i < SLOTS; i++)
		if (converter->slots[i] == slot)
			return true;
	return false;
}

static void convert_slots(struct converter *converter)
{
	memcpy(converter->slots, converter->file->lists[VFD_CHARS].values,
	       sizeof(converter->slots));
	if (converter->controller->first_slot && digit_has_slot(converter, 0) &&
	    !digit_has_slot(converter, DIGITS)) {
		buffer_printf(
			converter->warnings,
			"the digits are in slots 0 to 3, as OpenVFD numbered them before 2018; "
			"every slot is moved up by one (if that is wrong, the chip may be an fd655)\n");
		for (size_t i = 0; i < SLOTS; i++)
			converter->slots[i]++;
	}
}

/* The LED of one bit of a slot; not wired if the chip lacks it. */
static struct led locate(const struct converter *converter, unsigned int slot, unsigned int bit)
{
	const struct chip_mode *mode = converter->draft->mode;
	const bool transposed = converter->draft->transposed;
	const unsigned int grid =
		transposed ? bit + 1 : slot + 1 - converter->controller->first_slot;
	const unsigned int segment = transposed ? 8 - slot : converter->controller->pins[bit % 8];

	if (slot > 6 || bit > VFD_POINT || grid < 1 || grid > mode->grids ||
	    !(mode->segments & BIT(segment - 1)))
		return (struct led){ 0 };
	return (struct led){ (uint8_t)grid, (uint8_t)segment };
}

/* These panels have no points, so none is listed, and "12.34" lights the colon instead. */
static int convert_digits(const struct converter *converter, struct error *error)
{
	struct draft *draft = converter->draft;

	draft->font = FONT_SEVEN;
	for (draft->digit_count = 0; draft->digit_count < DIGITS; draft->digit_count++) {
		const unsigned int slot = converter->slots[1 + draft->digit_count];

		for (size_t segment = 0; segment < FONT_SEVEN; segment++) {
			const struct led led =
				locate(converter, slot, converter->display.bits[segment]);

			if (!led.grid)
				return error_set(
					error,
					"vfd_chars puts a digit in slot %u, which the %s lacks",
					slot, draft->chip->name);
			draft->digits[draft->digit_count] =
				draft->transposed ? led.segment : led.grid;
			draft->segments[segment] = draft->transposed ? led.grid : led.segment;
		}
		if (memchr(draft->digits, draft->digits[draft->digit_count], draft->digit_count))
			return error_set(error, "vfd_chars puts two digits in slot %u", slot);
	}
	return 0;
}

static void add_icon(const struct converter *converter, size_t icon, struct led led)
{
	const char *name = converter->display.names[icon];

	if (!name || !led.grid ||
	    (icon != VFD_COLON_ICON && converter->display.icons != VFD_ICONS_IN_SLOT))
		return;
	draft_add_led(converter->draft, name, led);
}

static struct led point_of(const struct converter *converter, unsigned int slot)
{
	return locate(converter, slot, converter->display.bits[VFD_POINT]);
}

/* The icon slot's point is the colon; any other digit's shows the icon that dot_bits gives it. */
static void convert_icons_on_points(const struct converter *converter)
{
	const unsigned int *dot_bits = converter->dot_bits;

	add_icon(converter, VFD_COLON_ICON, point_of(converter, converter->slots[0]));
	for (size_t digit = 1; digit < SLOTS; digit++)
		for (size_t icon = 0; icon < VFD_ICON_COUNT && dot_bits[digit] < VFD_ICON_COUNT;
		     icon++)
			if (converter->slots[digit] != converter->slots[0] &&
			    dot_bits[icon] == dot_bits[dot_bits[digit]])
				add_icon(converter, icon,
					 point_of(converter, converter->slots[digit]));
}

static void convert_icons_in_slot(const struct converter *converter)
{
	const unsigned int slot = converter->slots[0];

	if (digit_has_slot(converter, slot)) {
		buffer_printf(
			converter->warnings,
			"a digit shares slot %u with the icons and hides them, as in OpenVFD\n",
			slot);
		return;
	}
	for (size_t icon = 0; icon < VFD_ICON_COUNT; icon++) {
		const struct led led = locate(converter, slot, converter->dot_bits[icon]);

		add_icon(converter, icon, led);
		/* When it transposes, OpenVFD sends slot 0 to SEG1 as well. */
		if (converter->draft->transposed && slot == 0)
			add_icon(converter, icon, (struct led){ led.grid, 1 });
	}
}

/* In OpenVFD, "wifi" lights both halves where there are two. */
static void join_wifi(struct draft *draft)
{
	struct image both = { 0 };

	for (size_t i = 0; i < draft->led_count; i++)
		if (text_after(draft->leds[i].name, "wifi-"))
			image_merge(&both, &draft->leds[i].at);
	if (image_is_empty(&both))
		return;
	text_copy(draft->leds[draft->led_count].name, NAME_SIZE, "wifi");
	draft->leds[draft->led_count++].at = both;
}

static bool has_repeats(const unsigned int *values, size_t count)
{
	for (size_t i = 0; i < count; i++)
		for (size_t j = 0; j < i; j++)
			if (values[i] == values[j])
				return true;
	return false;
}

static void convert_icons(const struct converter *converter)
{
	if (converter->display.icons == VFD_COLON_ON_POINTS) {
		for (size_t digit = 1; digit < SLOTS; digit++)
			add_icon(converter, VFD_COLON_ICON,
				 point_of(converter, converter->slots[digit]));
		return;
	}
	if (!locate(converter, converter->slots[0], 0).grid)
		buffer_printf(
			converter->warnings,
			"the icons are in slot %u, which the %s lacks; if some stay dark, the chip may be an fd655\n",
			converter->slots[0], converter->draft->chip->name);
	if (has_repeats(converter->dot_bits, VFD_ICON_COUNT))
		buffer_printf(
			converter->warnings,
			"vfd_dot_bits gives several icons the same LED; remove those that the panel lacks\n");
	if (converter->controller->icons_on_points)
		convert_icons_on_points(converter);
	else
		convert_icons_in_slot(converter);
	join_wifi(converter->draft);
}

int vfd_convert(const struct vfd_file *file, int shift, struct draft *draft,
		struct buffer *warnings, struct error *error)
{
	struct converter converter = { .file = file,
				       .type = file->lists[VFD_DISPLAY_TYPE].values,
				       .dot_bits = file->lists[VFD_DOT_BITS].values,
				       .draft = draft,
				       .warnings = warnings };

	converter.controller = vfd_controller(converter.type[TYPE_CONTROLLER]);
	if (!converter.controller)
		return error_set(
			error,
			"vfd_display_type: controller %u is unknown; 'ledkeyctl setup' can work the wiring out",
			converter.type[TYPE_CONTROLLER]);
	if (!vfd_display(converter.type[TYPE_DISPLAY], converter.controller, &converter.display))
		return error_set(
			error,
			"vfd_display_type: type %u is unknown; 'ledkeyctl setup' can work the wiring out",
			converter.type[TYPE_DISPLAY]);
	*draft = (struct draft){ .chip = chip_find(converter.controller->chip, error) };
	convert_mode(&converter);
	convert_slots(&converter);
	if (convert_bus(&converter, shift, error) < 0 || convert_digits(&converter, error) < 0)
		return -1;
	convert_icons(&converter);
	if (image_is_empty(&draft->colon))
		buffer_printf(
			warnings,
			"the file gives the colon no LED that the chip has; 'ledkeyctl setup' can find it\n");
	return 0;
}
