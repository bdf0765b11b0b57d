package symbolic

import (
	"strings"

	"kantor/xlsx/internal/formula"
)

// local is a name that LET or LAMBDA has given.
type local struct {
	name string
	value
}

func isLocal(n *formula.Node) bool { return strings.HasPrefix(fold(n.Text), "_xlpm.") }

func (r *Reader) let(args []*formula.Node) value {
	if len(args)%2 == 0 {
		return one(r.fail(unsupported, "LET"))
	}
	outer := r.locals
	for ; len(args) > 1; args = args[2:] {
		v := r.inArrayMode(args[1])
		r.locals = append(r.locals, local{args[0].Text, v})
	}
	v := r.evaluate(args[0])
	r.locals = outer
	return v
}

// callByName calls a function that is not among ours. Only a defined name that holds a LAMBDA can be followed.
func (r *Reader) callByName(n *formula.Node) value {
	s := r.definition(n)
	switch {
	case isBuiltIn(n.Text):
		return one(r.fail(unknownFunction, n.Text))
	case isLocal(n):
		return one(r.fail(unsupported, "LAMBDA"))
	case s == nil:
		return one(r.fail(macro, n.Text))
	}
	lambda, err := s.parse()
	if err != nil || lambda.Kind != formula.Call || lambda.Text != "LAMBDA" || len(lambda.Args) != len(n.Args)+1 {
		return one(r.fail(unsupported, n.Text))
	}
	parameters := make([]local, len(n.Args))
	for i, arg := range n.Args {
		parameters[i] = local{lambda.Args[i].Text, r.inArrayMode(arg)}
	}
	return r.within(s, func() value {
		r.locals = parameters
		return r.evaluate(lambda.Args[len(parameters)])
	})
}
