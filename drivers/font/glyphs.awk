# Turns glyphs.txt into the rows of a C table.

function stop(why) {
	print FILENAME ":" FNR ": " why > "/dev/stderr"
	failed = 1
	exit 1
}

function literal(name) {
	if (name ~ /^U\+/)
		return "0x" substr(name, 3)
	return "U'" (name == "'" || name == "\\" ? "\\" : "") name "'"
}

NF == 0 || /^\/\// { next }

!count {
	count = split($0, names)
	for (i = 1; i <= count; i++)
		rows[i] = ""
	height = 0
	next
}

{
	if (NF != count)
		stop(count " glyphs are named, but this row has " NF)
	for (i = 1; i <= count; i++) {
		if ($i !~ /^[.#][.#][.#][.#][.#]$/)
			stop("a row of a glyph is five of . and #")
		value = 0
		for (x = 1; x <= 5; x++)
			value = value * 2 + (substr($i, x, 1) == "#")
		rows[i] = rows[i] " " value ","
	}
	if (++height < 8)
		next
	for (i = 1; i <= count; i++)
		print "{ " literal(names[i]) ", { {" rows[i] " } } },"
	count = 0
}

END {
	if (count && !failed)
		stop("a glyph has eight rows")
}
