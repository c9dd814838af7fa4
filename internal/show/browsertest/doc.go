// Package browsertest drives a headless Chromium for the tests of web pages. Only
// tests import it.
package browsertest
