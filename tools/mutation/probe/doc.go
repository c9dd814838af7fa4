// Command probe says whether a build of scenarios, sim and analytic gives the same
// results as another, to within the errors that they promise. It does not import
// validate, so the mutation study can measure validate against it.
//
//	probe -record FILE WARD.yaml...    saves the results for the presets and these scenarios
//	probe -compare FILE WARD.yaml...   exits with a status other than 0 at the first change
//
// An error, a crash or a hang where the record has a result is a change. The wording of
// messages and the refusal of bad input are not results.
package main
