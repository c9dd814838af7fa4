#!/usr/bin/env bash
# Draws the docs' pictures with wardsim itself.
#
#   regenerate.sh [DIR]
#
# DIR is this script's own folder unless given. The picture of the plan's page needs chromium.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "${1:-$here}"
out=$(cd "${1:-$here}" && pwd)
bin=$(mktemp -d)
trap 'rm -rf "$bin"' EXIT
go -C "$here/../.." build -o "$bin/wardsim" ./cmd/wardsim

draw() { "$bin/wardsim" "${@:2}" --plot "$out/$1" >/dev/null; }

draw midnight-ward-66.png simulate ward-66 --days 1e6 --figure midnight
draw hourly-ward-66.svg simulate ward-66 --figure hourly
draw theorem1.svg converge --beds 16,64,256,1024,4096,16384 --replications 100000
draw trust.svg solve ward-66 --hourly none --figure trust

# The top of the manager's page, for the invented export of the examples.
cp "$here/../examples/stays.csv" "$bin/Medical ward.csv"
"$bin/wardsim" plan "$bin/Medical ward.csv" --beds 30 --requested "Bed requested" --out "$bin/plan.html" >/dev/null
sandbox=()
((EUID)) || sandbox=(--no-sandbox) # Chromium refuses root otherwise
chromium --headless --disable-gpu --hide-scrollbars "${sandbox[@]}" --user-data-dir="$bin/profile" \
	--host-resolver-rules="MAP * ~NOTFOUND" --window-size=780,1030 --force-device-scale-factor=1.5 \
	--screenshot="$out/plan.png" "file://$bin/plan.html" >/dev/null 2>&1
