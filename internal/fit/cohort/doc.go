// Package cohort holds a fixed set of patients, an export's own or drawn from a model,
// serves them under a hospital's rules, and counts where they lay.
//
// One count serves for what was observed, replayed and modelled, so the three are
// comparable. And two hospitals that serve one cohort differ by their beds and rules
// alone, so a search can tell small differences apart in short runs.
package cohort
