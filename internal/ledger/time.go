package ledger

import (
	"slices"

	"kantor/internal/domain"
)

// Portion is the share of something that falls into one period.
type Portion struct {
	// Period indexes Plant.Periods. It is below zero in the past.
	Period int
	Share  float64
}

// Delay says when what starts evenly through a period arrives: evenly through the same
// span, moved on by the lead time. What would arrive after the last period is left out.
func Delay(p *domain.Plant, period int, lead domain.Duration) []Portion {
	if lead.Value == 0 {
		return []Portion{{period, 1}}
	}
	edges := p.Edges[lead.Unit]
	start, end := edges[p.Past+period], edges[p.Past+period+1]
	portions := overlaps(p, edges, start+lead.Value, end+lead.Value)
	for i := range portions {
		portions[i].Share /= end - start
	}
	return portions
}

// Ahead gives the share of each later period that lies within some time of a period's end.
func Ahead(p *domain.Plant, period int, time domain.Duration) []Portion {
	edges := p.Edges[time.Unit]
	end := edges[p.Past+period+1]
	portions := overlaps(p, edges, end, end+time.Value)
	for i, portion := range portions {
		portions[i].Share /= edges[p.Past+portion.Period+1] - edges[p.Past+portion.Period]
	}
	return portions
}

// sameTime is the share of a period's length by which two moments may differ through rounding alone.
const sameTime = 1e-9

// overlaps gives the time that each period shares with a span.
func overlaps(p *domain.Plant, edges []float64, start, end float64) []Portion {
	var portions []Portion
	first, _ := slices.BinarySearch(edges, start)
	for t := max(0, first-1); t+1 < len(edges) && edges[t] < end; t++ {
		shared := min(end, edges[t+1]) - max(start, edges[t])
		if shared > sameTime*(edges[t+1]-edges[t]) {
			portions = append(portions, Portion{t - p.Past, shared})
		}
	}
	return portions
}

// Usable reports whether goods that were new in one period can be used in another, which may be the one after the last.
func Usable(p *domain.Plant, born, period int, life domain.Duration) bool {
	edges := p.Edges[life.Unit]
	return edges[p.Past+period]-edges[p.Past+born] <= life.Value*(1+sameTime)
}
