package sim

import (
	"crypto/sha256"
	"encoding/binary"

	"golang.org/x/exp/rand" //nolint:staticcheck // Deprecated upstream, so this is the one file that imports it.
)

// stream is a source of random 64-bit words: PCG XSL RR 128/64.
type stream = rand.PCGSource

// purpose names what a stream is for. With a stream for each, two wards that
// differ in one respect still share the random numbers of all others.
type purpose uint64

const (
	forArrivals purpose = iota
	forArrivalTimes
	forDischargeTimes
	forStays
	forStayDetail
	forFirstStays
	forFirstStayDetail
	forCoins
	forBinomials
	forTrace
)

// key names one independent part of the work: a replication of [Run], or a
// chunk of [Paths].
type key struct {
	seed, stream uint64
	part         int
	paths        bool
}

// open returns the key's stream for one purpose. Its whole state is a hash, so
// that neighbouring seeds give unrelated streams and 0 is like any other seed.
func (k key) open(p purpose) stream {
	var name []byte
	for _, v := range [...]uint64{k.seed, k.stream, uint64(k.part), uint64(oneIf(k.paths)), uint64(p)} {
		name = binary.BigEndian.AppendUint64(name, v)
	}
	state := sha256.Sum256(name)
	var s stream
	_ = s.UnmarshalBinary(state[:]) // fails only on fewer than 16 bytes
	return s
}

// uniform draws from the open interval (0, 1), so that its logarithm is finite.
func uniform(s *stream) float64 {
	return (float64(s.Uint64()>>12) + 0.5) * 0x1p-52
}

// oneIf compiles to a flag instruction, so counting with it costs no branch.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
