package formula

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/efp"
)

// efp splits a formula into tokens, but it breaks up nested brackets, an error after
// a sheet's name and some exponents, and it drops the quotes of sheet names. Those
// pieces are masked before it sees them: each becomes its number between two marks.
const (
	maskOpen  = "\uE000"
	maskClose = "\uE001"
)

var (
	errorLiteral = regexp.MustCompile(`^#(?:REF![$A-Za-z0-9:]*|N/A|GETTING_DATA|[A-Z/0]+[!?])`)
	exponential  = regexp.MustCompile(`^(?:\d+\.?\d*|\.\d+)[eE][-+]\d+`)
)

// masks are the pieces that were taken out of one formula.
type masks []string

func (m *masks) hide(formula string) (string, error) {
	var b strings.Builder
	b.WriteByte('=')
	for i := 0; i < len(formula); {
		rest, n := formula[i:], 0
		switch c := rest[0]; {
		case c == '"':
			if n = quotedLength(rest); n == 0 {
				return "", ErrSyntax
			}
			b.WriteString(rest[:n])
			i += n
			continue
		case c == '\'':
			n = quotedLength(rest)
		case c == '[':
			n = bracketedLength(rest)
		case c == '#':
			n = len(errorLiteral.FindString(rest))
		case strings.HasPrefix(rest, maskOpen):
		case (isDigit(c) || c == '.') && (i == 0 || strings.IndexByte("+-*/^&=<>(,;{ \n", formula[i-1]) >= 0) && exponential.MatchString(rest):
			n = len(exponential.FindString(rest))
		default:
			b.WriteByte(max(c, ' ')) // line breaks and tabs are spaces
			i++
			continue
		}
		if n == 0 {
			return "", ErrSyntax
		}
		b.WriteString(maskOpen + strconv.Itoa(len(*m)) + maskClose)
		*m = append(*m, rest[:n])
		i += n
	}
	return b.String(), nil
}

// reveal puts the masked pieces back into a token.
func (m masks) reveal(token string) string {
	if !strings.Contains(token, maskOpen) {
		return token
	}
	pieces := strings.Split(token, maskOpen)
	for i := 1; i < len(pieces); i++ {
		number, rest, _ := strings.Cut(pieces[i], maskClose)
		if k, err := strconv.Atoi(number); err == nil && k < len(m) {
			pieces[i] = m[k] + rest
		}
	}
	return strings.Join(pieces, "")
}

// quotedLength is that of the quoted text with which s starts, or 0 if it does not end.
func quotedLength(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] == s[0] {
			if i++; i == len(s) || s[i] != s[0] {
				return i
			}
		}
	}
	return 0
}

// bracketedLength is the same for brackets, within which an apostrophe escapes the next character.
func bracketedLength(s string) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '\'':
			i++
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

type tokenKind uint8

const (
	endToken tokenKind = iota
	operandToken
	operatorToken
	// openToken has the function's name, if it has one.
	openToken
	closeToken
	separatorToken
)

type token struct {
	kind    tokenKind
	text    string
	operand *Node
}

func tokenize(formula string) ([]token, error) {
	var m masks
	masked, err := m.hide(formula)
	if err != nil {
		return nil, err
	}
	splitter := efp.ExcelParser()
	split := splitter.Parse(masked)
	tokens := make([]token, 0, len(split))
	for _, t := range split {
		switch {
		case t.TType == efp.TokenTypeUnknown:
			return nil, ErrSyntax
		case t.TSubType == efp.TokenSubTypeText:
			tokens = append(tokens, token{kind: operandToken, operand: &Node{Kind: Text, Text: t.TValue}})
		case t.TType == efp.TokenTypeOperand:
			tokens = m.appendOperands(tokens, t.TValue)
		case t.TSubType == efp.TokenSubTypeStart:
			// In A1:INDEX(…) all before the bracket comes as the function's name.
			colon := strings.LastIndexByte(t.TValue, ':')
			if colon >= 0 {
				tokens = m.appendOperands(tokens, t.TValue[:colon+1])
			}
			tokens = append(tokens, token{kind: openToken, text: functionName(m.reveal(t.TValue[colon+1:]))})
		case t.TSubType == efp.TokenSubTypeStop:
			tokens = append(tokens, token{kind: closeToken})
		case t.TType == efp.TokenTypeArgument:
			tokens = append(tokens, token{kind: separatorToken})
		case t.TSubType == efp.TokenSubTypeIntersection:
			tokens = append(tokens, token{kind: operatorToken, text: " "})
		default:
			tokens = append(tokens, token{kind: operatorToken, text: t.TValue})
		}
	}
	return tokens, nil
}

func functionName(stored string) string {
	return strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(stored), "_XLFN."), "_XLWS.")
}

// appendOperands takes a run of operands joined by colons. Two that make one reference are kept together.
func (m masks) appendOperands(tokens []token, run string) []token {
	pieces := strings.Split(run, ":")
	for i := 0; i < len(pieces); i++ {
		if i > 0 {
			tokens = append(tokens, token{kind: operatorToken, text: ":"})
		}
		if pieces[i] == "" {
			continue
		}
		var node *Node
		for n := min(3, len(pieces)-i); n > 1 && node == nil; n-- {
			if node = m.reference(strings.Join(pieces[i:i+n], ":")); node != nil {
				i += n - 1
			}
		}
		if node == nil {
			node = m.operand(pieces[i])
		}
		tokens = append(tokens, token{kind: operandToken, operand: node})
	}
	return tokens
}
