# shellcheck shell=bash
# A person in front of a randomly wired panel. All they know is which lamp hangs on which pins,
# and all they see is the simulated chip's RAM.

readonly BARS=(a b c d e f g)
declare -A lamps # GRID.SEG to "DIGIT:BAR", "DIGIT:point", "colon" or an icon's name
declare -A buttons # name to position
lit=() chip='' digit_count=0 bytes_per_grid=1 questions=0 slips=0

# shuffle WORD...: sets $shuffled. Not in a subshell, which would seed $RANDOM anew.
shuffle() {
	local i j word
	shuffled=("$@")
	for ((i = $# - 1; i > 0; i--)); do
		j=$((RANDOM % (i + 1))) word=${shuffled[i]}
		shuffled[i]=${shuffled[j]} shuffled[j]=$word
	done
}

# solder COMMON PIN LAMP
solder() {
	if ((transposed)); then lamps[$2.$1]=$3; else lamps[$1.$2]=$3; fi
}

# wire_panel CHIP DIGITS "COMMONS" "PINS" TRANSPOSED points|- [ICON]...
# Icons go on the next spare common or, if there is none, on the digits' eighth pins.
# shellcheck disable=SC2086
wire_panel() {
	local commons pins transposed=$5 digit i=0 icon
	chip=$1 digit_count=$2 lamps=() bytes_per_grid=1
	! ledkeyctl chips | grep -q "^$chip .* stb " || bytes_per_grid=2
	shuffle $3 && commons=("${shuffled[@]}")
	shuffle $4 && pins=("${shuffled[@]}")
	for ((digit = 1; digit <= digit_count; digit++)); do
		for i in "${!BARS[@]}"; do
			solder "${commons[digit - 1]}" "${pins[i]}" "$digit:${BARS[i]}"
		done
		[[ $6 != points ]] || solder "${commons[digit - 1]}" "${pins[7]}" "$digit:point"
	done
	i=0
	for icon in "${@:7}"; do
		if ((${#commons[@]} > digit_count)); then
			solder "${commons[digit_count]}" "${pins[i]}" "$icon"
		else
			solder "${commons[i]}" "${pins[7]}" "$icon"
		fi
		i=$((i + 1))
	done
}

# Sets $lit.
look() {
	local ram place grid bit
	read -ra ram < <(ledkeyctl sim ram)
	lit=()
	for place in "${!lamps[@]}"; do
		grid=$((${place%.*} - 1)) bit=$((${place#*.} - 1))
		if ((16#${ram[grid * bytes_per_grid + bit / 8]} >> bit % 8 & 1)); then
			lit+=("${lamps[$place]}")
		fi
	done
}

bars_of() {
	local bar
	for bar in "${BARS[@]}"; do
		[[ " ${lit[*]} " != *" $1:$bar "* ]] || printf %s "$bar"
	done
}

say_whole_digit() {
	local digit bars answer=
	for ((digit = 1; digit <= digit_count; digit++)); do
		bars=$(bars_of "$digit")
		((${#bars} != 7)) || answer=$digit
		((${#bars} != 1)) || answer=x
	done
	echo "$answer"
}

say_bars() {
	local digit bars
	for ((digit = 1; digit <= $1; digit++)); do
		bars=$(bars_of "$digit")
		printf '%s ' "${bars:--}"
	done
	echo
}

say_extras() {
	printf '%s\n' "${lit[@]}" | sed 's/.*:point$/points/; /:/d' | sort -u | xargs
}

# Sets $reply, or leaves it unset if pressing a key is the answer.
answer() {
	local name
	unset reply
	case $1 in
	*"Which module or chip"*) reply=$chip ;;
	*"Which line goes to"*) reply=LINE$questions ;;
	*"Is all of the display lit"*) look && reply=$( ((${#lit[@]} == ${#lamps[@]})) && echo y || echo n) ;;
	*"How many digits are there"*) reply=$digit_count ;;
	*"diagonal"*) reply=n ;;
	*"Which digit is lit whole"*) look && reply=$(say_whole_digit) ;;
	*"Which bar is lit"*) look && [[ $1 =~ first\ ([0-9]+) ]] && reply=$(say_bars "${BASH_REMATCH[1]}") ;;
	*"What is lit now"* | *"Which of these are lit"*) look && reply=$(say_extras) ;;
	*"does this point follow"*) look && reply=${lit[0]%:*} ;;
	*"left of the colon"*) reply=$((digit_count / 2)) ;;
	*"key on the panel"*)
		reply=
		for name in "${!buttons[@]}"; do
			[[ " ${pressed[*]} " != *" $name "* ]] || continue
			pressed+=("$name")
			click "${buttons[$name]}"
			unset reply
			break
		done
		;;
	*"this key be called"*) reply=${pressed[-1]} ;;
	*"Final check"*) reply=y ;;
	*"Where shall this be saved"*) reply= ;;
	*) fail "unexpected question: $1" ;;
	esac
}

# Runs the wizard to its end. The first $slips answers about bars are wrong, and are taken back.
run_wizard() {
	local prompt pressed=() slipped=0 wizard
	questions=0
	mkfifo asked told
	ledkeyctl -s "$LEDKEY_SOCKET" setup --simulate ledkey.conf <told >asked &
	wizard=$!
	exec 6>told 7<asked
	while IFS= read -r -d '>' -t "$PATIENCE" -u 7 prompt; do
		questions=$((questions + 1))
		[[ $prompt != *"will not do"* ]] || fail "$prompt"
		if ((slipped)); then
			reply='<' slipped=0
		else
			answer "$prompt"
		fi
		if ((slips > 0)) && [[ $prompt == *"Which bar"* && $reply == *[a-g]* ]]; then
			reply=${reply//[a-g]/-} slips=$((slips - 1)) slipped=1
		fi
		[[ ! -v reply ]] || echo "$reply" >&6
	done
	exec 6>&- 7<&-
	rm asked told
	wait "$wizard"
}
