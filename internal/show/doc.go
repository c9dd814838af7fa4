// Package show is the family that turns results into tables, sentences, figures and
// pages. It computes nothing about wards, and no other family imports it.
package show
