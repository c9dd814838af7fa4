// Package variate draws random numbers for the engines. It knows nothing of wards.
package variate
