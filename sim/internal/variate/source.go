package variate

import (
	"crypto/sha256"
	"encoding/binary"

	"golang.org/x/exp/rand" //nolint:staticcheck // Deprecated upstream, so this is the one file that imports it.
)

// Source is a source of random 64-bit words: PCG XSL RR 128/64.
type Source = rand.PCGSource

// Purpose names what a stream is for. With a stream for each, two wards that
// differ in one respect still share the random numbers of all others.
type Purpose uint64

// Key names one independent part of the work: a replication of a run, or a
// chunk of paths.
type Key struct {
	Seed, Stream uint64
	Part         int
	Family       uint64 // parts the uses that number their parts alike
}

// Open returns the key's stream for one purpose. Its whole state is a hash, so
// that neighbouring seeds give unrelated streams and 0 is like any other seed.
func (k Key) Open(p Purpose) Source {
	name := make([]byte, 0, sha256.BlockSize)
	for _, v := range [...]uint64{k.Seed, k.Stream, uint64(k.Part), k.Family, uint64(p)} {
		name = binary.BigEndian.AppendUint64(name, v)
	}
	state := sha256.Sum256(name)
	var s Source
	_ = s.UnmarshalBinary(state[:]) // fails only on fewer than 16 bytes
	return s
}

// Spawn returns a new source whose whole state is drawn from s.
func Spawn(s *Source) (child Source) {
	var state [16]byte
	binary.BigEndian.PutUint64(state[:], s.Uint64())
	binary.BigEndian.PutUint64(state[8:], s.Uint64())
	_ = child.UnmarshalBinary(state[:]) // fails only on fewer than 16 bytes
	return child
}

// Quantile maps a word into the open interval (0, 1), so that its logarithm is finite.
func Quantile(word uint64) float64 { return (float64(word>>12) + 0.5) * 0x1p-52 }

// Uniform draws from the open interval (0, 1).
func Uniform(s *Source) float64 { return Quantile(s.Uint64()) }
