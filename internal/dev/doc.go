// Package dev has only tests of the tree's own shape. The packages below it serve tests and
// releases, and are no part of the product.
package dev
