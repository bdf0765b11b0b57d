package formula

import (
	"strings"
	"unicode/utf8"
)

// precedence ranks the operators that follow an operand. All of them group from the left.
var precedence = map[string]int{
	"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1,
	"&": 2,
	"+": 3, "-": 3,
	"*": 4, "/": 4,
	"^": 5,
	"%": 6,
	",": negation + 1, " ": negation + 2, ":": negation + 3,
}

// negation comes before a power, so -2^2 is 4.
const negation = 7

// Parse reads a formula, with or without its "=". Its errors are ErrSyntax and ErrTooDeep.
func Parse(formula string) (*Node, error) {
	if utf8.RuneCountInString(formula) > MaxLength {
		return nil, ErrTooDeep
	}
	tokens, err := tokenize(strings.TrimPrefix(strings.TrimSpace(formula), "="))
	if err != nil {
		return nil, err
	}
	p := parser{tokens: tokens}
	root := p.expression(0)
	if len(p.tokens) > 0 {
		p.fail(ErrSyntax)
	}
	if p.err != nil {
		return nil, p.err
	}
	return root, nil
}

// parser keeps its first error, and then has no tokens left.
type parser struct {
	tokens []token
	depth  int
	err    error
}

func (p *parser) fail(err error) {
	if p.tokens = nil; p.err == nil {
		p.err = err
	}
}

func (p *parser) peek() token {
	if len(p.tokens) == 0 {
		return token{}
	}
	return p.tokens[0]
}

func (p *parser) take() token {
	t := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return t
}

// expression reads up to the first operator that ranks no higher than above.
func (p *parser) expression(above int) *Node {
	defer func() { p.depth-- }()
	if p.depth++; p.depth > MaxDepth {
		p.fail(ErrTooDeep)
	}
	left := p.operand()
	for t := p.peek(); t.kind == operatorToken && precedence[t.text] > above; t = p.peek() {
		p.take()
		left = &Node{Kind: Operator, Text: t.text, Args: []*Node{left}}
		if t.text != "%" {
			left.Args = append(left.Args, p.expression(precedence[t.text]))
		}
	}
	return left
}

func (p *parser) operand() *Node {
	switch t := p.take(); {
	case t.operand != nil:
		return t.operand
	case t.kind == operatorToken && t.text == "+":
		return p.expression(negation)
	case t.kind == operatorToken && t.text == "-":
		operand := p.expression(negation)
		if operand.Kind == Number {
			return &Node{Kind: Number, Number: -operand.Number}
		}
		return &Node{Kind: Operator, Text: "-", Args: []*Node{operand}}
	case t.kind == openToken && t.text == "ARRAY":
		return p.array(p.arguments())
	case t.kind == openToken && t.text != "":
		return &Node{Kind: Call, Text: t.text, Args: p.arguments()}
	case t.kind == openToken:
		if inner := p.expression(0); p.take().kind == closeToken {
			return inner
		}
	}
	p.fail(ErrSyntax)
	return &Node{}
}

func (p *parser) arguments() (args []*Node) {
	if p.peek().kind == closeToken {
		p.take()
		return nil
	}
	for {
		if next := p.peek().kind; next == separatorToken || next == closeToken {
			args = append(args, &Node{Kind: Missing})
		} else {
			args = append(args, p.expression(0))
		}
		if next := p.take().kind; next != separatorToken {
			if next != closeToken {
				p.fail(ErrSyntax)
			}
			return args
		}
	}
}

// array takes the rows of {1,2;3,4}, which efp gives as calls of ARRAYROW.
func (p *parser) array(rows []*Node) *Node {
	node := &Node{Kind: Array}
	for _, row := range rows {
		if row.Kind != Call || row.Text != "ARRAYROW" || len(row.Args) != len(rows[0].Args) {
			p.fail(ErrSyntax)
		}
		node.Args, node.Number = append(node.Args, row.Args...), float64(len(row.Args))
	}
	for _, item := range node.Args {
		if item.Kind < Number || item.Kind > Error {
			p.fail(ErrSyntax)
		}
	}
	if len(node.Args) == 0 {
		p.fail(ErrSyntax)
	}
	return node
}
