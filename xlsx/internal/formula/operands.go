package formula

import (
	"strconv"
	"strings"
	"unicode"

	"kantor/xlsx/internal/grid"
)

// operand reads a token that has no colon outside its masks. It is nil if the token is no operand.
func (m masks) operand(masked string) *Node {
	if node := m.reference(masked); node != nil {
		return node
	}
	qualifier, body, qualified := strings.Cut(masked, "!")
	if !qualified {
		qualifier, body = "", masked
	}
	sheet, external := sheetName(m.reveal(qualifier))
	switch body = m.reveal(body); {
	case external:
		return &Node{Kind: External}
	case body == "":
		return nil
	case strings.HasPrefix(body, "#REF!"):
		return &Node{Kind: Error, Text: "#REF!"}
	case body[0] == '#':
		return &Node{Kind: Error, Text: body}
	case isDigit(body[0]) || body[0] == '.':
		number, err := strconv.ParseFloat(body, 64)
		if err != nil || qualified || strings.ContainsAny(body, "xX_") {
			return nil
		}
		return &Node{Kind: Number, Number: number}
	case strings.EqualFold(body, "TRUE"):
		return &Node{Kind: Logical, Number: 1}
	case strings.EqualFold(body, "FALSE"):
		return &Node{Kind: Logical}
	case strings.Contains(body, "["):
		return tablePart(body)
	case strings.ContainsFunc(body, func(r rune) bool { return r < unicode.MaxASCII && strings.ContainsRune(`$'!]@`, r) }):
		return nil
	}
	return &Node{Kind: Name, Text: body, Sheet: sheet}
}

// sheetName reads what stands before a "!". The workbook numbered 0 is the formula's own.
func sheetName(qualifier string) (name string, external bool) {
	if len(qualifier) >= 2 && qualifier[0] == '\'' {
		qualifier = strings.ReplaceAll(qualifier[1:len(qualifier)-1], "''", "'")
	}
	name = strings.TrimPrefix(qualifier, "[0]")
	return name, strings.ContainsAny(name, `[\/`)
}

// reference reads a cell, a range, or whole rows or columns, perhaps on other sheets. It is nil for anything else.
func (m masks) reference(masked string) *Node {
	qualifier, body, qualified := strings.Cut(masked, "!")
	if !qualified {
		qualifier, body = "", masked
	} else if before, _, several := strings.Cut(qualifier, ":"); several {
		// A sheet named like a cell is quoted, so A1:Sheet1!B2 is a range between two references.
		if c, ok := corner(before); ok && c.Row > 0 && c.Column > 0 {
			return nil
		}
	}
	first, last, ranged := strings.Cut(body, ":")
	if !ranged {
		last = first
	}
	from, fromOK := corner(first)
	to, toOK := corner(last)
	switch {
	case !fromOK || !toOK || (from.Row == 0) != (to.Row == 0) || (from.Column == 0) != (to.Column == 0):
		return nil
	case !ranged && (from.Row == 0 || from.Column == 0):
		return nil
	case from.Row == 0:
		from.Row, from.FixedRow, to.Row, to.FixedRow = 1, true, grid.MaxRows, true
	case from.Column == 0:
		from.Column, from.FixedColumn, to.Column, to.FixedColumn = 1, true, grid.MaxColumns, true
	}
	sheets, external := sheetName(m.reveal(qualifier))
	if external {
		return &Node{Kind: External}
	}
	node := &Node{Kind: Reference, From: from, To: to}
	node.Sheet, node.LastSheet, _ = strings.Cut(sheets, ":")
	return node
}

// corner reads $D$4, $D or $4. What is left out is 0.
func corner(s string) (c Corner, ok bool) {
	s, fixed := strings.CutPrefix(s, "$")
	i := 0
	for ; i < len(s) && i < 3 && s[i]|0x20 >= 'a' && s[i]|0x20 <= 'z'; i++ {
		c.Column = c.Column*26 + int32(s[i]|0x20-'a') + 1
	}
	if i > 0 {
		c.FixedColumn = fixed
		if s, fixed = strings.CutPrefix(s[i:], "$"); s == "" {
			return c, !fixed && c.Column <= grid.MaxColumns
		}
	}
	if s == "" || strings.Trim(s, "0123456789") != "" {
		return c, false
	}
	row, err := strconv.ParseInt(s, 10, 32)
	c.Row, c.FixedRow = int32(row), fixed
	return c, err == nil && row >= 1 && row <= grid.MaxRows && c.Column <= grid.MaxColumns
}

// tablePart reads Costs[Price], Costs[[#This Row],[From]:[To]] and their like.
func tablePart(body string) *Node {
	open := strings.IndexByte(body, '[')
	if bracketedLength(body[open:]) != len(body)-open {
		return nil
	}
	node := &Node{Kind: Table, Text: body[:open]}
	add := func(item string) {
		switch {
		case strings.HasPrefix(item, "#"):
			node.Args = append(node.Args, &Node{Kind: Name, Text: strings.ToLower(item)})
		case item != "":
			node.Args = append(node.Args, &Node{Kind: Text, Text: columnEscapes.Replace(item)})
		}
	}
	inner, thisRow := strings.CutPrefix(body[open+1:len(body)-1], "@")
	if thisRow {
		add("#This Row")
	}
	if !strings.HasPrefix(strings.TrimSpace(inner), "[") {
		add(inner)
		return node
	}
	for inner = strings.TrimSpace(inner); inner != ""; {
		n := bracketedLength(inner)
		if inner[0] != '[' || n == 0 {
			return nil
		}
		add(inner[1 : n-1])
		inner = strings.TrimLeft(inner[n:], " ,:")
	}
	return node
}

var columnEscapes = strings.NewReplacer("''", "'", "'[", "[", "']", "]", "'#", "#", "'@", "@")
