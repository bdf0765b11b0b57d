package changes

import (
	"encoding/binary"
	"math"
)

// coder writes values, or reads them back. One function that visits the fields of a type therefore does both.
//
// A value starts with a varint whose last three bits are its class. A number of up to four decimals
// has that many as its class, and its digits in the rest. A text is spelt out once and then counted.
type coder struct {
	reading bool
	// old says that the data has the form of the old sections.
	old  bool
	data []byte
	// failed says that the data ended early or made no sense. All that is read from then on is blank.
	failed bool
	texts  []string
	known  map[string]uint64
}

const (
	mostDecimals = 4
	// special is a blank, or with a 1 in the rest the eight bytes of any other number.
	special   = 5
	newText   = 6
	knownText = 7
	classBits = 3
)

func newWriter() *coder            { return &coder{known: map[string]uint64{}} }
func newReader(data []byte) *coder { return &coder{reading: true, data: data} }

func (c *coder) head(class, rest uint64) {
	c.data = binary.AppendUvarint(c.data, rest<<classBits|class)
}

func (c *coder) put(v Value) {
	switch {
	case v.IsNumber:
		c.putNumber(v.Number)
	case v.Text == "":
		c.head(special, 0)
	default:
		if i, known := c.known[v.Text]; known {
			c.head(knownText, i)
			return
		}
		c.known[v.Text] = uint64(len(c.known))
		c.head(newText, uint64(len(v.Text)))
		c.data = append(c.data, v.Text...)
	}
}

func (c *coder) putNumber(x float64) {
	const mostDigits = 1e15
	for decimals := range mostDecimals + 1 {
		scale := math.Pow10(decimals)
		if digits := math.Round(x * scale); math.Abs(digits) < mostDigits && digits/scale == x {
			c.head(uint64(decimals), uint64(int64(digits)<<1^int64(digits)>>63))
			return
		}
	}
	c.head(special, 1)
	c.data = binary.BigEndian.AppendUint64(c.data, math.Float64bits(x))
}

func (c *coder) get() Value {
	head, n := binary.Uvarint(c.data)
	c.failed = c.failed || n <= 0
	if c.failed {
		return Value{}
	}
	c.data = c.data[n:]
	const floatBytes = 8
	switch class, rest := head&(1<<classBits-1), head>>classBits; {
	case class <= mostDecimals:
		return number(float64(int64(rest>>1)^-int64(rest&1)) / math.Pow10(int(class)))
	case class == special && rest == 0:
	case class == special && len(c.data) >= floatBytes:
		bits := binary.BigEndian.Uint64(c.data)
		c.data = c.data[floatBytes:]
		return number(math.Float64frombits(bits))
	case class == newText && rest <= uint64(len(c.data)):
		c.texts, c.data = append(c.texts, string(c.data[:rest])), c.data[rest:]
		return Value{Text: c.texts[len(c.texts)-1]}
	case class == knownText && rest < uint64(len(c.texts)):
		return Value{Text: c.texts[rest]}
	default:
		c.failed = true
	}
	return Value{}
}

func (c *coder) value(v *Value) {
	if c.reading {
		*v = c.get()
	} else {
		c.put(*v)
	}
}

func codeTexts[T ~string](c *coder, texts ...*T) {
	for _, s := range texts {
		if c.reading {
			*s = T(c.get().Text)
		} else {
			c.put(Value{Text: string(*s)})
		}
	}
}

func codeNumbers[T ~float64 | ~int | ~int32 | ~int64 | ~uint8](c *coder, numbers ...*T) {
	for _, x := range numbers {
		if c.reading {
			*x = T(c.get().Number)
		} else {
			c.putNumber(float64(*x))
		}
	}
}

func (c *coder) flags(flags ...*bool) {
	for _, flag := range flags {
		switch {
		case c.reading:
			*flag = c.get().IsNumber
		case *flag:
			c.putNumber(1)
		default:
			c.put(Value{})
		}
	}
}

// length codes the number of items that follow, each of which takes a byte at least.
func (c *coder) length(n int) int {
	codeNumbers(c, &n)
	if c.reading && (n < 0 || n > len(c.data)) {
		c.failed = true
		return 0
	}
	return n
}

func codeList[T any](c *coder, list *[]T, code func(item *T)) {
	if n := c.length(len(*list)); c.reading {
		*list = make([]T, n)
	}
	for i := range *list {
		code(&(*list)[i])
	}
}
