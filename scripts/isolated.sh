#!/usr/bin/env bash
# Runs a command in a new network namespace that has only loopback, so that no broadcast reaches a real network.
set -euo pipefail
flags=(--net)
[ "$(id -u)" = 0 ] || flags+=(--map-root-user)
exec unshare "${flags[@]}" bash -c 'ip link set lo up && FRAMEWIRE_ISOLATED=1 exec "$@"' isolated "$@"
