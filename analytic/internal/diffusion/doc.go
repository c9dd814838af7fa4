// Package diffusion solves the note's diffusion for the midnight count in three ways:
// [Formula], [Nystrom], and the projection of [HalveMeshes].
package diffusion
