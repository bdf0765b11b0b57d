// Package domain declares Kantor's data: the input as it was typed, the plant that it describes, and the
// plan with its prices and costs. Package model gives these types their public names, by aliases.
package domain
