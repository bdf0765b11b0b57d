package main

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"

	"kantor/bench/workbooks/internal/generate"
)

// The sizes of the standard workloads.
const (
	batchMethods, batchFiles, longBatchFiles = 100, 200, 5000
	midMethods, largeMethods                 = 2000, 20000
	shopMachines, largeShopMachines          = 1000, 4000
	seasonMethods, blends, markets           = 400, 200, 160
	fewWeeks, manyWeeks                      = 26, 260
)

// longWorkload takes minutes by itself, and runs only when it is named.
const longWorkload = "memory"

type workload struct {
	name string
	run  func(*bench) error
}

func workloads() []workload {
	return []workload{
		{"small", func(b *bench) error { return b.given([]string{b.sample}) }},
		{"batch", (*bench).batch},
		{"industry", func(b *bench) error { return b.single(generate.Industry, largeMethods) }},
		{"shop", func(b *bench) error { return b.single(generate.Shop, shopMachines) }},
		{"seasons", func(b *bench) error { return b.single(generate.Seasons, seasonMethods) }},
		{"mixes", func(b *bench) error { return b.single(generate.Mixes, blends) }},
		{"network", func(b *bench) error { return b.single(generate.Network, markets) }},
		{"large-shop", func(b *bench) error { return b.grown(generate.Shop, shopMachines, largeShopMachines) }},
		{"periods", (*bench).periods},
		{"growth", (*bench).growth},
		{"scenarios", (*bench).scenarios},
		{"changes", (*bench).changes},
		{longWorkload, (*bench).batchMemory},
	}
}

func workloadNames() []string {
	var names []string
	for _, w := range workloads() {
		names = append(names, w.name)
	}
	return names
}

func (b *bench) shrunk(n int) int { return max(2, n/b.shrink) }

// solving is a trial of `kantor solve` on one workbook.
func (b *bench) solving(path string) trial {
	return func(dir string) (cost, error) { return execute([]string{b.kantor, "solve", "--out", dir, path}) }
}

// batching is a trial of a first `kantor batch`, in place, on copies of the workbooks.
func (b *bench) batching(paths []string) trial {
	return func(dir string) (cost, error) {
		if err := copyInto(dir, paths...); err != nil {
			return cost{}, err
		}
		return execute([]string{b.kantor, "batch", dir})
	}
}

// race times Kantor and the peer, if there is one, on the same workbooks, and prints their row.
func (b *bench) race(work string, ours trial, paths []string) error {
	var printed bytes.Buffer
	peer, other := trial(func(string) (cost, error) { return cost{}, nil }), ""
	if len(b.peer) > 0 {
		other = "the peer"
		peer = func(dir string) (cost, error) {
			printed.Reset()
			return executeInto(&printed, slices.Concat(b.peer, []string{dir}, paths))
		}
	}
	costs, err := b.measure(ours, peer)
	if err != nil {
		return err
	}
	if len(b.peer) > 0 {
		optima, err := b.optima(paths)
		if err != nil {
			return err
		}
		if err := checkPeer(printed.String(), optima); err != nil {
			return err
		}
	}
	b.print(work, costs[0], other, costs[1])
	return nil
}

func (b *bench) given(paths []string) error {
	files, err := expand(paths)
	if err != nil {
		return err
	}
	for _, path := range files {
		if err := b.race(filepath.Base(path), b.solving(path), []string{path}); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) single(kind generate.Kind, size int) error {
	paths, err := b.inputs(b.ready, kind, b.shrunk(size), 1)
	if err != nil {
		return err
	}
	return b.given(paths)
}

// batch sets a first pass beside the peer, and a pass with nothing to do beside a first pass.
func (b *bench) batch() error {
	paths, err := b.inputs(b.ready, generate.Industry, batchMethods, b.shrunk(batchFiles))
	if err != nil {
		return err
	}
	if err := b.race(fmt.Sprintf("batch of %d", len(paths)), b.batching(paths), paths); err != nil {
		return err
	}
	again := func(dir string) (cost, error) {
		if _, err := b.batching(paths)(dir); err != nil {
			return cost{}, err
		}
		if _, err := b.answers("unchanged", "batch", dir); err != nil {
			return cost{}, err
		}
		return execute([]string{b.kantor, "batch", dir})
	}
	costs, err := b.measure(again, b.batching(paths))
	if err == nil {
		b.print("the same batch, nothing changed", costs[0], "the first pass", costs[1])
	}
	return err
}

func (b *bench) batchMemory() error {
	paths, err := b.inputs(b.ready, generate.Industry, batchMethods, b.shrunk(longBatchFiles))
	if err != nil {
		return err
	}
	few := paths[:b.shrunk(batchFiles)]
	costs, err := b.measure(b.batching(few), b.batching(paths))
	if err == nil {
		b.print(fmt.Sprintf("batch of %d", len(few)), costs[0], fmt.Sprintf("batch of %d", len(paths)), costs[1])
	}
	return err
}
