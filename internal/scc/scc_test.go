package scc

import (
	"reflect"
	"slices"
	"testing"
)

func TestAComponentComesAfterThoseThatItLeadsTo(t *testing.T) {
	next := [][]int32{0: {1}, 1: {2, 3}, 2: {0}, 3: {4, 3}, 4: {}, 5: {6, 3}, 6: {5}}
	var got [][]int32
	Each(len(next), func(list []int32, node int32) []int32 { return append(list, next[node]...) },
		func(members []int32) { got = append(got, slices.Clone(members)) })
	if want := [][]int32{{4}, {3}, {0, 1, 2}, {5, 6}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
