package cholesky

import "kantor/simplex/internal/dense"

// Solve sets y so that A Θ Aᵀ y = r, with zero for the rows that depend on others. y and r may be the same.
func (f *Factor) Solve(y, r []float64) {
	for k, i := range f.order {
		f.x[k] = r[i]
	}
	clear(f.x[f.rows:])
	for k := range f.panels {
		f.forward(&f.panels[k])
	}
	for k := f.rows; k < len(f.x); k++ {
		f.x[k] = -f.x[k]
	}
	for k := len(f.panels) - 1; k >= 0; k-- {
		f.backward(&f.panels[k])
	}
	for k, i := range f.order {
		y[i] = f.x[k]
	}
}

// forward solves with a panel of L. The panel holds zeros in place of its diagonal.
func (f *Factor) forward(p *panel) {
	width, values := p.width, f.valuesOf(p)
	x, inverse := f.x[p.first():][:width], f.inverse[p.first():][:width]
	product := f.gathered[:dense.Padded(len(p.rows))]
	for j := 0; j < width; j += tile {
		t, sums := values[j*width:], product[j:j+tile]
		clear(sums)
		dense.Multiply(sums, t, x[:j])
		for c := j; c < min(j+tile, width); c++ {
			value, column := (x[c]-sums[c-j])*inverse[c], t[tile*c:][:tile]
			x[c] = value
			sums[1], sums[2], sums[3] = sums[1]+value*column[1], sums[2]+value*column[2], sums[3]+value*column[3]
		}
	}
	triangle := dense.Padded(width)
	dense.Multiply(product[triangle:], values[triangle*width:], x)
	for k, row := range p.rows[width:] {
		f.x[row] -= product[width+k]
	}
}

// backward solves with a panel of Lᵀ.
func (f *Factor) backward(p *panel) {
	width, values := p.width, f.valuesOf(p)
	x, inverse := f.x[p.first():][:width], f.inverse[p.first():][:width]
	known, sums := f.gathered[:dense.Padded(len(p.rows))], f.sums[:tile*width]
	clear(known[:width])
	clear(known[len(p.rows):])
	clear(sums)
	for k, row := range p.rows[width:] {
		known[width+k] = f.x[row]
	}
	triangle := dense.Padded(width)
	dense.Accumulate(sums, values[triangle*width:], known[triangle:])
	for j := triangle - tile; j >= 0; j -= tile {
		t, y := values[j*width:], known[j:j+tile]
		for c := min(j+tile, width) - 1; c >= j; c-- {
			s, column := sums[tile*c:][:tile], t[tile*c:][:tile]
			x[c] = (x[c] - (s[0] + s[1] + s[2] + s[3]) - (column[1]*y[1] + column[2]*y[2] + column[3]*y[3])) * inverse[c]
			y[c-j] = x[c]
		}
		dense.Accumulate(sums[:tile*j], t, y)
	}
}
